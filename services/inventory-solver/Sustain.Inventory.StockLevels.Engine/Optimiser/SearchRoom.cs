using Sustain.Inventory.Engine.Spares.Network;

namespace Sustain.Inventory.Engine.Spares.Optimiser;

/// <summary>The working arrays of an <see cref="InnerSearch"/> on a family of up to so many points.</summary>
internal sealed class SearchRoom(int points)
{
    /// <summary>The entries of the <see cref="Journal"/>, which grows them.</summary>
    public (int Point, int Stock, (double, double) Backorders)[] Entries = new (int, int, (double, double))[points + 1];

    [ThreadStatic]
    private static SearchRoom? _ofThread;

    /// <summary>For each point, the price of a backorder in the systems there.</summary>
    public double[] Prices { get; } = new double[points];

    /// <summary>The points of a <see cref="PointBatch"/>. The arrays below go with them.</summary>
    public int[] Indexes { get; } = new int[points];

    public double[] Means { get; } = new double[points + FourPipelines.Lanes];

    public double[] Variances { get; } = new double[points + FourPipelines.Lanes];

    public double[] Levels { get; } = new double[points + FourPipelines.Lanes];

    public double[] Thresholds { get; } = new double[points + FourPipelines.Lanes];

    /// <summary>For a search that ends before this thread starts another.</summary>
    public static SearchRoom Shared(int points) =>
        _ofThread = _ofThread is { } room && room.Prices.Length >= points ? room : new SearchRoom(points);
}
