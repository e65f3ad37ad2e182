using System.Runtime.Intrinsics;

namespace Crossover.Survival;

/// <summary>Adaptive integration by the 15-point Kronrod rule, eight points at a time.</summary>
internal static class Quadrature
{
    private const int MostHalvings = 16;

    // The centre is in both halves of a panel, with half its weight in each.
    private static readonly Vec Nodes = Vector512.Create(
        0, 0.20778495500789848, 0.4058451513773972, 0.5860872354676911,
        0.7415311855993945, 0.8648644233597691, 0.9491079123427585, 0.9914553711208126);

    private static readonly Vec Kronrod = Vector512.Create(
        0.20948214108472782 / 2, 0.20443294007529889, 0.19035057806478542, 0.1690047266392679,
        0.14065325971552592, 0.10479001032225019, 0.06309209262997856, 0.022935322010529224);

    private static readonly Vec Gauss = Vector512.Create(
        0.4179591836734694 / 2, 0, 0.3818300505051189, 0, 0.27970539148927664, 0, 0.1294849661688697, 0);

    /// <summary>Halves each panel until the 7-point Gauss rule, which is far less exact, agrees within the tolerance.</summary>
    public static double Integrate(Func<Vec, Vec> function, double from, double to, double tolerance, int halvings = 0)
    {
        var (centre, radius) = ((from + to) / 2, (to - from) / 2);
        var values = function(Lanes.All(centre) - Nodes * radius) + function(Lanes.All(centre) + Nodes * radius);
        var area = Lanes.Sum(values * Kronrod) * radius;
        return Math.Abs(area - Lanes.Sum(values * Gauss) * radius) > tolerance + 1e-9 * Math.Abs(area) && halvings < MostHalvings
            ? Integrate(function, from, centre, tolerance, halvings + 1) + Integrate(function, centre, to, tolerance, halvings + 1)
            : area;
    }
}
