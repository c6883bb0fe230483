using Sustain.Inventory.Cases;
using Sustain.Inventory.Engine.Spares;
using Sustain.Inventory.Engine.Spares.Support;

namespace Sustain.Inventory.Tests.Spares;

/// <summary>A what-if on 500 parts at 16 sites, with the first plan's intermediate solutions in a cache and without them.</summary>
public class SecondPlanTests
{
    private const string Resumed = "started from the last plan";

    private static readonly SparesProblem Fleet = Networks.Generate(7, [3, 4], 12, 100, [4], rateScale: 0.3);
    private static readonly Dictionary<string, byte[]> Saved = [];
    private static readonly SupportResult First = Plan(Fleet, 0.95, Saved);

    [Theory]
    [InlineData(0.95, 3.0, 1.0)]
    [InlineData(0.95, 1.0, 0.2)]
    [InlineData(0.95, 0.0, 1.0)]
    [InlineData(0.96, 1.0, 1.0)]
    [InlineData(0.93, 1.0, 1.0)]
    public void A_second_plan_takes_a_fifth_of_the_search_and_is_as_sound(double target, double rateFactor, double priceFactor)
    {
        var changed = Fleet with
        {
            Parts = [.. Fleet.Parts.Select((part, index) => index == 5 ? part with { UnitPrice = priceFactor * part.UnitPrice } : part)],
            Positions = [.. Fleet.Positions.Select(place => place.Part == 6 ? place with { FailureRate = rateFactor * place.FailureRate } : place)],
        };
        var second = Plan(changed, target, new(Saved));
        var cold = Plan(changed, target, []);

        Assert.Contains(second.Stock.Notes, note => note.Contains(Resumed, StringComparison.Ordinal));
        Assert.InRange((double)second.SearchWork / First.SearchWork, 0, 0.2);
        Assert.InRange(second.Status.Objective.Value / cold.Status.Objective.Value, 0.998, 1.002);
        Assert.InRange(second.Status.Bound.Value, 0.99 * cold.Status.Bound.Value, cold.Status.Objective.Value);
        Assert.Equal(cold.Alternatives.Select(rule => rule.Name), second.Alternatives.Select(rule => rule.Name));
        var held = SparesSolver.Evaluate(second.Problem with { Stock = second.Stock.Chosen.Levels() }).Allocation;
        Assert.InRange(held.Point.Availability, target, target + 1e-3);
    }

    [Fact]
    public void A_far_target_is_searched_in_full_and_takes_the_place_of_the_first()
    {
        Dictionary<string, byte[]> cache = new(Saved);
        var far = Plan(Fleet, 0.99, cache);

        Assert.Equal(Plan(Fleet, 0.99, []).Status, far.Status);
        Assert.DoesNotContain(far.Stock.Notes, note => note.Contains(Resumed, StringComparison.Ordinal));
        Assert.Equal(0.99, EarlierSearch.FromBytes(Assert.Single(cache).Value).Target);
    }

    [Fact]
    public void Plans_that_are_reported_on_the_way_have_a_bound_and_leave_the_last_as_it_is()
    {
        var (choices, options) = SupportFleets.For(Fleet, 7, new SparesOptions { Availability = 0.95 });
        List<SupportResult> Solve(TimeSpan quiet)
        {
            List<SupportResult> plans = [];
            var search = new SupportSearchParameters { QuietStart = quiet };
            plans.Add(SupportSolver.Solve(Fleet, choices, options with { Search = search }, plans.Add));
            return plans;
        }

        var reported = Solve(TimeSpan.Zero);
        var last = Assert.Single(Solve(TimeSpan.MaxValue)).Status;

        Assert.InRange(reported.Count, 2, 10);
        Assert.Equal(last, reported[^1].Status);
        Assert.All(reported, plan => Assert.InRange(plan.Status.Bound.Value, 1, last.Objective.Value));
    }

    private static SupportResult Plan(SparesProblem problem, double target, Dictionary<string, byte[]> cache)
    {
        var (choices, options) = SupportFleets.For(problem, 7, new SparesOptions { Availability = target });
        return SupportSolver.Solve(problem, choices, options with { Cache = new(cache.GetValueOrDefault, (key, value) => cache[key] = value) });
    }
}
