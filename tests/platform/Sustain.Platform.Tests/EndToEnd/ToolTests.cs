namespace Sustain.Platform.Tests;

public class ToolTests
{
    private const string Sites = "site_id,systems\nBASE,1\nDEPOT,0\n";
    private const string Parts = "part_id,parent_id,unit_price,failure_rate,repair_cost\n";

    [Theory]
    [InlineData(Parts + "A,B,1,1,1\nB,A,1,1,1\n", "BASE,DEPOT", 2, "table parts, row 3, column parent_id", "cycle")]
    [InlineData(Parts + "A,,1,1,1\n", "BASE,MOON", 2, "table lanes, row 2, column to_site", "MOON")]
    [InlineData(Parts + "A,,1,1,-1\n", "BASE,DEPOT", 2, "table parts, row 2, column repair_cost", "negative")]
    [InlineData(Parts + "A,,NaN,1,1\n", "BASE,DEPOT", 2, "table parts, row 2, column unit_price", "NaN")]
    [InlineData(Parts, "BASE,DEPOT", 2, "table parts", "no rows")]
    [InlineData("part_id,unit_price,failure_rate,repair_cost,repair_days,lead_time_days,max_turnaround_days\nPUMP,9,1,1,5,9,2\n", "BASE,DEPOT", 3, "PUMP", "max_turnaround_days")]
    public async Task Bad_input_is_named_with_its_place_and_its_exit_code(string parts, string lane, int code, string place, string cause)
    {
        using var folder = new TempFolder();
        folder.Write("parts.csv", parts);
        folder.Write("sites.csv", Sites);
        folder.Write("lanes.csv", $"from_site,to_site\n{lane}\n");
        var run = await Tool.RunAsync("lora", "solve", folder.Path);
        Assert.Equal(code, run.ExitCode);
        Assert.Contains(place, run.Error);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public async Task A_damaged_start_up_list_is_replaced_and_a_failed_command_leaves_none()
    {
        var recordsStarts = OperatingSystem.IsLinux() && Environment.ProcessorCount > 1;
        Assert.SkipUnless(recordsStarts, "It needs two cores, and a folder for local data that can be moved.");
        using var home = new TempFolder();
        var list = Path.Combine(Directory.CreateDirectory(home["sustain-startup"]).FullName, "plan");
        File.WriteAllText(list, "damaged");
        Task<string> RunAsync(int code, params string[] args)
        {
            var tool = ChildProcess.Dotnet("sustain", args);
            tool.Environment["XDG_DATA_HOME"] = home.Path;
            return tool.RunAsync(code);
        }

        Assert.Contains("--availability", await RunAsync(0, "plan", "--help"));
        await RunAsync(2, "lora");

        Assert.Equal([list], Directory.GetFiles(home["sustain-startup"]));
        Assert.Contains("System.CommandLine", File.ReadAllText(list));
    }

    [Theory]
    [InlineData(2, "is not one of: auto, mip", "lora", "solve", "power-pack", "--method", "magic")]
    [InlineData(2, "gap", "lora", "solve", "power-pack", "--gap", "2")]
    [InlineData(2, "no dataset 'nothing'", "lora", "solve", "nothing")]
    [InlineData(2, "no version 9", "lora", "solve", "power-pack@9")]
    [InlineData(2, "no such file", "lora", "solve", "missing/fleet.xlsx")]
    [InlineData(2, "--wrong", "lora", "solve", "power-pack", "--wrong")]
    [InlineData(2, "lora.child_costs", "lora", "solve", "power-pack", "--set", "lora.child_costs=shared")]
    [InlineData(2, "It has: routes", "lora", "solve", "power-pack", "--out", "x.csv", "--out-table", "orders")]
    [InlineData(2, "--server", "job", "list", "lora")]
    public async Task A_wrong_command_says_what_is_wrong(int code, string words, params string[] args)
    {
        var run = await Tool.RunAsync(args);
        Assert.Equal(code, run.ExitCode);
        Assert.Contains(words, run.Error);
    }

    [Fact]
    public async Task The_help_the_check_and_the_manual_list_the_same_questions()
    {
        var questions = Reports.MainQuestion.All;
        string[] lists =
        [
            (await Tool.RunAsync("--help")).Output,
            (await Tool.RunAsync("check", Repository.PathTo("samples/power-pack"), "--json")).Output,
            await File.ReadAllTextAsync(Repository.PathTo("docs/concepts.md")),
        ];
        foreach (var list in lists)
        {
            var places = questions.Select(question => list.IndexOf(question.Title, StringComparison.Ordinal)).ToList();
            Assert.DoesNotContain(-1, places);
            Assert.Equal(places.Order(), places);
        }
    }

    [Fact]
    public async Task The_hint_under_a_table_writes_that_table()
    {
        using var folder = new TempFolder();
        string[] command = ["replenish", Repository.PathTo("samples/plant-store"), "--out", folder["x.csv"]];
        var run = await Tool.RunAsync(command);
        Assert.Contains("It holds the table levels.", run.Error);
        var hint = run.Output.Split('\n').Single(line => line.Contains("writes them all", StringComparison.Ordinal)).Split(' ');
        await Tool.RunAsync([.. command, .. hint.SkipWhile(word => word != "--out-table").Take(2)]);

        var lines = await File.ReadAllLinesAsync(folder["x.csv"]);
        Assert.Contains("quantity", lines[0]);
        Assert.Equal(hint[Array.IndexOf(hint, "rows;") - 1], $"{lines.Length - 1}");
    }

    [Fact]
    public async Task A_gateway_that_is_not_there_is_named()
    {
        var port = Loopback.FreePort();
        var run = await Tool.RunAsync("dataset", "list", "--server", $"http://127.0.0.1:{port}");
        Assert.Equal(1, run.ExitCode);
        Assert.Contains($"127.0.0.1:{port}", run.Error);
    }
}
