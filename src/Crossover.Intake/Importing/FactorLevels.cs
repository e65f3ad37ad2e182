using Crossover.Contracts;

namespace Crossover.Intake;

/// <summary>Recodes factors that were read apart, so that one index means one level.</summary>
internal static class FactorLevels
{
    /// <summary>Whether one is a factor and the other holds numbers. A column with no values at all fits either.</summary>
    public static bool Clash(Covariate a, Covariate b) =>
        a.Levels.IsEmpty != b.Levels.IsEmpty && !(a.Levels.IsEmpty ? a : b).Values.All(double.IsNaN);

    /// <summary>Both with the levels of either, in the first one's spelling.</summary>
    public static (Covariate First, Covariate Second) Share(Covariate first, Covariate second)
    {
        string[] levels = [.. first.Levels.Union(second.Levels, Labels.Comparer).Order(StringComparer.Ordinal)];
        return (Recode(first, levels), Recode(second, levels));
    }

    /// <summary>The factor without the levels that no value has.</summary>
    public static Covariate Trim(Covariate factor)
    {
        var used = factor.Levels.IsEmpty ? [] : factor.Values.Where(value => value >= 0).ToHashSet();
        return Recode(factor, [.. factor.Levels.Where((_, index) => used.Contains(index))]);
    }

    private static Covariate Recode(Covariate factor, string[] levels)
    {
        if (factor.Levels.SequenceEqual(levels))
        {
            return factor;
        }

        var index = factor.Levels.Select(level => Array.FindIndex(levels, known => Labels.Comparer.Equals(known, level))).ToArray();
        return factor with
        {
            Levels = [.. levels],
            Values = [.. factor.Values.Select(value => double.IsNaN(value) ? value : index[(int)value])],
        };
    }
}
