using System.Globalization;
using Sustain.Catalog.Files;
using Sustain.Common.V1;
using Sustain.Tables;
using Sustain.Testing;

namespace Sustain.Forecast.Tests;

/// <summary>Parts that are counted in litres or metres.</summary>
public sealed class FractionTests : StoreFiles
{
    private static readonly string[] Quantities =
        ["quantity", "on_hand", "on_order", "reorder_point", "order_up_to", "pack_size"];

    private static readonly string[] Prices = ["unit_price", "shortage_cost", "cost_per_unit"];

    [Fact]
    public void A_store_in_litres_gets_a_tenth_of_its_figures_in_decilitres()
    {
        var whole = RunOn(SampleIn("decilitres", 1));
        var tenths = RunOn(SampleIn("litres", 10));
        static double Tenth(double units) => units == -1 ? -1 : Math.Round(units / 10, 9);

        Assert.Contains(tenths.Lines, line => !double.IsInteger(line.OrderUpTo));
        Assert.Equal(
            whole.Lines.Select(line => (line.PartId, Tenth(line.ReorderPoint), Tenth(line.OrderUpTo), line.Changed)),
            tenths.Lines.Select(line => (line.PartId, line.ReorderPoint, line.OrderUpTo, line.Changed)));
        Assert.Equal(
            whole.Actions.Orders.Select(order => (order.PartId, Tenth(order.Quantity), Math.Round(order.Value, 4))),
            tenths.Actions.Orders.Select(order => (order.PartId, order.Quantity, Math.Round(order.Value, 4))));
        Assert.Contains(whole.Actions.Transfers, move => move.Cost > 0);
        Assert.Equal(
            whole.Actions.Transfers.Select(move => (move.PartId, Tenth(move.Quantity), Math.Round(move.Cost, 4))),
            tenths.Actions.Transfers.Select(move => (move.PartId, move.Quantity, Math.Round(move.Cost, 4))));
        Assert.Equal(
            whole.Actions.PlannedOrders.Select(order => Tenth(order.Quantity)),
            tenths.Actions.PlannedOrders.Select(order => order.Quantity));
        Assert.Equal(whole.Lines.Sum(line => line.SafetyStock) / 10, tenths.Lines.Sum(line => line.SafetyStock), 1e-6);
        Assert.Equal(whole.LongRunCost, tenths.LongRunCost, 1e-4);
        Assert.Equal(whole.Outlook[^1].StockValue, tenths.Outlook[^1].StockValue, 1e-4);
    }

    [Fact]
    public void A_fill_rate_by_units_counts_litres_and_not_their_tenths()
    {
        Request.Measure = "units";
        Request.Holdout = 3;
        Folder.Write("overrides.csv", "part_id,pinned_reorder_point,pinned_order_up_to\nOIL,-1,0\nBOLT,20,30");
        var response = Run($"{Parts},pack_size\nOIL,5,30,0.1\nBOLT,5,30,1", Monthly(("OIL", 1), ("BOLT", 3)));
        Assert.Equal(0.75, response.Replays[0].UnitFillRate, 1e-9);
        Assert.Equal(0.75, response.LongRunFillRate, 0.02);
    }

    [Fact]
    public void Cans_of_three_quarters_are_ordered_whole_and_the_stock_keeps_its_fraction()
    {
        var response = Run($"{Parts},on_hand,pack_size\nOIL,900,30,0.35,0.75", Monthly(("OIL", 0.4)));
        var order = Assert.Single(response.Actions.Orders);
        Assert.Equal((0.75, 0.35, 675), (order.Quantity, order.Position, Math.Round(order.Value, 6)));
        var line = response.Lines[0];
        Assert.Equal((0.35, 900, 0.01), (line.OnHand, line.UnitPrice, line.Step));
        Assert.InRange(line.OrderUpTo, 0.4, 1.2);
    }

    [Fact]
    public void Levels_stay_whole_for_a_part_that_is_bought_whole()
    {
        var line = Run($"{Parts},on_hand\nOIL,900,30,2.6", Monthly(("OIL", 0.4))).Lines[0];
        Assert.Equal((2.6, false), (line.OnHand, line.HasStep));
        Assert.True(double.IsInteger(line.ReorderPoint) && double.IsInteger(line.OrderUpTo));
    }

