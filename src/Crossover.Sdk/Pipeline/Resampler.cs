using System.Runtime.CompilerServices;

namespace Crossover.Sdk;

/// <summary>Draws bootstrap replicates: trial patients within arm and stratum, and external patients among themselves.</summary>
internal sealed class Resampler(Sample full)
{
    private readonly Patient[][] control = Cells(full.Control), experimental = Cells(full.Experimental), external = [full.External];
    private readonly int seed = full.Get(CommonOptions.Seed);

    /// <summary>Replicate k, counted from 1. It follows from the seed and k alone.</summary>
    public Sample Draw(int replicate)
    {
        var random = new RandomNumbers(seed, replicate, "bootstrap");
        return new Sample(
            full,
            replicate,
            Draw(control, full.Control.Length, random),
            Draw(experimental, full.Experimental.Length, random),
            Draw(external, full.External.Length, random));
    }

    private static Patient[][] Cells(Patient[] arm) => [.. arm.GroupBy(patient => patient.Stratum).Select(cell => cell.ToArray())];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Patient[] Draw(Patient[][] cells, int count, RandomNumbers random)
    {
        var drawn = Scratch.Exactly<Patient>(count);
        var rest = drawn.AsSpan();
        foreach (var cell in cells)
        {
            foreach (ref var patient in rest[..cell.Length])
            {
                patient = cell[random.Below(cell.Length)];
            }

            rest = rest[cell.Length..];
        }

        return drawn;
    }
}
