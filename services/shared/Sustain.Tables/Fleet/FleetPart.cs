using Sustain.Common.V1;
using Sustain.Core;

namespace Sustain.Tables;

/// <summary>One part, with its cells as they were given. A blank is null or empty; <see cref="PartRow"/> explains each.</summary>
/// <remarks>For what the cells mean together, see <see cref="Breakdown"/>, <see cref="FailureRates"/> and <see cref="Repairs"/>.</remarks>
public sealed class FleetPart
{
    private readonly FleetParts _parts;

    internal FleetPart(FleetParts parts, int index)
    {
        _parts = parts;
        Index = index;
    }

    /// <summary>The place in <see cref="FleetParts"/>, which is the row of the table from 0.</summary>
    public int Index { get; }

    /// <summary>The row as its author sees it.</summary>
    public int SourceRow => _parts.Table.SourceRow(Index);

    public string Id => Text(PartRow.PartIdFieldNumber);

    public string Name => Text(PartRow.NameFieldNumber);

    public string ParentId => Text(PartRow.ParentIdFieldNumber);

    public string SmrCode => Text(PartRow.SmrCodeFieldNumber);

    public string SupersededBy => Text(PartRow.SupersededByFieldNumber);

    public string Criticality => Text(PartRow.CriticalityFieldNumber);

    public DateOnly? LastOrderDate => _parts.ColumnOf(PartRow.LastOrderDateFieldNumber).Date(Index);

    public DateOnly? SupportUntil => _parts.ColumnOf(PartRow.SupportUntilFieldNumber).Date(Index);

    public double? UnitPrice => Number(PartRow.UnitPriceFieldNumber);

    public double? Quantity => Number(PartRow.QuantityFieldNumber);

    public double? FailureRate => Number(PartRow.FailureRateFieldNumber);

    public double? MtbfHours => Number(PartRow.MtbfHoursFieldNumber);

    public double? ApplicationShare => Number(PartRow.ApplicationShareFieldNumber);

    public double? WeibullShape => Number(PartRow.WeibullShapeFieldNumber);

    public double? WeibullScaleHours => Number(PartRow.WeibullScaleHoursFieldNumber);

    public double? Population => Number(PartRow.PopulationFieldNumber);

    public double? ReplacementFactor => Number(PartRow.ReplacementFactorFieldNumber);

    public double? RepairCost => Number(PartRow.RepairCostFieldNumber);

    public double? DiscardCost => Number(PartRow.DiscardCostFieldNumber);

    public double? HoldingCost => Number(PartRow.HoldingCostFieldNumber);

    public double? RepairDays => Number(PartRow.RepairDaysFieldNumber);

    public double? LeadTimeDays => Number(PartRow.LeadTimeDaysFieldNumber);

    public double? LogisticsDays => Number(PartRow.LogisticsDaysFieldNumber);

    public double? MaxTurnaroundDays => Number(PartRow.MaxTurnaroundDaysFieldNumber);

    public double? RepairFailureProbability => Number(PartRow.RepairFailureProbabilityFieldNumber);

    public double? NoFaultProbability => Number(PartRow.NoFaultProbabilityFieldNumber);

    public double? NoFaultCost => Number(PartRow.NoFaultCostFieldNumber);

    public double? NoFaultDays => Number(PartRow.NoFaultDaysFieldNumber);

    public double? PreventiveIntervalHours => Number(PartRow.PreventiveIntervalHoursFieldNumber);

    public double? PreventiveDays => Number(PartRow.PreventiveDaysFieldNumber);

    public double? ReplaceHours => Number(PartRow.ReplaceHoursFieldNumber);

    public double? ObservedFailures => Number(PartRow.ObservedFailuresFieldNumber);

    public double? ShelfLifeDays => Number(PartRow.ShelfLifeDaysFieldNumber);

    public double? ShortageCost => Number(PartRow.ShortageCostFieldNumber);

    public double? OverhaulHours => Number(PartRow.OverhaulHoursFieldNumber);

    public double? OverhaulCost => Number(PartRow.OverhaulCostFieldNumber);

    public double? OverhaulDays => Number(PartRow.OverhaulDaysFieldNumber);

    public double? LifeLimitHours => Number(PartRow.LifeLimitHoursFieldNumber);

    public bool? RepairRestartsClock => Flag(PartRow.RepairRestartsClockFieldNumber);

