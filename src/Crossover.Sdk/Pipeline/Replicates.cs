using System.Runtime.ExceptionServices;

namespace Crossover.Sdk;

/// <summary>Shares replicates among the threads that an analysis may use, each with its own <see cref="Scratch"/>.</summary>
internal static class Replicates
{
    private const int PatientsInRun = 4000;

    /// <summary>Does the work for 0 up to <paramref name="count"/>. The first exception stops all threads, and is thrown here.</summary>
    public static void InParallel(Sample full, int count, Action<int> work)
    {
        var (next, done) = (0, 0);
        var threads = Math.Clamp(full.Context.Threads, 1, count);

        // A counter that two cores share costs as much as dozens of patients do, so the replicates of a small trial are taken in runs.
        var run = Math.Clamp(PatientsInRun / full.Observed.Patients.Count, 1, count / (16 * threads) + 1);
        try
        {
            Parallel.For(0, threads, new ParallelOptions { MaxDegreeOfParallelism = threads }, (_, loop) =>
            {
                using var scratch = new Scratch();
                while (!loop.ShouldExitCurrentIteration && Interlocked.Add(ref next, run) - run is var first && first < count)
                {
                    var end = Math.Min(first + run, count);
                    for (var k = first; k < end; k++)
                    {
                        work(k);
                        scratch.Reuse();
                    }

                    full.Progress(Interlocked.Add(ref done, end - first), count);
                }
            });
        }
        catch (AggregateException thrown)
        {
            ExceptionDispatchInfo.Throw(thrown.InnerExceptions[0]);
        }
    }
}
