using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Crossover.Survival;

/// <summary>Logistic regression with an intercept, by maximum likelihood.</summary>
public static class Logistic
{
    public static LogisticFit Fit(ArraySegment<bool> outcome, IReadOnlyList<Term> terms, FitSettings settings)
    {
        var x = new ScaledTerms(terms, outcome.Count, spare: 1);
        var likelihood = new LogisticLikelihood(outcome, x.Columns);
        var warm = settings.Start?.AsStartFor(x, spare: 1);
        if (warm is not null && settings.Start is LogisticFit earlier)
        {
            warm[^1] = earlier.Intercept + earlier.AtMeans(x);
        }

        var maximum = Newton.Maximise(
            settings.Firth ? new FirthPenalty(likelihood) : likelihood, warm, Cold, settings.Variance || settings.Firth);
        return new LogisticFit(x, maximum, Coefficients.Variances(maximum, x, settings, likelihood.Scores), outcome.Count);

        double[] Cold()
        {
            var events = outcome.AsSpan().Count(true);
            return [.. new double[terms.Count], Portable.Log((events + 0.5) / (outcome.Count - events + 0.5))];
        }
    }
}

/// <summary>A fitted logistic model.</summary>
public sealed class LogisticFit : Fit
{
    private readonly ScaledTerms x;
    private readonly int rows;

    internal LogisticFit(ScaledTerms x, Maximum maximum, double[]? variances, int rows)
        : base(x.Terms, maximum, Coefficients.Of(maximum, x), variances)
    {
        this.x = x;
        this.rows = rows;
    }

    public double Intercept => Maximum.At[^1] - AtMeans(x);

    /// <summary>Each row's fitted odds, p / (1 − p). Both p and 1 − p follow from them without loss.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ArraySegment<double> Odds()
    {
        var odds = Scratch.Column<double>(Lanes.Padded(rows));
        x.Columns.Combine(Maximum.At, Lanes.Of(odds));
        foreach (ref var value in Lanes.Of(odds))
        {
            value = Lanes.Exp(value);
        }

        return odds[..rows];
    }
}

/// <summary>Σ y η − log(1 + exp η), with the intercept as the last column.</summary>
internal sealed class LogisticLikelihood : ILikelihood
{
    private const int Outcome = 0, Residual = 1, Curvature = 2;

    private readonly Columns x;
    private readonly Columns work;

    public LogisticLikelihood(ReadOnlySpan<bool> outcome, Columns x)
    {
        this.x = x;
        x[x.Count - 1][..outcome.Length].Fill(1);
        work = new Columns(3, outcome.Length);
        var y = work[Outcome];
        for (var i = 0; i < outcome.Length; i++)
        {
            y[i] = outcome[i] ? 1 : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(double[] at, double[] score, double[] information)
    {
        var residual = work.Vectors(Residual);
        var curvature = work.Vectors(Curvature)[..residual.Length];
        var y = work.Vectors(Outcome)[..residual.Length];
        var isRow = x.Vectors(x.Count - 1)[..residual.Length];
        x.Combine(at, residual);

        // With e = exp(−|η|), log(1 + exp η) = max(η, 0) + log(1 + e). The factors 1 + e are at most 2, so one log serves 256 of them.
        Vec sum = Vec.Zero, product = Vec.One;
        for (var i = 0; i < residual.Length; i++)
        {
            var eta = residual[i];
            var e = Lanes.Exp(-Vector512.Abs(eta)) * isRow[i];
            var larger = Vec.One / (Vec.One + e);
            var smaller = e * larger;
            residual[i] = Lanes.IfNegative(eta, y[i] - smaller, y[i] - isRow[i] + smaller);
            curvature[i] = smaller * larger;
            sum += y[i] * eta - Lanes.IfNegative(eta, Vec.Zero, eta);
            product *= Vec.One + e;
            if ((i & 255) == 255 || i == residual.Length - 1)
            {
                sum -= Lanes.Log(product);
                product = Vec.One;
            }
        }

        for (var j = 0; j < at.Length; j++)
        {
            score[j] = Lanes.Dot(residual, x.Vectors(j));
        }

        x.AddProducts(0, at.Length, curvature, 1, information);
        return Lanes.Sum(sum);
    }

    /// <summary>Each row's part of the score, as last evaluated.</summary>
    public Columns Scores()
    {
        var residual = work.Vectors(Residual);
        var scores = new Columns(x.Count, work[Residual].Length);
        for (var j = 0; j < x.Count; j++)
        {
            Lanes.Multiply(residual, x.Vectors(j), scores.Vectors(j));
        }

        return scores;
    }
}
