using System.Runtime.CompilerServices;

namespace Crossover.Survival;

/// <summary>
/// The martingale residuals of a Cox model with no terms, for right-censored rows. G-estimation asks many times with the times slightly
/// changed, so one of these keeps their order, serves one thread, and allocates nothing for an answer.
/// </summary>
/// <param name="stratum">Each row's stratum, numbered from 0.</param>
/// <param name="ties">How to treat ties.</param>
public sealed class NullResiduals(ArraySegment<int> stratum, Ties ties)
{
    private readonly TimeOrder order = new(new(Scratch.Zeros<int>(stratum.Count), 0, stratum.Count), stratum);
    private readonly ArraySegment<double> residuals = Scratch.Column<double>(stratum.Count);

    /// <summary>Each row's event less its cumulative hazard. The next call writes over them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ArraySegment<double> Of(ReadOnlySpan<double> stop, ReadOnlySpan<bool> events)
    {
        var keys = order.Update(stop, events);
        var rows = order.Rows;
        var result = residuals.AsSpan();
        for (var s = 0; s < order.First.Length - 1; s++)
        {
            var (hazard, end) = (0.0, order.First[s + 1]);
            for (int first = order.First[s], next; first < end; first = next)
            {
                var deaths = 0;
                for (next = first; next < end && (keys[next] ^ keys[first]) >> TimeOrder.FlagBits == 0; next++)
                {
                    deaths += TimeOrder.Died(keys[next]);
                }

                // By Efron's rule k / d of the d who die are gone at the k-th step, and are spared that much of its hazard.
                var spared = 0.0;
                for (var k = 0; k < deaths; k++)
                {
                    var gone = ties == Ties.Efron ? k : 0;
                    var step = 1.0 / (end - first - gone);
                    (hazard, spared) = (hazard + step, spared + gone * step);
                }

                var ofDeath = deaths > 1 ? 1 + spared / deaths : 1;
                for (var k = first; k < next; k++)
                {
                    result[rows[k]] = TimeOrder.Died(keys[k]) * ofDeath - hazard;
                }
            }
        }

        return residuals;
    }
}
