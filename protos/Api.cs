using System.Collections.Concurrent;
using Google.Protobuf.Reflection;
using Sustain.Common.V1;

namespace Sustain.Contracts;

/// <summary>The services that the contracts declare, for code that treats them all alike.</summary>
public static class Api
{
    /// <summary>The largest message that a service or client accepts: room for a million parts inline.</summary>
    public const int MaxMessageBytes = 256 << 20;

    private static readonly ConcurrentDictionary<MessageDescriptor, MethodDescriptor> Methods = new();

    public static IReadOnlyList<ServiceDescriptor> Services =>
        field ??= [.. Files(_ => true).SelectMany(file => file.Services).OrderBy(ShortName)];

    /// <summary>Every message that an <c>Any</c> can hold, error details included.</summary>
    public static TypeRegistry Types =>
        field ??= TypeRegistry.FromFiles([.. Files(_ => true), Google.Rpc.ErrorDetailsReflection.Descriptor]);

    private static Type[] Reflections => field ??= Array.FindAll(
        typeof(Api).Assembly.GetExportedTypes(), type => type.Name.EndsWith("Reflection", StringComparison.Ordinal));

    /// <summary>The name in settings and routes: "lora" for sustain.lora.v1.LoraService.</summary>
    public static string ShortName(this ServiceDescriptor service) => service.File.Package.Split('.')[1];

    /// <summary>The gRPC path, such as /sustain.lora.v1.LoraService/Solve.</summary>
    public static string Path(this MethodDescriptor method) => $"/{method.Service.FullName}/{method.Name}";

    public static Role RequiredRole(this MethodDescriptor method) =>
        method.GetOptions()?.GetExtension(RuleExtensions.Role) is { } role and not Role.Unspecified ? role : Role.Planner;

    /// <summary>The unary call that takes this request.</summary>
    public static MethodDescriptor MethodFor(MessageDescriptor request) => Methods.GetOrAdd(request, FindMethod);

    /// <summary>The field of StartJobRequest that takes this request, or null if it cannot be a job.</summary>
    public static FieldDescriptor? JobFieldFor(MessageDescriptor request) =>
        MethodFor(request).Service.FindMethodByName("StartJob")?.InputType.FieldOf(request);

    /// <summary>Reading every contract takes long, so the request's own package is asked first.</summary>
    private static MethodDescriptor FindMethod(MessageDescriptor request)
    {
        bool Takes(MethodDescriptor method) =>
            method.InputType == request && !method.IsServerStreaming && !method.IsClientStreaming;
        var own = Files(type => type.Namespace == request.ClrType.Namespace).SelectMany(file => file.Services);
        return own.SelectMany(service => service.Methods).FirstOrDefault(Takes)
            ?? Services.SelectMany(service => service.Methods).First(Takes);
    }

    private static IEnumerable<FileDescriptor> Files(Func<Type, bool> isWanted) => Reflections.Where(isWanted)
        .Select(type => type.GetProperty("Descriptor")?.GetValue(null))
        .OfType<FileDescriptor>();
}
