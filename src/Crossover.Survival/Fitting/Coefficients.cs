namespace Crossover.Survival;

/// <summary>Takes a maximum over <see cref="ScaledTerms"/> back to the terms' own units.</summary>
internal static class Coefficients
{
    /// <summary>Each term's coefficient, over <paramref name="divisor"/>.</summary>
    public static double[] Of(Maximum maximum, ScaledTerms x, double divisor = 1)
    {
        var coefficients = new double[x.Count];
        for (var j = 0; j < x.Count; j++)
        {
            coefficients[j] = maximum.At[j] / x.Range[j] / divisor;
        }

        return coefficients;
    }

    /// <summary>Their variances as the settings ask: none, the inverse information, or the sandwich of the rows' scores.</summary>
    public static double[]? Variances(Maximum maximum, ScaledTerms x, FitSettings settings, Func<Columns> scores)
    {
        if (!settings.Variance || !maximum.Converged)
        {
            return null;
        }

        var size = maximum.At.Length;
        var variances = settings.Cluster is { } cluster
            ? Sandwich(maximum.Information, scores(), cluster)
            : [.. maximum.Information.Inverse().Where((_, cell) => cell % (size + 1) == 0)];
        return [.. x.Range.Select((range, j) => variances[j] / (range * range))];
    }

    /// <summary>The diagonal of Σ d d' over the clusters, where d is the inverse information times the cluster's score.</summary>
    private static double[] Sandwich(Cholesky information, Columns scores, ReadOnlySpan<int> cluster)
    {
        var (variances, influence) = (new double[scores.Count], new double[scores.Count]);
        for (int first = 0, next = 0; first < cluster.Length; first = next)
        {
            while (next < cluster.Length && cluster[next] == cluster[first])
            {
                next++;
            }

            for (var j = 0; j < influence.Length; j++)
            {
                influence[j] = 0;
                foreach (var score in scores[j][first..next])
                {
                    influence[j] += score;
                }
            }

            information.Solve(influence);
            for (var j = 0; j < influence.Length; j++)
            {
                variances[j] += influence[j] * influence[j];
            }
        }

        return variances;
    }
}
