using System.Runtime.CompilerServices;

namespace Crossover.Survival;

/// <summary>Columns of equal length in one flat array, each padded with zeros to whole vectors.</summary>
internal sealed class Columns(int count, int rows)
{
    private readonly double[] values = Scratch.Zeros<double>(count * Lanes.Padded(rows));
    private readonly int stride = Lanes.Padded(rows);

    public int Count => count;

    /// <summary>A column with its padding.</summary>
    public Span<double> this[int column] => values.AsSpan(column * stride, stride);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Vec> Vectors(int column) => Lanes.Of(this[column]);

    /// <summary>Sets <paramref name="sum"/> to the columns times their coefficients.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Combine(ReadOnlySpan<double> coefficients, Span<Vec> sum)
    {
        sum.Clear();
        for (var j = 0; j < coefficients.Length; j++)
        {
            Lanes.AddScaled(sum, coefficients[j], Vectors(j));
        }
    }

    /// <summary>
    /// Adds sign × Σ weight x x' to the lower triangle of a matrix, for the <paramref name="size"/> columns from the first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProducts(int first, int size, ReadOnlySpan<Vec> weight, double sign, Span<double> matrix)
    {
        for (var j = 0; j < size; j++)
        {
            var x = Vectors(first + j)[..weight.Length];

            // Two sums at a time share the load of x and the weight. The last column of an odd run is done twice.
            for (var k = 0; k <= j; k += 2)
            {
                var y = Vectors(first + k)[..weight.Length];
                var z = Vectors(first + Math.Min(k + 1, j))[..weight.Length];
                Vec withY = Vec.Zero, withZ = Vec.Zero;
                for (var i = 0; i < weight.Length; i++)
                {
                    var weighted = weight[i] * x[i];
                    withY += weighted * y[i];
                    withZ += weighted * z[i];
                }

                matrix[j * size + k] += sign * Lanes.Sum(withY);
                if (k < j)
                {
                    matrix[j * size + k + 1] += sign * Lanes.Sum(withZ);
                }
            }
        }
    }
}
