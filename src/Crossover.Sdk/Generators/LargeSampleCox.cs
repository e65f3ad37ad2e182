using Crossover.Contracts;
using Crossover.Survival;

namespace Crossover.Sdk;

/// <summary>A kind of patient in an infinitely large trial, described at the nodes of a quadrature over time.</summary>
/// <param name="Arm">Their arm.</param>
/// <param name="Covariate">Their value of the one covariate of the Cox model; 0 for all where it has none.</param>
/// <param name="AtRisk">At each node, the share of the trial that is of this kind and still followed.</param>
/// <param name="Deaths">At each node, the density of their observed deaths, times the node's weight.</param>
public sealed record PopulationGroup(Arm Arm, double Covariate, IReadOnlyList<double> AtRisk, IReadOnlyList<double> Deaths);

/// <summary>
/// The value to which the Cox estimate tends as a trial grows, whether or not hazards are proportional. It is the root of the expected
/// score (Struthers and Kalbfleisch, 1986), and so depends on the censoring.
/// </summary>
public static class LargeSampleCox
{
    /// <summary>The hazard ratio of the experimental arm.</summary>
    /// <exception cref="AnalysisException">An arm has no deaths to speak of.</exception>
    public static double HazardRatio(IReadOnlyList<PopulationGroup> groups)
    {
        double arm = 0, covariate = 0;
        for (var iteration = 0; iteration < 100; iteration++)
        {
            var (armStep, covariateStep) = NewtonStep(groups, arm, covariate);
            var size = Math.Max(Math.Abs(armStep), Math.Abs(covariateStep));
            if (size < 1e-12)
            {
                return Portable.Exp(arm);
            }

            // Steps of at most 1 keep Newton's method from overshooting when the ratio is extreme.
            arm += armStep / Math.Max(1, size);
            covariate += covariateStep / Math.Max(1, size);
        }

        throw new AnalysisException("no-truth", "The true hazard ratio is not defined: an arm has no deaths while the other is followed.");
    }

    private static (double Arm, double Covariate) NewtonStep(IReadOnlyList<PopulationGroup> groups, double arm, double covariate)
    {
        var risks = groups.Select(group => Portable.Exp(arm * (int)group.Arm + covariate * group.Covariate)).ToArray();
        double scoreA = 0, scoreX = 0, infoAA = 0, infoAX = 0, infoXX = 0;
        for (var node = 0; node < groups[0].AtRisk.Count; node++)
        {
            double deaths = 0, total = 0, a = 0, x = 0, ax = 0, xx = 0;
            for (var g = 0; g < groups.Count; g++)
            {
                var (treated, value) = ((int)groups[g].Arm, groups[g].Covariate);
                var (died, weight) = (groups[g].Deaths[node], groups[g].AtRisk[node] * risks[g]);
                (deaths, scoreA, scoreX) = (deaths + died, scoreA + died * treated, scoreX + died * value);
                (total, a, x) = (total + weight, a + weight * treated, x + weight * value);
                (ax, xx) = (ax + weight * treated * value, xx + weight * value * value);
            }

            if (total > 0)
            {
                (a, x) = (a / total, x / total);
                (scoreA, scoreX) = (scoreA - deaths * a, scoreX - deaths * x);
                infoAA += deaths * a * (1 - a);
                infoAX += deaths * (ax / total - a * x);
                infoXX += deaths * (xx / total - x * x);
            }
        }

        var determinant = infoAA * infoXX - infoAX * infoAX;
        return infoXX == 0
            ? (scoreA / infoAA, 0)
            : ((infoXX * scoreA - infoAX * scoreX) / determinant, (infoAA * scoreX - infoAX * scoreA) / determinant);
    }
}
