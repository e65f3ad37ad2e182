namespace Crossover.Survival;

/// <summary>A maximum of a <see cref="Likelihood"/>, with the information there.</summary>
internal sealed record Peak(double[] Theta, double LogLikelihood, Cholesky Information)
{
    private const int MostSteps = 100;
    private const int MostHalvings = 40;

    /// <summary>Newton's method, with Marquardt's damping where the likelihood is not concave. Null if it finds no peak.</summary>
    /// <param name="likelihood">What to climb.</param>
    /// <param name="start">Where from.</param>
    /// <param name="deaths">The deaths' total weight, which sets the scale of the likelihood and so of the tolerances.</param>
    public static Peak? Climb(Likelihood likelihood, ReadOnlySpan<double> start, double deaths)
    {
        var size = likelihood.Size;
        var (theta, factors) = (start.ToArray(), new Cholesky(size));
        Span<double> gradient = stackalloc double[size];
        Span<double> information = stackalloc double[size * size];
        Span<double> step = stackalloc double[size];
        var value = likelihood.Evaluate(theta, gradient, information);
        for (var steps = 0; steps < MostSteps && double.IsFinite(value); steps++)
        {
            var concave = FactorDamped(factors, information, size);
            gradient.CopyTo(step);
            factors.Solve(step);
            var (gain, settled) = (0.0, true);
            for (var i = 0; i < size; i++)
            {
                gain += gradient[i] * step[i] / 2;
                settled &= Math.Abs(step[i]) < 1e-3 * (1 + Math.Abs(theta[i]));
            }

            // A parameter that is running away also gains next to nothing, but its steps stay long.
            if (concave && settled && gain < 1e-11 * deaths)
            {
                Move(theta, step, 1, theta);
                return new Peak(theta, value + gain, factors);
            }

            value = Advance(likelihood, theta, step, value - 1e-11 * deaths, gradient, information);
        }

        return null;
    }

    /// <summary>Moves theta by the step, halved until the likelihood reaches <paramref name="least"/>. NaN if it never does.</summary>
    private static double Advance(
        Likelihood likelihood, double[] theta, ReadOnlySpan<double> step, double least, Span<double> gradient, Span<double> information)
    {
        Span<double> next = stackalloc double[theta.Length];
        var share = likelihood.Reach(theta, step);
        for (var halvings = 0; halvings < MostHalvings && share > 0; halvings++, share /= 2)
        {
            Move(theta, step, share, next);
            var value = likelihood.Evaluate(next, gradient, information);
            if (value >= least && double.IsFinite(value))
            {
                next.CopyTo(theta);
                return value;
            }
        }

        return double.NaN;
    }

    private static void Move(ReadOnlySpan<double> from, ReadOnlySpan<double> step, double share, Span<double> to)
    {
        for (var i = 0; i < from.Length; i++)
        {
            to[i] = from[i] + share * step[i];
        }
    }

    /// <summary>Factors the information, with its diagonal raised until it is positive definite. True if it already was.</summary>
    private static bool FactorDamped(Cholesky factors, Span<double> information, int size)
    {
        var concave = true;
        for (var damping = 1e-6; damping < 1e6; damping *= 4, concave = false)
        {
            factors.Factor(information);
            var definite = true;
            for (var i = 0; i < size; i++)
            {
                definite &= !factors.LeftOut(i);
                information[i * size + i] += damping * Math.Abs(information[i * size + i]);
            }

            if (definite)
            {
                break;
            }
        }

        return concave;
    }
}
