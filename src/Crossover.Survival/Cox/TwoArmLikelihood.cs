using System.Runtime.CompilerServices;

namespace Crossover.Survival;

/// <summary>
/// β × the experimental arm's deaths − Σ log(a + b exp β), where a and b are the arms' counts at risk at each death's step.
/// </summary>
internal sealed class TwoArmLikelihood(Columns atRisk, int treatedDeaths) : ILikelihood
{
    private const double LargestLogRatio = 60;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(double[] at, double[] score, double[] information)
    {
        if (Math.Abs(at[0]) > LargestLogRatio)
        {
            return double.NegativeInfinity;
        }

        var control = atRisk.Vectors(0);
        var treated = atRisk.Vectors(1)[..control.Length];
        var ratio = Portable.Exp(at[0]);
        Vec logs = Vec.Zero, product = Vec.One, expected = Vec.Zero, variance = Vec.Zero;
        for (var i = 0; i < control.Length; i++)
        {
            var risk = treated[i] * ratio;
            var total = control[i] + risk;
            var inverse = Vec.One / total;
            expected += risk * inverse;
            variance += risk * inverse * (control[i] * inverse);

            // Four totals at a time cannot overflow, and share a log.
            product *= total;
            if ((i & 3) == 3 || i == control.Length - 1)
            {
                logs += Lanes.Log(product);
                product = Vec.One;
            }
        }

        score[0] = treatedDeaths - Lanes.Sum(expected);
        information[0] = Lanes.Sum(variance);
        return at[0] * treatedDeaths - Lanes.Sum(logs);
    }
}
