using System.Diagnostics;
using System.Globalization;
using Google.Protobuf;
using Sustain.Forecast.V1;

namespace Sustain.Forecast.Benchmarks;

/// <summary>Sets the levels of a warehouse with four stores, and simulates them day by day.</summary>
internal static class NetworkSuite
{
    /// <summary>Argument: optionally an older sustain tool, whose stores buy for themselves.</summary>
    public static void Run(string[] args)
    {
        Bench.Header("seed", "levels", "promised", "filled after the first year", "value expected", "value on hand");
        foreach (var seed in new[] { 1, 2, 3 })
        {
            var network = new GeneratedNetwork(200, 4, seed);
            void Row(string name, ReplenishResponse plan, int firstYear = 2, int lastYear = 6)
            {
                var daily = NetworkTrial.Simulate(network, plan, 365 * lastYear, runs: 2);
                var seen = NetworkTrial.Over(daily[(365 * (firstYear - 1))..]);
                Bench.Row($"{seed}", name, $"{plan.LongRunFillRate:0.0 %}", $"{seen.FillRate:0.0 %}", $"{plan.LongRunValue:N0}", $"{seen.Value:N0}");
            }

            var ours = NetworkTrial.Plan(network, new ReplenishRequest());
            Row("with the warehouse", ours);
            Row("the same in years 11 to 20", ours, firstYear: 11, lastYear: 20);
            Row("stores buy for themselves", NetworkTrial.Plan(network, new ReplenishRequest(), hasWarehouse: false));
            foreach (var tool in args)
            {
                Row("the older tool", PlanWith(tool, network));
            }

            var days = NetworkTrial.Simulate(network, ours, 365, runs: 20);
            foreach (var (month, expected) in ours.Outlook.Take(6).Index())
            {
                var seen = NetworkTrial.Over(days[(month * 365 / 12)..((month + 1) * 365 / 12)]);
                var name = $"month {month + 1}: buys {seen.Purchases:N0} for {expected.Purchases:N0}";
                Bench.Row($"{seed}", name, $"{expected.FillRate:0.0 %}", $"{seen.FillRate:0.0 %}", $"{expected.StockValue:N0}", $"{seen.Value:N0}");
            }
        }
    }

    public static void Small(string[] args)
    {
        Bench.Header("seed", "our cost", "the least of all levels", "excess");
        for (var seed = 1; seed <= int.Parse(args[0], CultureInfo.InvariantCulture); seed++)
        {
            var (ours, best) = NetworkTrial.Small(seed, days: 150_000);
            Bench.Row($"{seed}", $"{ours:0.0}", $"{best:0.0}", $"{(ours / best) - 1:0.0 %}");
        }
    }

    /// <summary>Arguments: pairs of parts and stores. Times the levels, and then all actions with the outlook.</summary>
    public static void Scale(string[] args)
    {
        Bench.Header("parts", "stores", "warehouse", "transfers", "levels, CPU", "actions and outlook, CPU", "ratio", "peak memory");
        foreach (var pair in args.Select(text => int.Parse(text, CultureInfo.InvariantCulture)).Chunk(2).Prepend([100, 4]))
        {
            Time(pair[0], pair[1], hasWarehouse: false);
            Time(pair[0], pair[1], hasWarehouse: true);
        }
    }

    private static void Time(int parts, int stores, bool hasWarehouse)
    {
        var request = new ReplenishRequest { ReviewDays = 1 };
        var fleet = WithExcess(parts, stores, hasWarehouse);
        var input = new Service.StoreInput(fleet, request);
        var actions = new Service.ActionList(fleet, input, request);
        var response = new ReplenishResponse();
        GC.Collect();
        var start = Environment.CpuUsage.TotalTime;
        var plan = Replenisher.Plan(input.Store, input.Goal);
        var planned = Environment.CpuUsage.TotalTime;
        actions.AddTo(response, plan);
        var rest = (Environment.CpuUsage.TotalTime - planned).TotalSeconds;
        var levels = (planned - start).TotalSeconds;
        Bench.Row(
            $"{parts:N0}",
            $"{stores:N0}",
            hasWarehouse ? "yes" : "no",
            $"{response.Actions.Transfers.Count(move => !move.FromWarehouse):N0}",
            $"{levels:0.00} s",
            $"{rest:0.00} s",
            $"{rest / levels:0.00}",
            $"{Bench.PeakMegabytes():0} MB");
    }

    /// <summary>A quarter of the stores hold far too much of a part. With no warehouse, their lanes meet at the first store.</summary>
    private static Tables.FleetModel WithExcess(int parts, int stores, bool hasWarehouse)
    {
        const int Excess = 80;
        var random = new SeededRandom(1, 2);
        var network = new GeneratedNetwork(parts, stores, 1);
        foreach (var part in network.Parts)
        {
            foreach (var store in Enumerable.Range(0, stores).Where(_ => random.Next(4) == 0))
            {
                part.OnHand[store] = Excess;
            }
        }

        var folder = Directory.CreateTempSubdirectory("network").FullName;
        network.Write(folder, hasWarehouse);
        if (!hasWarehouse)
        {
            var lanes = Enumerable.Range(1, stores - 1).Select(store => $"{network.Site(store)},{network.Site(0)},{1 + random.Next(9)}");
            File.WriteAllLines(Path.Combine(folder, "lanes.csv"), ["from_site,to_site,cost_per_unit", .. lanes]);
        }

        var fleet = new Tables.FleetModel(Catalog.Files.DatasetImporter.Import(folder).Dataset);
        Directory.Delete(folder, recursive: true);
        return fleet;
    }

    private static ReplenishResponse PlanWith(string tool, GeneratedNetwork network)
    {
        var folder = Directory.CreateTempSubdirectory("network").FullName;
        network.Write(folder, hasWarehouse: false);
        File.Delete(Path.Combine(folder, "receipts.csv"));
        File.Delete(Path.Combine(folder, "reservations.csv"));
        using var process = Process.Start(new ProcessStartInfo(tool, ["replenish", folder, "--json"]) { RedirectStandardOutput = true });
        var json = process?.StandardOutput.ReadToEnd() ?? "";
        Directory.Delete(folder, recursive: true);
        return new JsonParser(JsonParser.Settings.Default.WithIgnoreUnknownFields(true)).Parse<ReplenishResponse>(json);
    }
}
