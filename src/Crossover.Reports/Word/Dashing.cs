namespace Crossover.Reports.Word;

/// <summary>Cuts a line into its dashes, because readers of metafiles ignore a pen's pattern or scale it as they like.</summary>
internal static class Dashing
{
    /// <summary>Each dash's points, with x and y in turn as in <paramref name="points"/>.</summary>
    public static List<double[]> Cut(double[] points, double[] pattern)
    {
        var dashes = new List<double[]>();
        List<double> piece = [points[0], points[1]];
        var (phase, left) = (0, pattern[0]);
        for (var i = 2; i < points.Length; i += 2)
        {
            var (dx, dy) = (points[i] - points[i - 2], points[i + 1] - points[i - 1]);
            var length = Math.Sqrt((dx * dx) + (dy * dy));
            for (; left < length; left += pattern[phase % pattern.Length])
            {
                double[] cut = [points[i - 2] + (dx * left / length), points[i - 1] + (dy * left / length)];
                if (phase++ % 2 == 0)
                {
                    dashes.Add([.. piece, .. cut]);
                }

                piece = [.. cut];
            }

            left -= length;
            piece.AddRange([points[i], points[i + 1]]);
        }

        return phase % 2 == 0 ? [.. dashes, [.. piece]] : dashes;
    }
}
