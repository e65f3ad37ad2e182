using Crossover.Cli.Tests.Documentation;
using Crossover.Cli.Tests.Record;
using Xunit.Abstractions;

[assembly: TestCollectionOrderer("Crossover.Cli.Tests.LongestFirst", "Crossover.Cli.Tests")]

namespace Crossover.Cli.Tests;

/// <summary>The tests of a class take turns, so a long class that started last would leave the other cores idle until it ended.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    private static readonly Type[] Longest = [typeof(KillTests), typeof(ManualTests), typeof(FaultTests), typeof(NewUserTests)];

    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) => testCollections
        .OrderBy(tests => Longest.TakeWhile(type => !tests.DisplayName.EndsWith(type.FullName, StringComparison.Ordinal)).Count());
}
