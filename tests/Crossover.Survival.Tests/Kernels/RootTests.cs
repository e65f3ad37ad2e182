namespace Crossover.Survival.Tests.Kernels;

public class RootTests
{
    private static double Stairs(double x, double root) => Math.Floor((root - x) * 50) + 0.5;

    [Fact]
    public void The_grid_finds_every_crossing_to_a_millionth() => Assert.Equal(
        [-1.3, 0.11, 0.7],
        new RootGrid(x => Math.Sign((x + 1.3) * (x - 0.11) * (x - 0.7)), 2).Crossings(0).Select(root => root.Middle),
        (a, b) => Math.Abs(a - b) < 1e-6);

    [Fact]
    public void The_grid_widens_to_six_and_no_further()
    {
        var grid = new RootGrid(x => Stairs(x, -5.5), 2);
        Assert.False(grid.Crosses(0));
        Assert.Equal([true, true, true, true, false], Enumerable.Range(0, 5).Select(_ => grid.Widen(1)));
        Assert.Equal(-5.5, Assert.Single(grid.Crossings(0)).Middle, 1e-6);
    }

    [Fact]
    public void A_stretch_where_the_function_is_undefined_is_no_crossing() => Assert.Equal(
        1.01, Assert.Single(new RootGrid(x => x < -1 ? -1 : x < 0 ? double.NaN : 1.01 - x, 2).Crossings(0)).Middle, 1e-6);

    [Theory]
    [InlineData(0.013, -50)]
    [InlineData(-4.2, -50)]
    [InlineData(0.9, 50)]
    [InlineData(0.9, double.NaN)]
    public void A_root_is_bracketed_from_a_guess_even_if_the_slope_misleads(double root, double slope)
    {
        var bracket = Bracket.Near(x => Stairs(x, root), 0, slope, 6).Value;
        Assert.InRange(root, bracket.Below - 1e-12, bracket.Above + 1e-12);
        Assert.InRange(bracket.Above - bracket.Below, 0, 1e-6);
    }

    [Fact]
    public void No_bracket_is_given_where_there_is_no_root() => Assert.Null(Bracket.Near(x => Stairs(x, 6.5), 0, -50, 6));
}
