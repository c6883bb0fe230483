using Sustain.Forecast.V1;
using Sustain.Tables;

namespace Sustain.Catalog.Service;

/// <summary>Replays real demand against fixed levels. An ERP system records what was issued, and not what had to wait.</summary>
/// <param name="reviewDays">The days between two checks of the stock. The first is on the plan's date.</param>
internal sealed class StockReplay(double reviewDays, bool countsUnits, bool inLots)
{
    public double Asked { get; private set; }

    public double Filled { get; private set; }

    /// <param name="demand">Each row of the line, by its day from the plan's date.</param>
    public void Add(LevelLine line, LevelSetting levels, IEnumerable<(int Day, double Units)> demand)
    {
        // The plan does not say when its open orders arrive. On average that is halfway through a lead time.
        var due = new Queue<(double Day, double Units)>([(line.LeadTimeDays / 2, line.OnOrder)]);
        var onHand = line.OnHand;
        var position = line.OnHand + line.OnOrder;
        var nextReview = 0.0;
        foreach (var (day, units) in demand.OrderBy(row => row.Day))
        {
            while (nextReview <= day)
            {
                var order = levels.OrderAt(position, inLots);
                due.Enqueue((nextReview + line.LeadTimeDays, order));
                position += order;
                nextReview += reviewDays;
            }

            while (due.TryPeek(out var arrival) && arrival.Day <= day)
            {
                onHand += due.Dequeue().Units;
            }

            if (units > 0)
            {
                Asked += countsUnits ? units : 1;
                Filled += countsUnits ? Math.Clamp(onHand, 0, units) : onHand >= units - 1e-9 ? 1 : 0;
            }

            onHand -= units;
            position -= units;
        }
    }
}