    [Fact]
    public void Half_a_litre_that_is_owed_is_bought_though_the_part_is_not_stocked()
    {
        Folder.Write("overrides.csv", "part_id,pinned_order_up_to\nOIL,0");
        var response = Run($"{Parts},on_hand\nOIL,900,30,-0.5", Monthly(("OIL", 0.4)));
        Assert.Equal(1, Assert.Single(response.Actions.Orders).Quantity);
    }

    [Theory]
    [InlineData("sap", 0.1)]
    [InlineData("odoo", 0.01)]
    [InlineData("maximo", 0.1)]
    public void A_load_file_is_read_back_as_the_same_reorder_points(string system, double step)
    {
        var points = Enumerable.Range(0, 120).Select(steps => Math.Round(steps * step, 9)).ToList();
        var levels = points.Select((point, part) =>
            new LevelSetting($"P{part}", "S", point, Math.Round(point + 2.5, 9), step, step, true) { Step = step });
        File.WriteAllBytes(Folder["levels.csv"], new LevelFile(system, [.. levels], system, null).ToBytes());
        var read = new FleetModel(DatasetImporter.Import(Folder["levels.csv"]).Dataset).Stock.Levels;
        Assert.Equal(points, read.Select(entry => entry.ReorderPoint.Value));
        Assert.All(read, entry => Assert.Equal(2.5, entry.OrderUpTo.Value - entry.ReorderPoint.Value, 1e-9));
    }

    [Fact]
    public void A_typed_row_carries_a_fraction_beside_the_whole_number_that_older_programs_read()
    {
        Folder.Write("parts.csv", "part_id,on_hand,pack_size,order_up_to\nOIL,2.6,0.75,4");
        var rows = DatasetImporter.Import(Folder.Path).Dataset.ToRows();
        var oil = rows.Parts[0];
        Assert.Equal((2, 1, 4), (oil.OnHand, oil.PackSize, oil.OrderUpTo));
        Assert.Equal(new Dictionary<string, double> { ["on_hand"] = 2.6, ["pack_size"] = 0.75 }, oil.Exact);

        oil.OnHand = 7;
        var parts = rows.ToDataset()["parts"];
        Assert.Equal((7, 0.75), (parts["on_hand"].Number(0).Value, parts["pack_size"].Number(0).Value));

        oil.Exact["units_needed"] = 1.5;
        Assert.Contains("'units_needed' is no column", Assert.Throws<InvalidInputException>(rows.ToDataset).Message);
    }

    [Fact]
    public void A_fleet_counts_whole_units_and_says_so()
    {
        var rows = new DatasetRows { Parts = { new PartRow { PartId = "A", Exact = { ["on_hand"] = 2.6 } } } };
        var fleet = new FleetModel(rows.ToDataset());
        Assert.Equal(2, fleet.Stock.Total(fleet.Parts[0]));
        Assert.Contains(fleet.Warnings.All, warning => warning.Message.Contains("stock of A has a fraction"));
    }

    /// <summary>
    /// The sample store in a unit so many times as large. Units in repair are whole, so they are left out.
    /// </summary>
    private string SampleIn(string unit, decimal size)
    {
        string Cell(string column, string text) => (column, text) switch
        {
            ("in_repair" or "unserviceable", _) => "",
            ("pack_size", "") => Cell(column, "1"),
            (_, "") or ("reorder_point", "-1") => text,
            _ when Quantities.Contains(column) => $"{decimal.Parse(text, CultureInfo.InvariantCulture) / size}",
            _ when Prices.Contains(column) => $"{decimal.Parse(text, CultureInfo.InvariantCulture) * size}",
            _ => text,
        };

        foreach (var file in Directory.GetFiles(Repository.PathTo("samples/plant-store"), "*.csv"))
        {
            var lines = File.ReadAllLines(file);
            var columns = lines[0].Split(',');
            var rows = lines.Skip(1).Select(line => string.Join(',', columns.Zip(line.Split(','), Cell)));
            Folder.Write($"{unit}/{Path.GetFileName(file)}", string.Join('\n', rows.Prepend(lines[0])));
        }

        // A part whose packs are of ten needs a fraction somewhere to be planned in tenths.
        var parts = File.ReadAllLines(Folder[$"{unit}/parts.csv"]);
        Folder.Write($"{unit}/parts.csv", string.Join('\n', parts.Select((line, row) =>
            $"{line},{(row == 0 ? "min_order_quantity" : 1 / size)}")));
        return Folder[unit];
    }
}
