using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using Crossover.Contracts;

namespace Crossover.Simulation;

/// <summary>A scenario that is ready to draw trials. Its seeds derive from names and numbers, never from a place in the plan.</summary>
internal sealed class Scenario
{
    public const string HorizonOption = "horizon";

    private const string SeedOption = "seed";

    private readonly IScenario trials;
    private readonly long seed;

    /// <exception cref="AnalysisException">The generator finds no truth for these parameters, or is broken.</exception>
    public Scenario(ScenarioSpecification specification, IGenerator generator, int studySeed)
    {
        Specification = specification;
        seed = Derive(FormattableString.Invariant($"{studySeed} {specification.Stream ?? specification.Name}"));
        try
        {
            trials = generator.Prepare(specification.Parameters);
            Truth = trials.Truth;
        }
        catch (Exception thrown) when (thrown is not AnalysisException)
        {
            throw new AnalysisException(FailureCodes.Generator, $"The generator '{specification.Generator}' failed: {thrown.Message}");
        }

        if (!Truth.Related.Values.Append(Truth.Value).All(double.IsFinite))
        {
            throw new AnalysisException("no-truth", $"The true `{Truth.Estimand}` is not a finite number with these parameters.");
        }
    }

    public ScenarioSpecification Specification { get; }

    public Truth Truth { get; }

    public Trial Draw(int replicate) => trials.Draw(seed, replicate);

    public Trial DrawWithoutSwitching(int replicate) => trials.DrawWithoutSwitching(seed, replicate);

    /// <summary>An analysis's options for one replicate: with the truth's horizon, and a seed that no other replicate has.</summary>
    public Options OptionsFor(Options options, MethodDeclaration method, int replicate)
    {
        foreach (var option in method.Options)
        {
            if (option.Name == HorizonOption && Truth.Horizon is { } horizon)
            {
                options = options.With(HorizonOption, horizon);
            }
            else if (option.Name == SeedOption)
            {
                var own = options.Values.GetValueOrDefault(SeedOption) ?? option.Default;
                options = options.With(SeedOption, (int)(Derive(FormattableString.Invariant($"{seed} {replicate} {own}")) & int.MaxValue));
            }
        }

        return options;
    }

    private static long Derive(string name) => BinaryPrimitives.ReadInt64LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(name)));
}
