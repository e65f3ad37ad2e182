using System.Runtime.CompilerServices;

namespace Crossover.Survival;

/// <summary>A concave log-likelihood of parameters that are each of about unit scale.</summary>
internal interface ILikelihood
{
    /// <summary>
    /// Returns the log-likelihood, and fills in the score and the lower triangle of the information, which arrives as zeros.
    /// </summary>
    double Evaluate(double[] at, double[] score, double[] information);
}

/// <summary>Where <see cref="Newton"/> stopped, with the information there in factors.</summary>
internal sealed record Maximum(double[] At, double LogLikelihood, Cholesky Information, TermStatus[] Status, bool Converged);

/// <summary>Newton's method with step halving.</summary>
internal static class Newton
{
    // The decrement, score' information⁻¹ score, is the squared length of the next step in standard errors. That step is still taken,
    // and leaves an error of the order of its square: under 1e-6 standard errors at the first limit. The information is not evaluated
    // again, so a variance needs the second.
    private const double ForEstimates = 1e-6;
    private const double ForVariance = 1e-14;

    // On the way to infinity the decrement shrinks while the steps do not.
    private const double Flat = 1e-9;
    private const double LongStep = 0.01;
    private const int MostIterations = 100;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Maximum Maximise(ILikelihood likelihood, double[] at, bool forVariance)
    {
        var size = at.Length;
        var (score, step, information) = (new double[size], new double[size], new double[size * size]);
        var factors = new Cholesky(size);
        var status = new TermStatus[size];
        var value = likelihood.Evaluate(at, score, information);
        var decrement = double.NaN;
        for (var iteration = 0; iteration < MostIterations && double.IsFinite(value); iteration++)
        {
            factors.Factor(information);
            score.CopyTo(step, 0);
            factors.Solve(step);
            var longest = decrement = 0;
            for (var j = 0; j < size; j++)
            {
                decrement += score[j] * step[j];
                longest = Math.Max(longest, Math.Abs(step[j]));
            }

            Classify(status, factors, step, isFirst: iteration == 0);
            if (decrement < (longest >= LongStep ? Flat : forVariance ? ForVariance : ForEstimates))
            {
                Move(at, step, 1);
                return new Maximum(at, value + decrement / 2, factors, status, Converged: true);
            }

            // A full step promises half the decrement. Shorten it until it gives a fair share, or the difference is rounding noise.
            var before = value - 1e-13 * Math.Abs(value) - 1e-11;
            Move(at, step, 1);
            for (var length = 1.0; ; length /= 2)
            {
                Array.Clear(information);
                value = likelihood.Evaluate(at, score, information);
                if (value >= before + 0.1 * length * decrement || length < 1e-12)
                {
                    break;
                }

                Move(at, step, -length / 2);
            }
        }

        return new Maximum(at, value, factors, status, Converged: double.IsFinite(value) && decrement < Flat);
    }

    /// <summary>
    /// Maximises from <paramref name="warm"/>, where there is such a start. Anything but a clean maximum is sought again from
    /// <paramref name="cold"/>, so that a start never decides which terms count as aliased or infinite.
    /// </summary>
    public static Maximum Maximise(ILikelihood likelihood, double[]? warm, Func<double[]> cold, bool forVariance)
    {
        if (warm is not null && Maximise(likelihood, warm, forVariance) is { Converged: true } maximum)
        {
            var clean = true;
            for (var j = 0; j < warm.Length; j++)
            {
                clean &= maximum.Status[j] == TermStatus.Estimated || (maximum.Status[j] == TermStatus.Aliased && maximum.At[j] == 0);
            }

            if (clean)
            {
                return maximum;
            }
        }

        return Maximise(likelihood, cold(), forVariance);
    }

    /// <summary>
    /// A column that is left out from the start is aliased. One that is lost on the way was running to infinity, and without it those that
    /// ran with it stand still: they keep their status, though their steps no longer show it.
    /// </summary>
    private static void Classify(TermStatus[] status, Cholesky factors, double[] step, bool isFirst)
    {
        var anyLost = false;
        for (var j = 0; j < status.Length; j++)
        {
            anyLost |= !isFirst && factors.LeftOut(j) && status[j] != TermStatus.Aliased;
        }

        for (var j = 0; j < status.Length; j++)
        {
            status[j] = factors.LeftOut(j) ? (isFirst || status[j] == TermStatus.Aliased ? TermStatus.Aliased : TermStatus.Infinite)
                : Math.Abs(step[j]) >= LongStep || (anyLost && status[j] == TermStatus.Infinite) ? TermStatus.Infinite
                : TermStatus.Estimated;
        }
    }

    private static void Move(double[] at, double[] step, double length)
    {
        for (var j = 0; j < at.Length; j++)
        {
            at[j] += length * step[j];
        }
    }
}
