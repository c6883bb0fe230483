using Sustain.Inventory.Engine.Spares.Optimiser;

namespace Sustain.Inventory.Engine.Spares.Support;

/// <summary>
/// The constants of the joint search. All were set by trial on generated fleets and the sample. Work is counted in evaluations of a
/// stock point, so that results repeat on any machine.
/// </summary>
internal sealed record SupportSearchParameters
{
    public SupportMoves Without { get; init; }

    /// <summary>Many policies are stocked, so each gets less work than a single question does.</summary>
    public StockSearchParameters Stock { get; init; } = new() { TrialWork = 400_000, EnumerationWork = 2e6, ExchangeSize = 4000 };

    /// <summary>Up to this many cells in all the families' route tables a fleet is small, and gets the moves that can be switched off.</summary>
    public int SmallCells { get; init; } = 2500;

    /// <summary>The work of the thorough search, over all rounds.</summary>
    public long ThoroughWork { get; init; } = 3_000_000;

    /// <summary>The work of stocking the policies near the plan.</summary>
    public long NearPlanWork { get; init; } = 1_500_000;

    /// <summary>A policy within this factor of the plan's cost is stocked with the same care.</summary>
    public double CloseCost { get; init; } = 1.01;

    /// <summary>The search ends after a round that saves less than this share.</summary>
    public (double Small, double Large) LeastSaving { get; init; } = (1e-5, 3e-3);

    /// <summary>After a round that ends over the budget, spares count this many times more.</summary>
    public double OverBudgetWeight { get; init; } = 1.5;

    /// <summary>Prices whose logarithms moved less than this are kept, so that the families' values need no new search.</summary>
    public double PriceDrift { get; init; } = 0.1;

    /// <summary>The rounds go on while a queue's wait differs by more than this from the one that the search expected.</summary>
    public double QueueMissDays { get; init; } = 1;

    /// <summary>The most passes over all resources in one search.</summary>
    public int MostPasses { get; init; } = 6;

    /// <summary>A site alone is tried if this many times its share of its echelon's promise would pay for the resource.</summary>
    public double SiteOptimism { get; init; } = 1.5;

    /// <summary>The most changes that a quick search stocks for one family.</summary>
    public int MostQuickTrials { get; init; } = 60;

    /// <summary>The spares for each unit in a pipeline that a family is routed afresh for.</summary>
    public (double[] Quick, double[] Thorough) SparesPerUnitAway { get; init; } = ([0.5, 2], [0, 0.5, 1.3, 3, 8]);

    /// <summary>The sets of sites whose cost is guessed as workshops, and the best of them that are stocked.</summary>
    public (int Guessed, int Stocked) Workshops { get; init; } = (200, 5);

    /// <summary>The policies that the beam holds, and how many times the cost of whole units they may lose at the prices.</summary>
    public (int Width, double Reach) Beam { get; init; } = (40, 1.5);

    /// <summary>
    /// A search starts from an earlier one if at most this share of the families, and this ratio in the systems down, differ.
    /// It decides a bench again if the families that differ have this share of its users' route costs.
    /// </summary>
    public (double Changed, double DownRatio, double BenchShare) Resume { get; init; } = (0.05, 2, 0.1);

    /// <summary>A large fleet's plans are not reported this early: that would slow a search that soon ends.</summary>
    public TimeSpan QuietStart { get; init; } = TimeSpan.FromSeconds(1);

    public bool Uses(SupportMoves move) => (Without & move) == 0;
}
