using Google.Protobuf;
using Google.Protobuf.Reflection;
using Sustain.Common.V1;
using Sustain.Contracts;

namespace Sustain.Reports;

/// <summary>How people meet one call: its command, its form and its report. Derive from <see cref="View{TRequest, TResponse}"/>.</summary>
public abstract class View
{
    private protected View(string command, string title, string[] tables) => (Command, Title, Tables) = (command, title, tables);

    /// <summary>Every view in this library.</summary>
    public static IReadOnlyList<View> All { get; } =
    [
        .. typeof(View).Assembly.GetTypes()
            .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(View)))
            .Select(Activator.CreateInstance).OfType<View>().OrderBy(view => view.Command, StringComparer.Ordinal),
    ];

    /// <summary>The words after <c>sustain</c>, such as "lora solve".</summary>
    public string Command { get; }

    public string Title { get; }

    /// <summary>The tables that a dataset needs for this to be worth offering. "a|b" means either.</summary>
    public IReadOnlyList<string> Tables { get; }

    public abstract MessageDescriptor RequestType { get; }

    public MethodDescriptor Method => field ??= Api.MethodFor(RequestType);

    public string Description => ProtoComments.Of(Method);

    public bool TakesDataset => RequestType.FieldOf(DatasetSource.Descriptor) is not null;

    /// <summary>True for a computation; false for a plain call, such as listing stored policies.</summary>
    public bool CanBeJob => Api.JobFieldFor(RequestType) is not null;

    public IReadOnlyList<RequestField> Fields => field ??= RequestField.Of(RequestType);

    /// <summary>The view whose request or response has this full name.</summary>
    public static View? For(string messageName) =>
        All.FirstOrDefault(view => view.RequestType.FullName == messageName || view.Method.OutputType.FullName == messageName);

    /// <summary>A job's request without its data. A service of a later release may know options that this client does not.</summary>
    public static IMessage RequestOf(Job job) => Parse(job.Options, Api.Types.Find(job.Kind));

    /// <summary>The response as a report, with its termination, warnings, currency, inputs and notes added.</summary>
    public Report ReportOn(IMessage response)
    {
        var (termination, provenance) = (response.Part<Termination>(), response.Part<Provenance>());
        var report = termination is { Reason: Termination.Types.Reason.Infeasible }
            ? new Report(Title) { Summary = $"No plan is possible. {termination.Detail}" }
            : Currency.During(provenance?.Currency ?? "", () => DescribeMessage(response));
        ReportStamp.Add(report, termination, provenance, this);
        return report;
    }

    /// <summary>The response to a validate-only request as a report: it has no figures, but may have warnings.</summary>
    public Report ReportOnValidation(IMessage response) => new(Title)
    {
        View = this,
        Summary = "The request and its data are valid.",
        Warnings = [.. response.Part<Provenance>()?.Warnings.Select(ReportWarning.Of) ?? []],
    };

    /// <summary>A request without its data, from its options as proto3 JSON.</summary>
    public IMessage RequestOf(string options) => Parse(options, RequestType);

    private static IMessage Parse(string options, MessageDescriptor type) =>
        new JsonParser(JsonParser.Settings.Default.WithIgnoreUnknownFields(true)).Parse(options.Length > 0 ? options : "{}", type);

    private protected abstract Report DescribeMessage(IMessage response);
}

/// <summary>The view of the unary call that takes <typeparamref name="TRequest"/>. Its flags and form come from that message's fields.</summary>
public abstract class View<TRequest, TResponse>(string command, string title, params string[] tables) : View(command, title, tables)
    where TRequest : IMessage, new()
    where TResponse : IMessage
{
    public override MessageDescriptor RequestType => field ??= new TRequest().Descriptor;

    /// <summary>Describes a response, which may be a best-so-far one. An infeasible one never gets here.</summary>
    public abstract Report Describe(TResponse response);

    /// <summary>The request that made a result, without its data.</summary>
    private protected TRequest Asked(Provenance? provenance) => (TRequest)RequestOf(provenance?.Options ?? "");

    private protected override Report DescribeMessage(IMessage response) => Describe((TResponse)response);
}
