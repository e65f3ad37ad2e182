using System.Globalization;
using Crossover.Reports.Text;

namespace Crossover.Reports.Figures;

internal sealed record Tick(double Value, string Text);

/// <summary>An axis with its ends and its round ticks settled.</summary>
internal sealed record Scale(double Min, double Max, bool Log, IReadOnlyList<Tick> Ticks)
{
    private static readonly double[] Steps = [1, 2, 5, 10, 20, 50, 100, 200, 500];

    // From fine to coarse: the leading digits of a logarithmic axis's ticks.
    private static readonly double[][] Mantissas =
    [
        [1, 1.1, 1.2, 1.3, 1.5, 1.7, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9],
        [1, 1.5, 2, 3, 4, 5, 6, 8], [1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1],
    ];

    /// <summary>The scale with the most ticks whose labels stay apart over <paramref name="length"/> pixels.</summary>
    public static Scale Fit(Extent extent, double length, bool horizontal)
    {
        var (min, max) = Ends(extent);
        var candidates = extent.Axis.Log ? LogScales(min, max, extent.Axis) : LinearScales(min, max, extent.Axis);
        return candidates.FirstOrDefault(scale => scale.Ticks.Count >= 2 && scale.HasRoom(length, horizontal))
            ?? new Scale(min, max, extent.Axis.Log, [new Tick(min, Numbers.General(min)), new Tick(max, Numbers.General(max))]);
    }

    /// <summary>0 at <see cref="Min"/> and 1 at <see cref="Max"/>; not finite where the value has no place.</summary>
    public double Fraction(double value) => Log ? Math.Log(value / Min) / Math.Log(Max / Min) : (value - Min) / (Max - Min);

    public bool Shows(double value) => Fraction(value) is > -1e-9 and < 1 + 1e-9;

    private bool HasRoom(double length, bool horizontal)
    {
        for (var i = 1; i < Ticks.Count; i++)
        {
            var labels = (Font.Small.Width(Ticks[i - 1].Text) + Font.Small.Width(Ticks[i].Text)) / 2;
            var needed = horizontal ? Math.Max(labels + 12, Log ? 0 : Math.Max(length / 11, 36)) : Log ? 18 : 25;
            if ((Fraction(Ticks[i].Value) - Fraction(Ticks[i - 1].Value)) * length < needed)
            {
                return false;
            }
        }

        return true;
    }

    private static (double Min, double Max) Ends(Extent extent)
    {
        var axis = extent.Axis;
        var empty = extent.Low > extent.High;
        var min = axis.Min ?? (empty ? (axis.Log ? 0.5 : 0) : extent.Low);
        var max = axis.Max ?? (empty ? 1 : extent.High);
        if (max - min > 1e-9 * Math.Abs(max) && max - min > 1e-150)
        {
            return (min, max);
        }

        var margin = min == 0 ? 1 : Math.Abs(min) / 4;
        return (axis.Min ?? min - margin, min + margin);
    }

    private static IEnumerable<Scale> LinearScales(double min, double max, Axis axis)
    {
        var exponent = (int)Math.Floor(Math.Log10(max - min)) - 2;
        foreach (var multiple in Steps)
        {
            var step = multiple * PowerOfTen(exponent);
            var decimals = Math.Max(0, -exponent - (int)Math.Log10(multiple + 0.5));
            var (from, to) = (axis.Min ?? RoundedOut(min, -step), axis.Max ?? RoundedOut(max, step));
            if ((to - from) / step > 15)
            {
                continue;
            }

            var ticks = new List<Tick>();
            for (var k = Math.Ceiling((from / step) - 1e-9); k <= (to / step) + 1e-9; k++)
            {
                ticks.Add(new Tick(
                    k * step,
                    decimals > 6 && k != 0 ? Numbers.Scientific(k * step) : Numbers.Fixed(k * step, decimals > 6 ? 0 : decimals)));
            }

            yield return new Scale(from, to, Log: false, ticks);
        }
    }

    /// <summary>The next tick in the direction of <paramref name="step"/>, unless that would leave most of a step empty.</summary>
    private static double RoundedOut(double end, double step)
    {
        var tick = Math.Ceiling((end / step) - 1e-9) * step;
        return (tick - end) / step <= 0.65 || tick == 0 ? tick : end + (0.12 * step);
    }

    private static IEnumerable<Scale> LogScales(double min, double max, Axis axis)
    {
        var margin = Math.Exp(0.04 * Math.Log(max / min));
        var (from, to) = (axis.Min ?? min / margin, axis.Max ?? max * margin);
        foreach (var mantissas in Mantissas)
        {
            yield return LogScale(from, to, mantissas, decades: 1);
        }

        for (var decades = 2; decades <= 128; decades *= 2)
        {
            yield return LogScale(from, to, Mantissas[^1], decades);
        }
    }

    private static Scale LogScale(double from, double to, double[] mantissas, int decades)
    {
        var ticks = new List<Tick>();
        for (var exponent = (int)Math.Floor(Math.Log10(from) / decades) * decades; exponent <= Math.Log10(to) + 1e-9; exponent += decades)
        {
            foreach (var mantissa in mantissas)
            {
                var value = mantissa * PowerOfTen(exponent);
                if (value >= from * (1 - 1e-9) && value <= to * (1 + 1e-9))
                {
                    var text = exponent is < -4 or > 5
                        ? Numbers.Scientific(value)
                        : value.ToString("0.#####", CultureInfo.InvariantCulture);
                    ticks.Add(new Tick(value, text));
                }
            }
        }

        return new Scale(from, to, Log: true, ticks);
    }

    // Math.Pow may differ in its last bit between machines, which could gain or lose a tick at an end.
    private static double PowerOfTen(int exponent) => double.Parse($"1e{exponent}", CultureInfo.InvariantCulture);
}
