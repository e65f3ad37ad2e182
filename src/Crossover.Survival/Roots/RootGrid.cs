namespace Crossover.Survival;

/// <summary>
/// A step function on a grid of 0.04 around 0, which can be widened to ±6. A point where it is NaN is skipped: it is no crossing.
/// </summary>
internal sealed class RootGrid
{
    /// <summary>The farthest from 0 that the grid is widened.</summary>
    public const double Limit = 6;

    /// <summary>The distance between two points.</summary>
    public const double Step = 1.0 / PointsPerUnit;

    private const int PointsPerUnit = 25, MostPoints = (int)Limit * PointsPerUnit;

    private readonly Func<double, double> function;
    private readonly List<(double X, double Value)> points = [];
    private int edge;

    /// <param name="function">The function.</param>
    /// <param name="reach">The grid runs from minus this to this at first.</param>
    public RootGrid(Func<double, double> function, double reach)
    {
        this.function = function;
        edge = (int)Math.Round(reach * PointsPerUnit);
        points.AddRange(Evaluate(-edge, edge));
    }

    /// <summary>The points at which the function is defined, in order.</summary>
    public IReadOnlyList<(double X, double Value)> Points => points;

    /// <summary>Widens the grid on each side, unless it is at its limit.</summary>
    public bool Widen(double by)
    {
        var old = edge;
        edge = Math.Min(edge + (int)Math.Round(by * PointsPerUnit), MostPoints);
        points.InsertRange(0, Evaluate(-edge, -old - 1));
        points.AddRange(Evaluate(old + 1, edge));
        return edge > old;
    }

    /// <summary>Whether the function lies on both sides of a level.</summary>
    public bool Crosses(double level) => points.Exists(point => point.Value > level) && points.Exists(point => point.Value <= level);

    /// <summary>Every place, in order and refined, where the function passes a level between two neighbours on the grid.</summary>
    public List<Bracket> Crossings(double level)
    {
        var crossings = new List<Bracket>();
        for (var k = 1; k < points.Count; k++)
        {
            var above = points[k - 1].Value > level;
            if (above != points[k].Value > level
                && new Bracket(points[k - 1].X, points[k].X).Bisect(x => function(x) - level, above) is { } crossing)
            {
                crossings.Add(crossing);
            }
        }

        return crossings;
    }

    private List<(double, double)> Evaluate(int first, int last)
    {
        var values = new List<(double, double)>();
        for (var k = first; k <= last; k++)
        {
            var x = (double)k / PointsPerUnit;
            if (function(x) is var value && !double.IsNaN(value))
            {
                values.Add((x, value));
            }
        }

        return values;
    }
}
