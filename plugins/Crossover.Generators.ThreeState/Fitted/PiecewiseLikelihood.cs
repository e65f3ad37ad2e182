using MathNet.Numerics.LinearAlgebra;

namespace Crossover.Generators.ThreeState;

/// <summary>
/// The likelihood of piecewise-constant proportional hazards: log rates first, then coefficients. A weak normal prior on each keeps it
/// concave and its maximum finite, even where a rare level has no events.
/// </summary>
internal sealed class PiecewiseLikelihood(Stay[] stays, int pieces, int terms)
{
    private const double TermPrecision = 1 / 4.0;
    private const double RatePrecision = 1 / 100.0;
    private const int MostIterations = 200;

    private readonly double[] centre = CrudeRates(stays, pieces, terms);

    /// <returns>The parameters, and the log-likelihood there without the prior.</returns>
    /// <exception cref="AnalysisException">Newton's method did not settle.</exception>
    public (double[] At, double LogLikelihood) Maximise()
    {
        var at = (double[])centre.Clone();
        if (at.Length == 0)
        {
            return (at, 0);
        }

        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var (step, logLikelihood) = NewtonStep(at);
            var longest = step.Max(Math.Abs);
            if (longest < 1e-8)
            {
                return (at, logLikelihood);
            }

            // Steps of at most 1, and shorter as they go on, keep the method from overshooting or cycling.
            var shrink = Math.Max(1, longest * (1 + iteration / 20));
            at = [.. at.Zip(step, (value, change) => value + change / shrink)];
        }

        throw new AnalysisException(
            "no-model", "The model of the trial did not converge. Name fewer columns, or transform those with extreme values.");
    }

    private static double[] CrudeRates(Stay[] stays, int pieces, int terms)
    {
        var (events, exposure) = (new double[pieces], new double[pieces]);
        foreach (var stay in stays)
        {
            events[stay.Piece] += stay.Event ? 1 : 0;
            exposure[stay.Piece] += stay.Exposure;
        }

        return [.. events.Zip(exposure, (count, time) => Portable.Log(count / Math.Max(time, 1e-9))), .. new double[terms]];
    }

    /// <summary>A stay's log-likelihood, with its first derivative and minus its second in the linear predictor.</summary>
    private static (double Value, double Score, double Curvature) PartOf(Stay stay, double predictor)
    {
        var expected = stay.Exposure * Portable.Exp(predictor);
        if (!(stay.Event && stay.Spell.IsInstant))
        {
            return ((stay.Event ? predictor : 0) - expected, (stay.Event ? 1 : 0) - expected, expected);
        }

        // The chance of an instant is 1 − exp(−expected), so that it shares its hazard ratios with the time after it.
        var score = expected / Portable.ExpM1(expected);
        return (Portable.Log(-Portable.ExpM1(-expected)), score, Math.Max(0, score * (score + expected - 1)));
    }

    private (double[] Step, double LogLikelihood) NewtonStep(double[] at)
    {
        var (score, information, total) = (new double[at.Length], new double[at.Length, at.Length], 0.0);
        foreach (var stay in stays)
        {
            total += Add(stay, at, score, information);
        }

        for (var j = 0; j < at.Length; j++)
        {
            var precision = j < pieces ? RatePrecision : TermPrecision;
            score[j] -= precision * (at[j] - centre[j]);
            information[j, j] += precision;
        }

        var matrix = Matrix<double>.Build.Dense(at.Length, at.Length, (j, k) => information[Math.Max(j, k), Math.Min(j, k)]);
        return (matrix.Cholesky().Solve(Vector<double>.Build.Dense(score)).ToArray(), total);
    }

    /// <summary>Adds a stay to the score and to the lower triangle of the information, and returns its log-likelihood.</summary>
    private double Add(Stay stay, double[] at, double[] score, double[,] information)
    {
        var (x, predictor) = (stay.Spell.Terms, at[stay.Piece]);
        for (var j = 0; j < terms; j++)
        {
            predictor += at[pieces + j] * x[j];
        }

        var (value, slope, curvature) = PartOf(stay, predictor);
        score[stay.Piece] += slope;
        information[stay.Piece, stay.Piece] += curvature;
        for (var j = 0; j < terms; j++)
        {
            score[pieces + j] += slope * x[j];
            information[pieces + j, stay.Piece] += curvature * x[j];
            for (var k = 0; k <= j; k++)
            {
                information[pieces + j, pieces + k] += curvature * x[j] * x[k];
            }
        }

        return value;
    }
}
