namespace Crossover.Reports.Figures;

/// <summary>How a point is marked.</summary>
internal sealed record Symbol(Colour Colour, SymbolShape Shape = SymbolShape.Circle, bool Hollow = false)
{
    public Shape At(double x, double y, double radius)
    {
        var fill = Hollow ? Palette.White : Colour;
        var (side, reach) = (0.88 * radius, 1.3 * radius);
        double[]? corners = Shape switch
        {
            SymbolShape.Square => [x - side, y - side, x + side, y - side, x + side, y + side, x - side, y + side],
            SymbolShape.Diamond => [x - reach, y, x, y - reach, x + reach, y, x, y + reach],
            SymbolShape.Triangle => [x - (1.1 * radius), y + side, x, y - (1.1 * radius), x + (1.1 * radius), y + side],
            _ => null,
        };
        return corners is null ? new Disc(x, y, radius, fill, Colour) : new Area(corners, fill) { Outline = Colour };
    }
}

internal enum SymbolShape
{
    Circle,
    Square,
    Diamond,
    Triangle,
}
