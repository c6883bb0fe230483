using Google.Protobuf.WellKnownTypes;
using Sustain.Catalog.V1;
using Sustain.Forecast.V1;
using Sustain.Tables;

namespace Sustain.Catalog.Service;

/// <summary>Turns a replenishment into the lines of its review, and lets the rule accept the small ones.</summary>
internal static class PlanLines
{
    public const string Rule = "rule";

    /// <summary>Orders by urgency, and then levels by their change in value.</summary>
    public static List<ReviewLine> Of(ReplenishResponse plan, AcceptRule rule, Timestamp time)
    {
        var actions = plan.Actions ?? new StoreActions();
        var levels = plan.Lines.ToLookup(line => (line.PartId, line.SiteId));
        var orders = actions.Orders.ToLookup(order => (order.PartId, order.SiteId));
        var moved = actions.Transfers
            .SelectMany(move => new[] { (Line: (move.PartId, move.ToSite), move.Quantity), (Line: (move.PartId, move.FromSite), Quantity: -move.Quantity) })
            .ToLookup(move => move.Line, move => move.Quantity);

        var lines = actions.Orders.Select(order => OfOrder(order, levels[(order.PartId, order.SiteId)].FirstOrDefault() ?? new LevelLine())).ToList();
        foreach (var level in plan.Lines.Where(line => line.Changed).OrderByDescending(line => Math.Abs(line.Value - line.TodayValue)))
        {
            var line = OfLevels(level);
            var key = (level.PartId, level.SiteId);
            if (level.HasOnHand && DateOnly.TryParse(actions.Date, out var today))
            {
                line.Position = orders[key].FirstOrDefault()?.Position
                    ?? Fractions.Tidy(level.OnHand + level.OnOrder + moved[key].Sum());
                line.ArrivalDate = $"{today.AddDays((int)Math.Ceiling(level.LeadTimeDays)):yyyy-MM-dd}";
            }

            lines.Add(line);
        }

        // An order stands or falls with its levels, so it is an exception while they are.
        var doubtful = lines.Where(line => line.Kind == BatchFiles.Level && !IsSmall(line, rule)).Select(line => (line.PartId, line.SiteId)).ToHashSet();
        foreach (var (index, line) in lines.Index())
        {
            line.Line = index + 1;
            line.Decided = line.Advised;
            if (IsSmall(line, rule) && !doubtful.Contains((line.PartId, line.SiteId)))
            {
                line.Verdict = Verdict.Accepted;
                line.Decisions.Add(new Decision { Line = line.Line, Verdict = Verdict.Accepted, DecidedBy = Rule, Time = time });
            }
        }

        return lines;
    }

    private static bool IsSmall(ReviewLine line, AcceptRule rule)
    {
        if (line.Kind == BatchFiles.Order)
        {
            return rule.HasMaxOrderValue && line.Value <= rule.MaxOrderValue;
        }

        var today = line.Today ?? LineDecisions.NotStocked;
        var move = Math.Max(Math.Abs(line.Advised.ReorderPoint - today.ReorderPoint), Math.Abs(line.Advised.OrderUpTo - today.OrderUpTo));
        return (rule.HasMaxLevelValue || rule.HasMaxLevelShare)
            && (!rule.HasMaxLevelValue || move * line.UnitPrice <= rule.MaxLevelValue)
            && (!rule.HasMaxLevelShare || move <= rule.MaxLevelShare * today.OrderUpTo);
    }

    private static ReviewLine OfOrder(PurchaseOrder order, LevelLine level) => new(OfPart(level))
    {
        Kind = BatchFiles.Order,
        PartId = order.PartId,
        SiteId = order.SiteId,
        Advised = new Figures { Quantity = order.Quantity },
        Value = order.Value,
        Risk = order.StockoutChance,
        Position = order.Position,
        ArrivalDate = order.ArrivalDate,
    };

    private static ReviewLine OfLevels(LevelLine level) => new(OfPart(level))
    {
        Kind = BatchFiles.Level,
        Advised = new Figures { ReorderPoint = level.ReorderPoint, OrderUpTo = level.OrderUpTo },
        Value = level.Value - level.TodayValue,
        Risk = (level.FillRate - level.TodayFillRate) * level.LinesPerYear,
    };

    private static ReviewLine OfPart(LevelLine level)
    {
        var line = new ReviewLine
        {
            PartId = level.PartId,
            SiteId = level.SiteId,
            PartName = level.Name,
            UnitPrice = level.UnitPrice,
            Reason = level.Reason,
            MinOrderQuantity = level.MinOrderQuantity,
            PackSize = level.PackSize,
            Today = level.HasTodayOrderUpTo
                ? new Figures { ReorderPoint = level.TodayReorderPoint, OrderUpTo = level.TodayOrderUpTo }
                : null,
        };
        if (level.HasStep)
        {
            line.Step = level.Step;
        }

        return line;
    }
}
