namespace Crossover.Survival;

/// <summary>
/// A step function on a grid of 0.04, from −2 to 2 at first and to ±6 at most. A point where it is NaN is skipped: it is no crossing.
/// </summary>
public sealed class RootGrid
{
    /// <summary>The farthest from 0 that the grid is widened.</summary>
    public const double Limit = 6;

    private const int PointsPerUnit = 25;

    private readonly Func<double, double> function;
    private readonly List<(double X, double Value)> points = [];

    public RootGrid(Func<double, double> function)
    {
        this.function = function;
        points.AddRange(Evaluate(-Reach * PointsPerUnit, Reach * PointsPerUnit));
    }

    /// <summary>The grid runs from minus this to this.</summary>
    public int Reach { get; private set; } = 2;

    /// <summary>The points at which the function is defined, in order.</summary>
    public IReadOnlyList<(double X, double Value)> Points => points;

    /// <summary>Widens the grid by 1 on each side, unless it is at its limit.</summary>
    public bool Widen()
    {
        if (Reach >= Limit)
        {
            return false;
        }

        var edge = Reach++ * PointsPerUnit;
        points.InsertRange(0, Evaluate(-edge - PointsPerUnit, -edge - 1));
        points.AddRange(Evaluate(edge + 1, edge + PointsPerUnit));
        return true;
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
