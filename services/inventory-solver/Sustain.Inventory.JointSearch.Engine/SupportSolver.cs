using Sustain.Core;
using Sustain.Inventory.Engine.Spares.Optimiser;

namespace Sustain.Inventory.Engine.Spares.Support;

/// <summary>Chooses repair routes, benches and stock together, for the least cost at an availability.</summary>
public static class SupportSolver
{
    private const double ProvenGap = 1e-4;

    /// <summary>A large fleet whose joint bound is this close is spared the other bounds.</summary>
    private const double CloseGap = 0.02;

    private const int SmallFleetCurvePoints = 100;
    private const int CurvePoints = 25;
    private const int LargeFleetCurvePoints = 12;
    private const int LargeFleetFamilies = 500;

    /// <summary>
    /// The plan, never dearer than the cheapest policy or a simple rule, with a lower bound. A time limit or a cancel keeps the best so
    /// far. Bad input throws <see cref="InvalidInputException"/>. Threads do not change the result.
    /// </summary>
    /// <param name="improved">Gets better plans before the last, without their curves and variations.</param>
    public static SupportResult Solve(
        SparesProblem problem,
        RepairChoices choices,
        SupportOptions options,
        Action<SupportResult>? improved = null,
        CancellationToken cancellation = default)
    {
        SparesSolver.Check(options.Stock);
        SparesSolver.Check(problem);
        var budget = new Budget(options.Stock.TimeLimit, cancellation);
        var space = new RouteSpace(problem, choices);
        var search = new SupportSearch(space, options, budget);
        if (search.Best.Stock.Shortfall is { } detail)
        {
            var status = new SolveStatus(StopReason.Infeasible, Detail: detail);
            return new(status, [], problem, new(status, new(default, [], []), 0, [], []));
        }

        var bounds = new RouteBound(space, options);
        var first = search.Best;
        var split = new Lazy<double>(() => bounds.Split(first, search.Goal, share: 0));
        void Report()
        {
            if (search.IsSmall || budget.Elapsed >= options.Search.QuietStart)
            {
                improved?.Invoke(Describe(space, search, split.Value, StopReason.Completed));
            }
        }

        Report();
        search.Run(Report);

        var reason = budget.IsSpent ? budget.Reason : StopReason.Completed;
        search.Finish();
        var bound = budget.IsSpent ? 0 : bounds.Joint(search.Best, search.Goal, budget);
        if (search.IsSmall || bound < (1 - CloseGap) * search.Best.Cost)
        {
            // Only the bound of level of repair knows the benches' hours, so a small fleet tries blends of the two as well.
            double[] shares = search.IsSmall && !budget.IsSpent ? [0.3, 0.6] : [];
            bound = Math.Max(bound, split.Value);
            bound = shares.Select(share => bounds.Split(search.Best, search.Goal, share)).Append(bound).Max();
        }

        var result = Describe(space, search, bound, reason);
        if (budget.IsSpent)
        {
            return result;
        }

        var network = search.NetworkOf(search.Best.Families);
        var points = search.IsSmall ? SmallFleetCurvePoints : network.Families.Length > LargeFleetFamilies ? LargeFleetCurvePoints : CurvePoints;
        var curve = StockCurve.Through(network, search.Best.Stock, result.Stock.Chosen.Point, search.Pricing, points);
        var variations = new Sensitivity(space, search.Best, network, options.Stock, search.Pricing).Run();
        return result with { Stock = result.Stock with { Curve = curve }, Variations = variations };
    }

    private static SupportResult Describe(RouteSpace space, SupportSearch search, double bound, StopReason reason)
    {
        var plan = search.Best;
        var network = search.NetworkOf(plan.Families);
        var chosen = network.Evaluate(family => (point, _) => plan.Stock.Units[family][point]);
        List<string> notes = [.. SparesNotes.OnNetwork(network), .. SparesNotes.OnPrices(network), .. SparesNotes.OnBound(network)];
        if (chosen.Queues.Any(queue => queue.WaitDays > 0))
        {
            notes.Add("The bound leaves out the queues of repair_capacity. It still holds, but the best possible cost is nearer than it shows.");
        }

        if (search.IsResumed)
        {
            notes.Add("The search started from the last plan for this fleet. With an empty cache, the cost can differ slightly.");
        }

        var status = new SolveStatus(reason, plan.Cost, Math.Min(bound, plan.Cost));
        var stock = new SparesResult(new(reason, chosen.Point.Backorders), chosen, plan.Stock.Prices.Max(), [chosen.Point], notes);
        status = status is { Reason: StopReason.Completed, Gap: <= ProvenGap } ? status with { Reason = StopReason.Optimal } : status;
        return new(status, PolicyCodec.ToPolicy(space, plan.Families), network.Problem, stock)
        {
            Rounds = search.Rounds,
            Alternatives = search.Alternatives,
            LongestDays = network.LongestDays,
            SearchWork = search.Pricing.Work,
        };
    }
}
