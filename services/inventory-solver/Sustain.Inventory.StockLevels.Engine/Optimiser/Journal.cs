using System.Runtime.CompilerServices;
using Sustain.Inventory.Engine.Spares.Network;

namespace Sustain.Inventory.Engine.Spares.Optimiser;

/// <summary>What a family's points held before a trial changed them, so that it can be undone.</summary>
internal sealed class Journal(FamilyState state, SearchRoom room)
{
    public int Count { get; private set; }

    public void Clear() => Count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(int point)
    {
        if (Count == room.Entries.Length)
        {
            Array.Resize(ref room.Entries, 2 * Count);
        }

        room.Entries[Count++] = (point, state.Stock[point], state.Backorders[point]);
    }

    /// <param name="mark">The count to go back to.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo(int mark)
    {
        for (var entry = Count - 1; entry >= mark; entry--)
        {
            var (point, stock, backorders) = room.Entries[entry];
            state.Stock[point] = stock;
            state.Backorders[point] = backorders;
        }

        Count = mark;
    }
}
