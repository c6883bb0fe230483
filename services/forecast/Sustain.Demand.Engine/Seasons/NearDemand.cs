namespace Sustain.Forecast.Engine;

/// <summary>Demand in the next few periods, from regressions that are learned for so short a horizon.</summary>
internal sealed class NearDemand
{
    private readonly double[] _rates;

    public NearDemand(DemandHistory history, SeasonModel? seasons, int horizon, int periodsPerYear, Workspace workspace)
    {
        var problem = new ForecastProblem(history) with { PeriodsPerYear = periodsPerYear };
        problem = seasons is null ? problem : SeasonalRates.Adjust(problem, seasons, workspace);
        var plain = workspace.With(workspace.Options with { UsesOccurrences = false, UsesSeasons = false });
        _rates = new MethodSet(problem, horizon, [ForecastMethod.Auto], plain).Run(ForecastMethod.Auto).Rates;
        Spread = new NearSpread(history, seasons, horizon, periodsPerYear, workspace);
    }

    public NearSpread Spread { get; }

    /// <summary>Mean units a period at an index of 1.</summary>
    public double Rate(int part) => _rates[part];
}
