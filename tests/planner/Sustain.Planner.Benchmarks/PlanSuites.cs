using System.Text.Json.Nodes;

namespace Sustain.Planner.Benchmarks;

/// <summary>Runs two builds of the tool on the same fleets: a release as the baseline, and this one. A build is a program or a .dll.</summary>
internal static class PlanSuites
{
    private const int Fleets = 20;

    /// <summary>Costs on generated fleets. The baseline is slow and its answers do not change, so they are kept between runs.</summary>
    public static void Generated(string baseline, string tool, int firstSeed)
    {
        var root = Path.Combine(Path.GetTempPath(), "sustain-plan-benchmark");
        Bench.Header("fleet", "parts", "sites", "baseline", "plan", "saving", "saving on the best rule", "baseline gap", "gap");
        for (var seed = firstSeed; seed < firstSeed + Fleets; seed++)
        {
            var (families, shops) = (2 + (seed * 7 % 13), 1 + (seed % 2) + (seed / 2 % 2));
            var bases = shops + 1 + (seed % 3);
            var folder = Path.Combine(root, $"fleet-{seed}");
            GeneratedFleets.Write(folder, seed, families, shops, bases);
            var kept = $"{folder}.baseline.json";
            if (!File.Exists(kept))
            {
                File.WriteAllText(kept, Plan(baseline, folder).Json);
            }

            Bench.Row([$"{seed}", $"{5 * families}", $"{shops + bases + 1}", .. Costs(File.ReadAllText(kept), Plan(tool, folder).Json)]);
        }
    }

    /// <summary>Costs, and times from the tool's start to its last byte: the median of seven, in turns.</summary>
    public static void Compare(string baseline, string tool, string[] folders)
    {
        Bench.Header(
            "fleet", "baseline", "plan", "saving", "saving on the best rule", "baseline gap", "gap",
            "baseline seconds", "seconds", "ratio", "baseline processor seconds", "processor seconds");
        foreach (var folder in folders)
        {
            var turns = Enumerable.Range(0, 7)
                .Select(_ => (Old: Plan(baseline, folder), New: Plan(tool, folder))).ToList();
            var old = turns.Select(turn => turn.Old).OrderBy(run => run.Seconds).ElementAt(3);
            var plan = turns.Select(turn => turn.New).OrderBy(run => run.Seconds).ElementAt(3);
            string[] times = [$"{old.Seconds:F2}", $"{plan.Seconds:F2}", $"{old.Seconds / plan.Seconds:F2}"];
            Bench.Row([Path.GetFileName(folder), .. Costs(old.Json, plan.Json), .. times, $"{old.ProcessorSeconds:F2}", $"{plan.ProcessorSeconds:F2}"]);
        }
    }

    private static string[] Costs(string baselineJson, string planJson)
    {
        static double Cost(JsonNode? plan) => plan?["lifeCycleCost"]?.GetValue<double>() ?? double.NaN;
        static double? Gap(JsonNode? plan) => plan?["termination"]?["gap"]?.GetValue<double>();
        var old = JsonNode.Parse(baselineJson);
        var plan = JsonNode.Parse(planJson);
        var (baseline, cost) = (Cost(old), Cost(plan));
        var rule = plan?["alternatives"]?.AsArray().Min(Cost);
        return [$"{baseline:N0}", $"{cost:N0}", $"{1 - (cost / baseline):P4}", $"{1 - (cost / rule):P3}", $"{Gap(old):P2}", $"{Gap(plan):P2}"];
    }

    private static (string Json, double Seconds, double ProcessorSeconds) Plan(string tool, string folder) =>
        Programs.Run(tool, "plan", folder, "--availability", "0.95", "--json");
}
