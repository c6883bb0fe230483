using Sustain.Timeouts;
using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer(typeof(LongestFirst))]

namespace Sustain.Timeouts;

/// <summary>A class's tests run one after another, so a long class that starts last leaves a core idle.</summary>
internal sealed class LongestFirst : ITestCollectionOrderer
{
    private static readonly string[] Longest =
        [".KillTests", ".PackagingTests", ".ResourceTests", ".AppHostTests", ".InputContractTests"];

    public IReadOnlyCollection<T> OrderTestCollections<T>(IReadOnlyCollection<T> testCollections)
        where T : ITestCollection =>
        [.. testCollections.OrderBy(collection => RankOf(collection.TestCollectionDisplayName))];

    private static int RankOf(string collection) =>
        Longest.TakeWhile(name => !collection.Contains(name, StringComparison.Ordinal)).Count();
}
