using System.CommandLine;
using Sustain.Reports;

namespace Sustain.Cli;

/// <summary>The <c>sustain</c> tool.</summary>
public static class SustainCommand
{
    /// <summary>The commands that are not those of views.</summary>
    private static readonly (string Name, Func<Command> Create)[] Others =
    [
        ("dataset", DatasetCommands.Create),
        ("job", JobCommands.Create),
        ("serve", ServeCommand.Create),
        ("key", AdminCommands.Key),
        ("audit", AdminCommands.Audit),
        ("schedule", ScheduleCommands.Schedule),
        ("webhook", ScheduleCommands.Webhook),
        ("review", ReviewCommands.Review),
        ("batch", ReviewCommands.Batch),
    ];

    /// <summary>Runs one command line and returns its exit code: 0 done, 2 bad input, 3 infeasible, 1 anything else.</summary>
    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error, CancellationToken cancellation = default)
    {
        var root = new RootCommand("Plans spares and maintenance for fleets of aircraft, ships, vehicles and turbines.")
        {
            Session.Server, Session.Key, Session.Data, Session.Json, Session.Strict,
        };

        // A command needs only its own flags, and building those of all the others would slow every start.
        var word = args.FirstOrDefault();
        var named = View.All.Where(view => view.Command.Split(' ')[0] == word).ToList();
        var isKnown = named.Count > 0 || Array.Exists(Others, other => other.Name == word);
        foreach (var (_, create) in Others.Where(other => !isKnown || other.Name == word))
        {
            root.Add(create());
        }

        foreach (var view in isKnown ? named : View.All)
        {
            ViewCommand.AddTo(root, view);
        }

        MainHelp.AddTo(root);

        // An argument such as @fleet.csv is a file name here, not a file of more arguments.
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var code = await parsed.InvokeAsync(
            new InvocationConfiguration { Output = output, Error = error, ProcessTerminationTimeout = TimeSpan.FromSeconds(30) }, cancellation);
        return code != ExitCodes.Done && parsed.Errors.Count > 0 ? ExitCodes.BadInput : code;
    }
}
