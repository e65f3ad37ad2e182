using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Crossover.Survival;

/// <summary>One column of a regression: a value for each row.</summary>
public readonly record struct Term(string Name, ArraySegment<double> Values)
{
    /// <summary>A term from a whole array.</summary>
    public Term(string name, double[] values)
        : this(name, new ArraySegment<double>(values))
    {
    }
}

/// <summary>
/// A model's terms, each less its mean and over its range. Then a covariate with a huge mean loses no digits, and one tolerance serves
/// every unit of measurement.
/// </summary>
internal sealed class ScaledTerms
{
    /// <param name="terms">The terms.</param>
    /// <param name="rows">How many rows each has.</param>
    /// <param name="spare">Columns to leave after the terms, for the model to fill.</param>
    public ScaledTerms(IReadOnlyList<Term> terms, int rows, int spare)
    {
        Terms = terms;
        Columns = new Columns(terms.Count + spare, rows);
        Mean = new double[terms.Count];
        Range = new double[terms.Count];
        for (var j = 0; j < terms.Count; j++)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(terms[j].Values.Count, rows, nameof(terms));
            (Mean[j], Range[j]) = rows == 0 ? (0, 1) : Scale(terms[j].Values, Columns[j]);
        }
    }

    public IReadOnlyList<Term> Terms { get; }

    public Columns Columns { get; }

    public double[] Mean { get; }

    public double[] Range { get; }

    public int Count => Mean.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Mean, double Range) Scale(ReadOnlySpan<double> values, Span<double> scaled)
    {
        // Measured from the first value, which also fills the padding, a constant column is exactly 0.
        var origin = values[0];
        values.CopyTo(scaled);
        scaled[values.Length..].Fill(origin);
        var vectors = Lanes.Of(scaled);
        Vec sum = Vec.Zero, least = Vec.Zero, most = Vec.Zero;
        foreach (ref var x in vectors)
        {
            x -= Lanes.All(origin);
            sum += x;
            least = Vector512.ConditionalSelect(Vector512.LessThan(x, least), x, least);
            most = Vector512.ConditionalSelect(Vector512.GreaterThan(x, most), x, most);
        }

        double low = 0, high = 0;
        for (var lane = 0; lane < Lanes.Width; lane++)
        {
            low = Math.Min(low, least[lane]);
            high = Math.Max(high, most[lane]);
        }

        var shift = Lanes.Sum(sum) / values.Length;
        var range = high > low ? high - low : 1;
        var inverse = 1 / range;
        foreach (ref var x in vectors)
        {
            x = (x - Lanes.All(shift)) * inverse;
        }

        scaled[values.Length..].Clear();
        return (origin + shift, range);
    }
}
