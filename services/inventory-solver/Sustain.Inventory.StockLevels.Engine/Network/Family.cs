namespace Sustain.Inventory.Engine.Spares.Network;

/// <summary>The stock points of parts that share assemblies. Each point comes after its inputs. Families are independent.</summary>
internal sealed class Family(StockPoint[] points)
{
    private bool? _hasSmoothLoss;
    private bool? _hasFillTargets;

    public StockPoint[] Points { get; } = points;

    public int[] Leaves { get; } = IndexesOf(points, point => point.IsLeaf);

    /// <summary>The points that others wait for and whose stock costs money.</summary>
    public int[] Inner { get; } = IndexesOf(points, point => point is { IsLeaf: false, Price: > 0 });

    /// <summary>The points whose backorders ground systems.</summary>
    public int[] Fitted => field ??= IndexesOf(Points, point => point.Installed.Length > 0);

    /// <summary>The most days from a failure to the end of everything that it sets off.</summary>
    public double LongestDays { get; init; }

    /// <summary>What the family asks of each bench. Empty if it needs none.</summary>
    public BenchWork[] BenchWork { get; init; } = [];

    /// <summary>The loss is linear in the backorders, and every pipeline that waits for another is Poisson or negative binomial.</summary>
    public bool HasSmoothLoss => _hasSmoothLoss ??= Array.TrueForAll(Points, point =>
        point is { FillTarget: 0, IsRedundant: false } && (point.Inputs.Length == 0 || point is { Batch: 1, Scheduled: 0 }));

    public bool HasFillTargets => _hasFillTargets ??= Array.Exists(Points, point => point.FillTarget > 0);

    public Dependents Dependents => field ??= new Dependents(Points);

    /// <summary>Points × inner points, which the time of a search follows.</summary>
    public double Size => (double)Points.Length * Inner.Length;

    /// <summary>A hash that tells stocks apart by their inner points.</summary>
    public long InnerKey(int[] units) => Inner.Aggregate(0L, (key, point) => (key * 1_000_003) + units[point]);

    public int[] Floors()
    {
        var floors = new int[Points.Length];
        for (var index = 0; index < floors.Length; index++)
        {
            floors[index] = Points[index].Floor;
        }

        return floors;
    }

    private static int[] IndexesOf(StockPoint[] points, Func<StockPoint, bool> isWanted)
    {
        var indexes = points.Length <= 256 ? stackalloc int[points.Length] : new int[points.Length];
        var count = 0;
        for (var index = 0; index < points.Length; index++)
        {
            if (isWanted(points[index]))
            {
                indexes[count++] = index;
            }
        }

        return indexes[..count].ToArray();
    }
}
