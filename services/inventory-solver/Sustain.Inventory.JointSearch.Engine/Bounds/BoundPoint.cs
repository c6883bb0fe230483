using System.Numerics;
using System.Runtime.CompilerServices;
using Sustain.Inventory.Engine.Spares.Bounds;

namespace Sustain.Inventory.Engine.Spares.Support;

/// <summary>One part at one site, with bounds on what a demand there costs at each price of waiting.</summary>
internal sealed class BoundPoint(int part, int site)
{
    public int Part { get; } = part;

    public int Site { get; } = site;

    public List<Way> Ways { get; } = [];

    /// <summary>The bound on resupply: the least of the ways.</summary>
    public double[] Resupply { get; } = new double[PriceGrid.Size];

    /// <summary>The bound with the point's own stock.</summary>
    public double[] Bound { get; set; } = [];

    /// <summary>For each price on the point's wait, the step of the price that its stock passes on to resupply.</summary>
    public byte[] Passed { get; } = new byte[PriceGrid.Size];

    /// <summary>The price of the units on hand, where the bound counts them as bought.</summary>
    public double Credit { get; set; }

    /// <summary>How much dearer a demand here could get before none came. Below 0, how much cheaper it must get for one to come.</summary>
    public double Margin { get; private set; } = double.NegativeInfinity;

    /// <summary>The step of the price that those demands put on their wait.</summary>
    public int Step { get; private set; }

    public void Reach(double margin, int step) => (Margin, Step) = margin > Margin ? (margin, step) : (Margin, Step);
}

/// <summary>An option for one demand, with the least that it costs and takes for any origin.</summary>
/// <param name="Charge">For benches.</param>
internal sealed record Way(int Item, RepairOption Option, double Cost, double Charge, double Years)
{
    /// <summary>The bound on what follows: the next site's point, or the children's.</summary>
    public required double[] Onward { get; set; }

    /// <summary>The children are left out, since the way is too dear even without them.</summary>
    public bool IsRough { get; set; }

    public double At(int step, double[] prices) => Onward[step] + Cost + Charge + (prices[step] * Years);

    /// <summary>Lowers the least costs to this way's, at each price.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Lower(double[] least, double[] prices)
    {
        var step = 0;
        for (; step + Vector<double>.Count <= least.Length; step += Vector<double>.Count)
        {
            Vector.MinNative(From(step, prices), new Vector<double>(least, step)).CopyTo(least, step);
        }

        for (; step < least.Length; step++)
        {
            least[step] = double.MinNative(At(step, prices), least[step]);
        }
    }

    /// <summary>Both put the same demand on the same stocks, as two modes of one lane do.</summary>
    public bool FlowsLike(RepairOption other) => Option.Decision == other.Decision && Option.ToSite == other.ToSite;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> From(int step, double[] prices) =>
        new Vector<double>(Onward, step) + Vector.Create(Cost) + Vector.Create(Charge)
        + (new Vector<double>(prices, step) * Years);
}
