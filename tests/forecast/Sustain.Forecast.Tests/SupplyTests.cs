namespace Sustain.Forecast.Tests;

/// <summary>Open orders, reservations, receipts, repairs and the spend limit. Today is 2025-01-01.</summary>
public sealed class SupplyTests : StoreFiles
{
    private const string Stocked = $"{Parts},on_hand\nA,10,30,7\nB,10,30,7";

    public SupplyTests() => Folder.Write("overrides.csv", "part_id,pinned_reorder_point,pinned_order_up_to\nA,4,8\nB,4,8");

    [Theory]
    [InlineData(4, "2024-12-01", "expedite", 4)]
    [InlineData(4, "2025-09-01", "expedite", 4)]
    [InlineData(100, "2025-01-20", "cancel", 74)]
    public void An_open_order_is_expedited_or_cancelled(int units, string due, string action, double concerned)
    {
        Folder.Write("open_orders.csv", $"part_id,quantity,due_date,order_id\nA,{units},{due},PO-7");
        var change = Assert.Single(Run($"{Parts},on_hand\nA,10,30,{(units > 4 ? 7 : 1)}\nB,10,30,7").Actions.OrderChanges);
        Assert.Equal(("PO-7", action), (change.OrderId, change.Action));
        Assert.Equal(concerned, change.Quantity, 1.0);
        Assert.Equal(due.StartsWith("2024", StringComparison.Ordinal), Fleet.Warnings.All.Any(warning => warning.Message.Contains("overdue")));
    }

    [Fact]
    public void An_order_that_comes_before_the_stock_is_used_is_deferred()
    {
        Folder.Write("open_orders.csv", "part_id,quantity,due_date\nA,4,2025-01-20");
        var change = Assert.Single(Run($"{Parts},on_hand\nA,10,30,18\nB,10,30,7").Actions.OrderChanges);
        Assert.Equal(("defer", "2025-06"), (change.Action, change.NeedDate[..7]));
    }

    [Fact]
    public void Planned_work_is_ordered_for_its_date()
    {
        Folder.Write("reservations.csv", "part_id,need_date,quantity\nA,2025-02-10,50\nB,2025-08-10,50");
        var response = Run(Stocked);
        Assert.Equal([("A", 51.0)], response.Actions.Orders.Select(order => (order.PartId, order.Quantity)));
        Assert.Equal([("B", "2025-06")], response.Actions.PlannedOrders.Select(order => (order.PartId, order.OrderDate[..7])));
        Assert.InRange(response.Outlook[5].Purchases + response.Outlook[6].Purchases, 500, 650);
    }

    [Fact]
    public void Planned_work_is_no_history()
    {
        var demand = Monthly(("A", 2), ("B", 2)).Replace("quantity", "quantity,planned") + "\nA,2024-05-01,9,true\nA,2024-10-01,9,true";
        var lines = Run(Stocked, demand).Lines;
        Assert.Equal(lines[1].UnitsPerYear, lines[0].UnitsPerYear);
    }

    [Fact]
    public void A_reservation_for_an_unknown_part_is_named()
    {
        Folder.Write("reservations.csv", "part_id,need_date,quantity\nGHOST,2025-02-10,5");
        Assert.Contains("GHOST", Assert.Throws<InvalidInputException>(() => Run(Stocked)).Message);
    }

    [Fact]
    public void Receipts_correct_the_master_data_and_one_before_its_order_is_left_out()
    {
        var months = Enumerable.Range(1, 9).Select(month => $"A,V,2024-{month:00}-01,2024-{month + 2:00}-01");
        Folder.Write("receipts.csv", string.Join('\n', ["part_id,supplier_id,order_date,receipt_date", .. months, "A,V,2024-06-01,2023-06-01"]));
        var response = Run(Stocked);
        Assert.Equal(61, response.Lines[0].LeadTimeDays, 3.0);
        Assert.Equal(30, response.Lines[1].LeadTimeDays);
        Assert.Equal([("A", 9, true)], response.LeadTimes.Select(learned => (learned.PartId, learned.Receipts, learned.MasterIsWrong)));
        AssertWarns("before its order");
    }

    [Fact]
    public void Learned_lead_times_cover_new_deliveries_at_their_stated_chance()
    {
        var random = new SeededRandom(3);
        double[] means = [.. Enumerable.Range(0, 200).Select(part => (30 + (15 * (part % 5))) * Math.Exp(0.2 * random.Normal()))];
        double Days(int part) => means[part] * (0.6 + random.Exponential(0.4));
        var receipts = Enumerable.Range(0, 2000).Select(day => (Part: random.Next(200), Day: day))
            .Select(order => new LeadTimeLearner.Receipt(order.Part, "", $"V{order.Part % 5}", order.Day, order.Day + Days(order.Part)));
        var learner = new LeadTimeLearner([.. receipts], _ => 30);
        var learned = Enumerable.Range(0, 200).Select(part => (Part: part, Lead: learner.Of(part, ""))).Where(one => one.Lead is not null).ToList();
        foreach (var chance in new[] { 0.5, 0.8, 0.95 })
        {
            var covered = learned.SelectMany(one => Enumerable.Range(0, 20).Select(_ => Days(one.Part) <= one.Lead.Quantile(chance) ? 1.0 : 0));
            Assert.Equal(chance, covered.Average(), 0.04);
        }
    }

