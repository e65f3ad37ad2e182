namespace Crossover.Survival;

/// <summary>What a fit could say of one term.</summary>
public enum TermStatus
{
    Estimated,

    /// <summary>The term is constant, or the earlier terms explain it. It was left out, and its coefficient is 0.</summary>
    Aliased,

    /// <summary>The likelihood still rises as the coefficient runs off to infinity: the term separates the rows.</summary>
    Infinite,
}

/// <summary>How to fit a regression.</summary>
public sealed record FitSettings
{
    /// <summary>A fit of the same terms to similar rows, to start from. It changes the time taken, and not the answer.</summary>
    public Fit? Start { get; init; }

    /// <summary>Whether standard errors are wanted. A bootstrap replicate needs none.</summary>
    public bool Variance { get; init; } = true;

    /// <summary>
    /// Each row's cluster, with the rows of one cluster next to each other. With it, the variance of a Cox or logistic model is the
    /// sandwich, with no small-sample factor.
    /// </summary>
    public ArraySegment<int>? Cluster { get; init; }

    /// <summary>Whether a Cox or logistic model has Firth's penalty.</summary>
    public bool Firth { get; init; }
}

/// <summary>A fitted regression. Its coefficients are those of its terms, in order and in the terms' own units.</summary>
public class Fit
{
    private readonly double[] coefficients;
    private readonly double[]? variances;

    internal Fit(IReadOnlyList<Term> terms, Maximum maximum, double[] coefficients, double[]? variances)
    {
        Terms = terms;
        Maximum = maximum;
        this.coefficients = coefficients;
        this.variances = variances;
    }

    public IReadOnlyList<Term> Terms { get; }

    public IReadOnlyList<TermStatus> Status => new ArraySegment<TermStatus>(Maximum.Status, 0, Terms.Count);

    public bool Converged => Maximum.Converged;

    /// <summary>Whether some coefficient, the intercept and the scale included, is infinite.</summary>
    public bool Separated => Array.IndexOf(Maximum.Status, TermStatus.Infinite) >= 0;

    internal Maximum Maximum { get; }

    /// <summary>The coefficient of a term.</summary>
    public double this[int term] => coefficients[term];

    /// <summary>Whether the fit converged, with a finite coefficient for this term.</summary>
    public bool Estimates(int term) => Converged && Maximum.Status[term] == TermStatus.Estimated;

    /// <summary>NaN where the term was not estimated or no variance was asked for.</summary>
    public double StandardError(int term) => variances is not null && Estimates(term) ? Math.Sqrt(variances[term]) : double.NaN;

    /// <summary>The Wald statistic of a term.</summary>
    public double Z(int term) => this[term] / StandardError(term);

    /// <summary>
    /// These coefficients on the scale of other rows, followed by <paramref name="spare"/> zeros; null if they are no use as a start.
    /// </summary>
    internal double[]? AsStartFor(ScaledTerms x, int spare)
    {
        if (!Converged || Separated || Terms.Count != x.Count)
        {
            return null;
        }

        var start = new double[x.Count + spare];
        for (var j = 0; j < x.Count; j++)
        {
            start[j] = coefficients[j] * x.Range[j];
        }

        return start;
    }

    /// <summary>The linear predictor at the means of these rows, without an intercept.</summary>
    internal double AtMeans(ScaledTerms x)
    {
        var sum = 0.0;
        for (var j = 0; j < x.Count; j++)
        {
            sum += coefficients[j] * x.Mean[j];
        }

        return sum;
    }
}
