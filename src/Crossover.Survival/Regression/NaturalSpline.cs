using System.Runtime.CompilerServices;

namespace Crossover.Survival;

/// <summary>Natural cubic splines as terms of a regression: cubic between the knots, and straight beyond the outer two.</summary>
internal static class NaturalSpline
{
    /// <summary>
    /// The knots for these degrees of freedom: the extremes of the values and their evenly spaced quantiles. Knots that coincide count
    /// once, which costs a degree of freedom.
    /// </summary>
    public static double[] Knots(ReadOnlySpan<double> sorted, int degreesOfFreedom)
    {
        var knots = new List<double>();
        for (var k = 0; k <= degreesOfFreedom; k++)
        {
            var knot = Quantiles.OfSorted(sorted, (double)k / degreesOfFreedom);
            if (k == 0 || SurvivalTime.IsLater(knot, knots[^1]))
            {
                knots.Add(knot);
            }
        }

        return [.. knots];
    }

    /// <summary>
    /// x itself, and for each inner knot k: (x − k)₊³ − λ (x − first)₊³ − (1 − λ) (x − last)₊³ with λ = (last − k) / (last − first).
    /// With an intercept these span the same curves as R's <c>ns</c>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Term[] Terms(string name, ArraySegment<double> x, ReadOnlySpan<double> knots)
    {
        var terms = new Term[Math.Max(1, knots.Length - 1)];
        terms[0] = new Term(name, x);
        for (var k = 1; k < terms.Length; k++)
        {
            var (first, knot, last) = (knots[0], knots[k], knots[^1]);
            var share = (last - knot) / (last - first);
            var scale = 1 / ((last - first) * (last - first));
            var values = Scratch.Copy(x);
            foreach (ref var value in values.AsSpan())
            {
                value = (Cube(value - knot) - share * Cube(value - first) - (1 - share) * Cube(value - last)) * scale;
            }

            terms[k] = new Term(name + new string('\'', k), values);
        }

        return terms;
    }

    private static double Cube(double x) => x * x * ((x + Math.Abs(x)) / 2);
}
