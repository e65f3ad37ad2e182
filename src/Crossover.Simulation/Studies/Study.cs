using System.Collections.Concurrent;
using Crossover.Contracts;

namespace Crossover.Simulation;

/// <summary>A specification with its plugins, cut into batches. No number depends on who computes a batch, or when.</summary>
internal sealed class Study
{
    private const int LargestBatch = 50;
    private const int FewestBatches = 16;

    private readonly Lazy<Scenario>[] scenarios;
    private readonly Func<string, IMethod> findMethod;
    private readonly ConcurrentDictionary<string, Lazy<IMethod>> methods = new();

    /// <param name="specification">What to compute.</param>
    /// <param name="generator">The generator with a name: <c>id</c>, or <c>id@version</c> where the specification has a version.</param>
    /// <param name="method">The same for methods. An <see cref="AnalysisException"/> from it fails that method's analyses alone.</param>
    public Study(StudySpecification specification, Func<string, IGenerator> generator, Func<string, IMethod> method)
    {
        Specification = specification;
        findMethod = method;
        scenarios =
        [
            .. specification.Scenarios.Select(one =>
                new Lazy<Scenario>(() => new(one, generator(NameOf(one.Generator, one.Version)), specification.Seed))),
        ];

        // A study of few replicates, each with a bootstrap, is still shared among the cores.
        var size = Math.Clamp(specification.Replicates / FewestBatches, 1, LargestBatch);
        List<Batch> batches = [];
        for (var scenario = 0; scenario < scenarios.Length; scenario++)
        {
            for (var before = 0; before < specification.Replicates; before += size)
            {
                batches.Add(new Batch(batches.Count, scenario, before + 1, Math.Min(size, specification.Replicates - before)));
            }
        }

        Batches = batches;
    }

    public StudySpecification Specification { get; }

    public IReadOnlyList<Batch> Batches { get; }

    /// <summary>Trials in all scenarios together.</summary>
    public int Trials => scenarios.Length * Specification.Replicates;

    /// <summary>Prepares the scenario when it is first asked for, so that a worker prepares only those of its batches.</summary>
    public Scenario ScenarioAt(int index) => scenarios[index].Value;

    public IMethod MethodOf(StudyAnalysis analysis) =>
        methods.GetOrAdd(NameOf(analysis.Method, analysis.Version), name => new(() => findMethod(name))).Value;

    private static string NameOf(string id, string? version) => version is null ? id : $"{id}@{version}";
}

/// <summary>Consecutive replicates of one scenario: the unit of work, of resuming and of distribution.</summary>
/// <param name="Index">Its place in <see cref="Study.Batches"/>.</param>
/// <param name="Scenario">The scenario's place in the specification.</param>
/// <param name="First">The number of its first replicate.</param>
/// <param name="Count">How many replicates it has.</param>
internal readonly record struct Batch(int Index, int Scenario, int First, int Count);
