namespace Sustain.Lora.Engine.Plans;

/// <summary>Follows an item from its origin, inside its ancestors and then alone.</summary>
internal sealed class RouteWalk(Instance instance, int origin, Leg[] legs)
{
    private int _site;

    /// <summary>The steps of the item last followed. The last is its repair or discard.</summary>
    public List<Step> Steps { get; } = [];

    public double TurnaroundDays { get; private set; }

    public void Follow(int item, Leg? instead = null)
    {
        Steps.Clear();
        (_site, TurnaroundDays) = (origin, 0);
        Ride(item, item, instead ?? legs[item]);
        TurnaroundDays = Steps[^1].IsPaid ? TurnaroundDays : 0;
    }

    /// <param name="instead">A leg for the item in place of the plan's.</param>
    public Route Describe(int item, Leg? instead = null)
    {
        Follow(item, instead);
        var (network, entry, last, flow) = (instance.Network, instance.Items[item], Steps[^1], instance.Flow(item, origin));
        var moves = new RouteMove[Steps.Count - 1];
        var cost = 0.0;
        for (var index = 0; index < Steps.Count; index++)
        {
            var step = Steps[index];
            cost += step.IsPaid ? (flow * step.Price.Cost) + step.Price.FixedCost : 0;
            if (index < moves.Length)
            {
                var lane = network.Lanes[step.Option.Lane];
                moves[index] = new RouteMove(lane.From, lane.To, lane.Mode, step.Days, step.IsInside);
            }
        }

        return new Route(
            network.Sites[origin].Id,
            entry.Part,
            entry.Parent < 0 ? "" : instance.Items[entry.Parent].Part.Id,
            item,
            flow,
            moves,
            last.Option.Decision,
            network.Sites[_site].Id,
            last.IsPaid ? last.Days : 0,
            last.IsInside,
            TurnaroundDays,
            cost);
    }

    /// <summary>Takes the item along the leg of a carrier, which is itself or an ancestor. Returns whether it goes on.</summary>
    private bool Ride(int item, int carrier, Leg leg)
    {
        var holder = instance.Items[carrier];
        if (holder.Parent >= 0 && !Ride(item, holder.Parent, legs[holder.Parent]))
        {
            return false;
        }

        foreach (var lane in leg.Lanes ?? throw new InvalidOperationException($"The plan has no route for {holder.Part.Id}."))
        {
            Take(item, carrier, Option.Move(_site, lane));
            _site = instance.Network.Destinations[lane];
        }

        if (carrier == item || leg.End == Decision.Discard)
        {
            Take(item, carrier, new Option(_site, leg.End, -1));
            return false;
        }

        TurnaroundDays += instance.PriceOf(holder, origin, Option.Repair(_site)).OpeningDays;
        return true;
    }

    private void Take(int item, int carrier, Option option)
    {
        var isInside = carrier != item;
        var given = instance.AsGiven(carrier, origin, option);
        var price = instance.GivenPrice(instance.Items[item], origin, given);
        var isCovered = isInside && given != option;
        var isWithCarrier = isCovered || (isInside && option.Decision == Decision.Move);
        var days = isWithCarrier ? instance.PriceOf(instance.Items[carrier], origin, option).Days : price.Days;
        price = isInside ? price : instance.PriceOf(instance.Items[item], origin, option);
        Steps.Add(new Step(given, price, days, isInside, !isInside || (instance.IsCarried && !isCovered)));
        TurnaroundDays += days;
    }
}
