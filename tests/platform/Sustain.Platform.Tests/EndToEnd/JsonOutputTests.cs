using Google.Protobuf;
using Sustain.Forecast.V1;

namespace Sustain.Platform.Tests;

public class JsonOutputTests
{
    private static readonly JsonFormatter Formatter = new(JsonFormatter.Settings.Default.WithFormatDefaultValues(true).WithIndentation());

    [Fact]
    public async Task A_long_result_with_awkward_text_is_written_as_protobuf_writes_it()
    {
        string[] awkward = ["A\\B", "<b>&'", "Ölfilter 3\"", "泵", new string('X', 90)];
        string[] parts = [.. awkward, .. Enumerable.Range(0, 4500).Select(number => $"P{number}")];
        var cells = parts.Select(part => $"\"{part.Replace("\"", "\"\"")}\"").ToList();
        using var folder = new TempFolder();
        folder.Write("parts.csv", "part_id,unit_price,lead_time_days\n" + string.Concat(cells.Select(cell => $"{cell},12.5,30\n")));
        var issues = cells.Select(cell => $"{cell},2024-01-10,2\n{cell},2024-09-10,1\n{cell},2025-06-10,3\n");
        folder.Write("demand.csv", "part_id,date,quantity\n" + string.Concat(issues));

        using var output = new TempFolder();
        var run = await Tool.RunAsync("replenish", folder.Path, "--json", "--out", output["plan.json"]);

        Assert.True(run.ExitCode == 0, run.Error);
        var result = ReplenishResponse.Parser.ParseJson(run.Output);
        Assert.Equal(parts.Order(), result.Lines.Select(line => line.PartId).Order());
        Assert.Equal(Formatter.Format(result), run.Output.TrimEnd());
        Assert.Equal(Formatter.Format(result), File.ReadAllText(output["plan.json"]));
    }
}
