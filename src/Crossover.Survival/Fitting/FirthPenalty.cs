namespace Crossover.Survival;

/// <summary>
/// A likelihood plus half the log-determinant of its information (Firth, 1993), whose maximum is finite under separation. The penalty's
/// slope is a central difference, good to about 1e-9, so the one class serves logistic and Cox models.
/// </summary>
internal sealed class FirthPenalty(ILikelihood plain) : ILikelihood
{
    private const double Step = 1e-4;

    public double Evaluate(double[] at, double[] score, double[] information)
    {
        var factors = new Cholesky(at.Length);
        var (unusedScore, nearby) = (new double[at.Length], new double[information.Length]);
        var slope = at.Select((_, j) => (PenaltyAt(j, Step) - PenaltyAt(j, -Step)) / (2 * Step)).ToArray();

        var value = plain.Evaluate(at, score, information);
        factors.Factor(information);
        for (var j = 0; j < at.Length; j++)
        {
            score[j] += factors.LeftOut(j) ? 0 : slope[j];
        }

        return value + factors.LogDeterminant() / 2;

        double PenaltyAt(int parameter, double shift)
        {
            double[] moved = [.. at];
            moved[parameter] += shift;
            Array.Clear(nearby);
            plain.Evaluate(moved, unusedScore, nearby);
            factors.Factor(nearby);
            return factors.LogDeterminant() / 2;
        }
    }
}
