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

    /// <summary>The drawn patients keep the trial's order, so that a large trial's columns are read from end to end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Patient[] Draw(Patient[][] cells, int count, RandomNumbers random)
    {
        var drawn = Scratch.Exactly<Patient>(count);
        var rest = drawn.AsSpan();
        foreach (var cell in cells)
        {
            var (times, endingAt) = (Scratch.Zeros<int>(cell.Length), Scratch.Zeros<int>(cell.Length + 1));
            for (var k = 0; k < cell.Length; k++)
            {
                times[random.Below(cell.Length)]++;
            }

            // A loop over each patient's copies would be mispredicted. Each place goes to the first patient whose copies have not ended.
            for (int i = 0, end = 0; i < cell.Length; i++)
            {
                endingAt[end += times[i]]++;
            }

            for (int place = 0, ended = 0; place < cell.Length; place++)
            {
                rest[place] = cell[ended += endingAt[place]];
            }

            rest = rest[cell.Length..];
        }

        return drawn;
    }
}
