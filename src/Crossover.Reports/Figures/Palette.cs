namespace Crossover.Reports.Figures;

/// <summary>
/// Okabe and Ito's colours, which colour-blind readers can tell apart. Series differ in dash or symbol too, for grey print.
/// </summary>
internal static class Palette
{
    public static readonly Colour Ink = new(0x1c2128);
    public static readonly Colour Grey = new(0x5b6470);
    public static readonly Colour Silver = new(0x9aa2ad);
    public static readonly Colour Grid = new(0xe4e7eb);
    public static readonly Colour Shade = new(0xf1f4f7);
    public static readonly Colour White = new(0xffffff);
    public static readonly Colour Blue = new(0x0072b2);
    public static readonly Colour Vermilion = new(0xd55e00);
    public static readonly Colour Green = new(0x009e73);
    public static readonly Colour Purple = new(0xcc79a7);
    public static readonly Colour Orange = new(0xe69f00);
    public static readonly Colour Sky = new(0x56b4e9);

    public static readonly double[] Dashed = [5, 3];
    public static readonly double[] Dotted = [1.5, 2.5];

    private static readonly Colour[] Colours = [Blue, Vermilion, Green, Purple, Orange, Sky, Ink];
    private static readonly double[]?[] Dashes = [null, Dashed, [8, 2.5, 1.5, 2.5], Dotted];

    public static Colour Experimental => Blue;

    public static Colour Control => Vermilion;

    /// <summary>The pen of the series at <paramref name="index"/>. The first 28 all differ.</summary>
    public static Pen Pen(int index) => new(Colours[index % Colours.Length], 1.5, Dashes[index % Dashes.Length]);

    public static Symbol Symbol(int index) => new(Colours[index % Colours.Length], (SymbolShape)(index % 4), Hollow: index / 4 % 2 == 1);
}
