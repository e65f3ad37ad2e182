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
    /// <param name="generator">The generator with an id.</param>
    /// <param name="method">The method with an id. An <see cref="AnalysisException"/> from it fails that method's analyses alone.</param>
    public Study(StudySpecification specification, Func<string, IGenerator> generator, Func<string, IMethod> method)
    {
        Specification = specification;
        findMethod = method;
        scenarios = [.. specification.Scenarios.Select(one => new Lazy<Scenario>(() => new(one, generator(one.Generator), specification.Seed)))];

        // A study of few replicates, each with a bootstrap, is still shared among the cores.
        var size = Math.Clamp(specification.Replicates / FewestBatches, 1, LargestBatch);
        Batches =
        [
            .. Enumerable.Range(0, scenarios.Length)
                .SelectMany(scenario => Enumerable.Range(1, specification.Replicates).Chunk(size).Select(chunk => (scenario, chunk[0], chunk.Length)))
                .Select((batch, index) => new Batch(index, batch.scenario, batch.Item2, batch.Length)),
        ];
    }

    public StudySpecification Specification { get; }

    public IReadOnlyList<Batch> Batches { get; }

    /// <summary>Trials in all scenarios together.</summary>
    public int Trials => scenarios.Length * Specification.Replicates;

    /// <summary>Prepares the scenario when it is first asked for, so that a worker prepares only those of its batches.</summary>
    public Scenario ScenarioAt(int index) => scenarios[index].Value;

    public IMethod MethodOf(StudyAnalysis analysis) => methods.GetOrAdd(analysis.Method, id => new(() => findMethod(id))).Value;
}

/// <summary>Consecutive replicates of one scenario: the unit of work, of resuming and of distribution.</summary>
/// <param name="Index">Its place in <see cref="Study.Batches"/>.</param>
/// <param name="Scenario">The scenario's place in the specification.</param>
/// <param name="First">The number of its first replicate.</param>
/// <param name="Count">How many replicates it has.</param>
internal readonly record struct Batch(int Index, int Scenario, int First, int Count);
