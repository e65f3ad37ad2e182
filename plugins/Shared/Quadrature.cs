using MathNet.Numerics.Integration;

namespace Crossover.Generators;

/// <summary>A point at which to evaluate an integrand, and its weight in the sum.</summary>
internal readonly record struct Node(double At, double Weight);

/// <summary>
/// The rules by which the generators integrate their truths. Their nodes are fixed, so that one set serves survival, deaths and every
/// covariate value alike. This file is compiled into each generator rather than into the Sdk, so that the methods need not carry MathNet.
/// </summary>
internal static class Quadrature
{
    // MathNet has a table for this order. For most others it would call the platform's cosine, whose last bit varies.
    private const int Order = 8;
    private const int EvenPanels = 24;
    private const int Halvings = 24;

    /// <summary>
    /// A standard normal variable, by the trapezoidal rule, whose error falls exponentially with the step for a smooth integrand.
    /// </summary>
    public static IReadOnlyList<Node> StandardNormal { get; } =
        [.. Enumerable.Range(-12, 25).Select(step => new Node(step / 2.0, Portable.Exp(-step * step / 8.0) / 2 / Math.Sqrt(2 * Math.PI)))];

    /// <summary>A variable that is 1 with this chance, and else 0.</summary>
    public static IReadOnlyList<Node> Binary(double chance) => [new(0, 1 - chance), new(1, chance)];

    /// <summary>
    /// Gauss-Legendre nodes from 0 to <paramref name="end"/>. Panels stop at each of <paramref name="jumps"/>, and shrink towards 0,
    /// where a Weibull hazard is not smooth and where a short-lived arm has all its deaths.
    /// </summary>
    public static Node[] OverTime(double end, params IEnumerable<double> jumps)
    {
        double[] edges =
        [
            .. Enumerable.Range(0, EvenPanels + 1).Select(panel => end * panel / EvenPanels)
                .Concat(Enumerable.Range(1, Halvings).Select(halving => Math.ScaleB(end, -halving)))
                .Concat(jumps.Where(jump => jump > 0 && jump < end))
                .Distinct()
                .Order(),
        ];
        return
        [
            .. edges.Zip(edges.Skip(1), (from, to) => new GaussLegendreRule(from, to, Order))
                .SelectMany(rule => rule.Abscissas.Zip(rule.Weights, (at, weight) => new Node(at, weight))),
        ];
    }

    /// <summary>The weighted sum of <paramref name="integrand"/>, taken in the order of the nodes.</summary>
    public static double Integrate(this IEnumerable<Node> nodes, Func<double, double> integrand) =>
        nodes.Aggregate(0.0, (sum, node) => sum + node.Weight * integrand(node.At));
}