    public bool? UsableAsSuccessor => Flag(PartRow.UsableAsSuccessorFieldNumber);

    public double? PlannedReplacementCost => Number(PartRow.PlannedReplacementCostFieldNumber);

    public double? FailureCost => Number(PartRow.FailureCostFieldNumber);

    public int? MinOrderQuantity => Fractions.Whole("min_order_quantity", ExactMinOrderQuantity);

    public int? PackSize => Fractions.Whole("pack_size", ExactPackSize);

    internal double? ExactMinOrderQuantity => Number(PartRow.MinOrderQuantityFieldNumber);

    internal double? ExactPackSize => Number(PartRow.PackSizeFieldNumber);

    public double? OrderCost => Number(PartRow.OrderCostFieldNumber);

    public int? UnitsNeeded => (int?)Number(PartRow.UnitsNeededFieldNumber);

    public bool? GroundsSystem => Flag(PartRow.GroundsSystemFieldNumber);

    public int? OnHand => Fractions.Whole("on_hand", Number(PartRow.OnHandFieldNumber));

    public bool? CanCannibalise => Flag(PartRow.CanCannibaliseFieldNumber);

    public bool? Repairable => Flag(PartRow.RepairableFieldNumber);

    public int? Mru => (int?)Number(PartRow.MruFieldNumber);

    public int? ClassDemands => (int?)Number(PartRow.ClassDemandsFieldNumber);

    public int? OverrideQuantity => (int?)Number(PartRow.OverrideQuantityFieldNumber);

    public int? CurrentAllowance => (int?)Number(PartRow.CurrentAllowanceFieldNumber);

    public double? Weight => Number(PartRow.WeightFieldNumber);

    public double? Volume => Number(PartRow.VolumeFieldNumber);

    public double? CasualtyAgeDays => Number(PartRow.CasualtyAgeDaysFieldNumber);

    public string CasualtyGrade => Text(PartRow.CasualtyGradeFieldNumber);

    public string AllowanceCategory => Text(PartRow.AllowanceCategoryFieldNumber);

    public bool? MissionEssential => Flag(PartRow.MissionEssentialFieldNumber);

    public bool? StandardHardware => Flag(PartRow.StandardHardwareFieldNumber);

    /// <summary>The names of the yes/no criteria of screening that hold, such as new_design.</summary>
    public IEnumerable<string> CriteriaMet =>
        _parts.Criteria.Where(column => column.Flag(Index) == true).Select(column => column.Name);

    public bool IsFailureMode => Flag(PartRow.FailureModeFieldNumber) == true;

    /// <summary>The part that holds the stock: this one, or the part that it is a failure mode of.</summary>
    public FleetPart Unit => ModeOf?.Unit ?? this;

    /// <summary>For a failure mode, the part or the wider mode that fails in this way.</summary>
    public FleetPart? ModeOf => !IsFailureMode ? null : _parts.Find(ParentId)
        ?? throw new InvalidInputException(Fault("parent_id", "A failure mode needs the part that fails."));

    /// <summary>The Weibull law in the part's own columns, if it has one.</summary>
    public (double Shape, double ScaleHours)? GivenLaw => (WeibullShape, WeibullScaleHours) switch
    {
        (null, null) => null,
        ({ } shape and >= 0.05 and <= 50, { } scale) => (shape, scale),
        (not null, null) => throw new InvalidInputException(Fault("weibull_scale_hours", "A shape needs a scale too.")),
        _ => throw new InvalidInputException(Fault("weibull_shape", "Give a shape from 0.05 to 50 with the scale.")),
    };

    /// <summary>A value of this part. A failure mode that lacks it takes its unit's.</summary>
    public T? Inherited<T>(Func<FleetPart, T?> value)
        where T : struct => value(this) ?? ModeOf?.Inherited(value);

    /// <summary>The part comes out by its age. Asking does not count as using its limits.</summary>
    public bool HasAgeLimit => !_parts.ColumnOf(PartRow.OverhaulHoursFieldNumber).IsBlank(Index)
        || !_parts.ColumnOf(PartRow.LifeLimitHoursFieldNumber).IsBlank(Index);

    public Violation Fault(string column, string message) => _parts.Table.Fault(Index, column, message);

    private string Text(int column) => _parts.ColumnOf(column).Text(Index);

    private double? Number(int column) => _parts.ColumnOf(column).Number(Index);

    private bool? Flag(int column) => _parts.ColumnOf(column).Flag(Index);
}
