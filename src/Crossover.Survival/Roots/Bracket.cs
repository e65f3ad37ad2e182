namespace Crossover.Survival;

/// <summary>Two points, at most a millionth apart once refined, between which a function changes sign.</summary>
public readonly record struct Bracket(double Below, double Above)
{
    private const double Tolerance = 1e-6;

    public double Middle => (Below + Above) / 2;

    /// <summary>Halves the bracket until it is narrow. Null if the function is not defined (NaN) on the way.</summary>
    /// <param name="function">The function, which may jump.</param>
    /// <param name="positiveBelow">Whether it is positive at <see cref="Below"/>.</param>
    public Bracket? Bisect(Func<double, double> function, bool positiveBelow)
    {
        var bracket = this;
        while (bracket.Above - bracket.Below > Tolerance)
        {
            var value = function(bracket.Middle);
            if (double.IsNaN(value))
            {
                return null;
            }

            bracket = value > 0 == positiveBelow ? bracket with { Below = bracket.Middle } : bracket with { Above = bracket.Middle };
        }

        return bracket;
    }

    /// <summary>Steps outward from a guess until the sign changes, and refines that. Null if it never does within the limit.</summary>
    /// <param name="function">The function, which may jump, and is NaN where it is not defined.</param>
    /// <param name="guess">The root of a similar function.</param>
    /// <param name="slope">That function's slope, which says where to look first and how far.</param>
    /// <param name="limit">The search stays between minus this and this.</param>
    public static Bracket? Near(Func<double, double> function, double guess, double slope, double limit)
    {
        var atGuess = function(guess);
        var aim = -1.2 * atGuess / slope;
        var first = double.IsFinite(aim) ? Math.CopySign(Math.Clamp(Math.Abs(aim), 0.01, 0.5), aim) : 0.04;

        // The other side is tried too, but only once the likely side has failed at four times the distance.
        Span<double> last = [guess, guess], atLast = [atGuess, atGuess];
        for (var reach = first; Math.Abs(reach) < 16 * limit; reach *= 2)
        {
            for (var side = 0; side < (reach / first < 4 ? 1 : 2); side++)
            {
                var x = Math.Clamp(side == 0 ? guess + reach : guess - reach / 4, -limit, limit);
                var value = x == last[side] ? double.NaN : function(x);
                if (double.IsNaN(value))
                {
                    continue;
                }

                if (!double.IsNaN(atLast[side]) && value > 0 != atLast[side] > 0
                    && Refine(function, x, value, last[side], atLast[side]) is { } root)
                {
                    return root;
                }

                (last[side], atLast[side]) = (x, value);
            }
        }

        return null;
    }

    /// <summary>
    /// Chandrupatla's method: inverse quadratic interpolation while the function looks smooth, and bisection where it does not.
    /// </summary>
    private static Bracket? Refine(Func<double, double> function, double a, double atA, double b, double atB)
    {
        for (var share = atA / (atA - atB); Math.Abs(b - a) > Tolerance;)
        {
            var margin = 0.45 * Tolerance / Math.Abs(b - a);
            var x = a + Math.Clamp(double.IsFinite(share) ? share : 0.5, margin, 1 - margin) * (b - a);
            var atX = function(x);
            if (double.IsNaN(atX))
            {
                return null;
            }

            // The root now lies between a and b, and c is the point given up.
            var (c, atC) = atX > 0 == atA > 0 ? (a, atA) : (b, atB);
            (b, atB) = atX > 0 == atA > 0 ? (b, atB) : (a, atA);
            (a, atA) = (x, atX);
            var (position, rise) = ((a - b) / (c - b), (atA - atB) / (atC - atB));
            share = rise * rise < position && (1 - rise) * (1 - rise) < 1 - position
                ? atA / (atB - atA) * atC / (atB - atC) + (c - a) / (b - a) * atA / (atC - atA) * atB / (atC - atB)
                : 0.5;
        }

        return new Bracket(Math.Min(a, b), Math.Max(a, b));
    }
}
