using Sustain.Forecast.Engine;
using Sustain.Tables;

namespace Sustain.Forecast.Service;

/// <summary>Turns quantities into the whole steps that the engine plans in, and back.</summary>
/// <remarks>
/// A step is one unit, unless the part's levels or terms of ordering have a fraction. It is the same at all its sites.
/// </remarks>
internal sealed class LineSteps
{
    private readonly Dictionary<int, double> _ofPart = [];
    private readonly SiteLines _lines;

    public LineSteps(FleetStock stock, PartList parts, SiteLines lines)
    {
        _lines = lines;
        foreach (var (id, step) in stock.Steps)
        {
            var part = parts.IndexOf(id);
            _ofPart[part] = Math.Min(step, _ofPart.GetValueOrDefault(part, 1));
        }
    }

    public double Of(int line) => _ofPart.Count == 0 ? 1 : _ofPart.GetValueOrDefault(_lines.PartOf(line), 1);

    public double ToSteps(int line, double units) => Fractions.Tidy(units / Of(line));

    public double ToUnits(int line, double steps) => Fractions.Tidy(steps * Of(line));

    /// <summary>The levels that were given. A missing one is a step from the other.</summary>
    public StockLevels ToLevels(int line, double? reorderPoint, double? orderUpTo)
    {
        double? point = reorderPoint is not { } given ? null : given < 0 ? -1 : Math.Floor(ToSteps(line, given));
        var most = orderUpTo is { } units ? Math.Ceiling(ToSteps(line, units)) : point.GetValueOrDefault() + 1;
        return new StockLevels(point ?? most - 1, most);
    }

    public StockLevels ToUnits(int line, StockLevels levels) =>
        new(levels.ReorderPoint < 0 ? -1 : ToUnits(line, levels.ReorderPoint), ToUnits(line, levels.OrderUpTo));

    /// <summary>Rewrites the history of each planned line in its steps.</summary>
    public void Convert(DemandSeries series, int periods)
    {
        foreach (var line in Enumerable.Range(0, _lines.Planned).Where(line => Of(line) < 1))
        {
            Convert(line, series.Values.AsSpan(line * periods, periods));
            if (series.Dated is { } dated)
            {
                Convert(line, dated.Sizes.AsSpan(dated.Starts[line]..dated.Starts[line + 1]));
            }
        }
    }

    /// <summary>
    /// Says how to get finer levels, if a part that is issued in fractions is planned in whole units.
    /// </summary>
    public void NoteWholeLevels(DemandHistory history, List<string> notes)
    {
        var lines = Enumerable.Range(0, _lines.Planned).Where(line => Of(line) == 1 && HasFraction(history, line));
        if (lines.Select(_lines.PartOf).Distinct().Count() is > 0 and var parts)
        {
            notes.Add($"{parts:N0} of the parts are issued in fractions, and are taken to be bought in whole units. "
                + "For levels and orders in tenths, give such a part a pack_size of 0.1.");
        }
    }

    /// <summary>An unfinished last period is scaled up, so it does not count.</summary>
    private static bool HasFraction(DemandHistory history, int line)
    {
        foreach (var units in history[line][..^1])
        {
            if (Math.Abs(units - Math.Round(units)) > 1e-6)
            {
                return true;
            }
        }

        return false;
    }

    private void Convert(int line, Span<double> quantities)
    {
        foreach (ref var units in quantities)
        {
            units = ToSteps(line, units);
        }
    }
}