    [Fact]
    public void Lead_times_allow_for_the_slow_orders_that_a_growing_store_has_not_yet_received()
    {
        var random = new SeededRandom(5);
        double Days() => 150 * Math.Exp(0.6 * random.Normal());
        double Covered(double days) => MathNet.Numerics.Distributions.LogNormal.CDF(Math.Log(150), 0.6, days);
        var received = Enumerable.Range(0, 30_000).Select(_ => (Part: random.Next(2000), Day: random.NextDouble()))
            .Select(order => (order.Part, Day: 1500 * Math.Sqrt(order.Day)))
            .Select(order => new LeadTimeLearner.Receipt(
                order.Part, "", $"V{order.Part % 50}", order.Day, order.Day + Days()))
            .Where(receipt => receipt.Received < 1500).ToList();
        var seen = received.Select(receipt => receipt.Received - receipt.Ordered).Order().ToList();
        var learner = new LeadTimeLearner(received, _ => 150);
        Assert.InRange(Covered(seen[(int)(0.8 * seen.Count)]), 0, 0.77);
        Assert.Equal(0.8, Enumerable.Range(0, 2000).Average(part => Covered(learner.Of(part, "").Quantile(0.8))), 0.02);
    }

    [Fact]
    public void A_rotable_is_repaired_before_any_is_bought()
    {
        Folder.Write("stock.csv", "part_id,site_id,on_hand,in_repair,unserviceable\nA,X,1,1,9\nB,X,1,1,2");
        var actions = Run($"{Parts},repairable,repair_days\nA,10,300,true,20\nB,10,300,true,20").Actions;
        Assert.Equal([("A", 6.0), ("B", 2.0)], actions.Repairs.Select(repair => (repair.PartId, repair.Quantity)));
        Assert.Equal([("B", 4.0)], actions.Orders.Select(order => (order.PartId, order.Quantity)));
    }

    [Fact]
    public void A_spend_limit_keeps_what_fills_most_for_its_money()
    {
        Request.SpendLimit = 500;
        var actions = Run($"{Parts},on_hand\nA,1000,30,0\nB,10,30,0").Actions;
        Assert.Equal([("B", 8.0)], actions.Orders.Select(order => (order.PartId, order.Quantity)));
        Assert.Equal([("A", 8.0)], actions.HeldOrders.Select(order => (order.PartId, order.Quantity)));
    }

    [Theory]
    [InlineData("site_id,supplied_by\nX,Y\nY,X", "")]
    [InlineData("site_id,supplied_by,echelon\nX,,1\nY,X,2", "X,Y")]
    public void A_cycle_of_warehouses_is_refused(string sites, string lane)
    {
        Folder.Write("sites.csv", sites);
        Folder.Write("lanes.csv", $"from_site,to_site\n{(lane.Length > 0 ? lane : "X,Y")}");
        var refusal = Assert.Throws<InvalidInputException>(() => Run(Stocked, "part_id,site_id,date,quantity\nA,X,2024-01-01,1"));
        Assert.Contains("has a cycle", refusal.Message);
    }

    [Fact]
    public void A_store_orders_on_its_warehouse_which_buys_for_both()
    {
        Folder.Write("sites.csv", "site_id,supplied_by\nX,W\nW,");
        Folder.Write("stock.csv", "part_id,site_id,on_hand\nA,X,1\nA,W,9\nB,X,7\nB,W,7");
        var demand = Monthly(("A,X", 2), ("B,X", 2)).Replace("part_id", "part_id,site_id");
        var actions = Run($"{Parts}\nA,10,30\nB,10,30", demand).Actions;
        Assert.Equal([("W", "X", 7.0, true)], actions.Transfers.Select(move => (move.FromSite, move.ToSite, move.Quantity, move.FromWarehouse)));
        Assert.Equal([("W", 6.0)], actions.Orders.Select(order => (order.SiteId, order.Quantity)));
    }

    [Fact]
    public void A_history_of_one_week_gets_levels_and_a_warning()
    {
        File.Delete(Folder["overrides.csv"]);
        var lines = Run(Stocked, "part_id,date,quantity\nA,2024-03-04,2\nA,2024-03-06,1\nB,2024-03-08,3\nA,2024-03-10,2").Lines;
        Assert.InRange(lines[0].UnitsPerYear, 100, 400);
        AssertWarns("too short to promise");
    }
}
