namespace Sustain.Inventory.Engine.Spares.Network;

/// <summary>A stock point while it is built, with the yearly demand that it passes to each input.</summary>
internal sealed class PointDraft(StockPoint point)
{
    public const int Unplaced = -1;

    public StockPoint Point { get; private set; } = point;

    public List<(PointDraft Input, double Rate)> Flows { get; } = [];

    /// <summary>For each group of the site, its demands a year and the mean units that it is having fitted.</summary>
    public (double Demand, double Fitting)[]? Removals { get; set; }

    /// <summary>The mean units at each bench, waiting or in work.</summary>
    public double[]? AtBenches { get; set; }

    /// <summary>The scheduled demands a year.</summary>
    public double Scheduled { get; set; }

    /// <summary>The streams' own, each weighed by the square of its rate.</summary>
    public double Regularity { get; set; }

    public double Lumpiness { get; set; }

    /// <summary>The position that was followed here last, or −1.</summary>
    public int Position { get; set; }

    /// <summary>What the site does with that position.</summary>
    public Handling Handling { get; set; }

    public int LastFlow { get; set; }

    public int Place { get; set; } = Unplaced;

    public PointDraft StartAfresh(StockPoint other)
    {
        Point = other;
        Flows.Clear();
        Removals = null;
        AtBenches = null;
        Scheduled = Regularity = Lumpiness = 0;
        LastFlow = 0;
        Position = -1;
        Place = Unplaced;
        return this;
    }
}
