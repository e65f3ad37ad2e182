namespace Crossover.Survival.Tests.Parametric;

public class GeneralisedGammaTests
{
    // From R's pgamma and dgamma, on both sides of each change of formula and far into the tails.
    [Theory]
    [InlineData(0.001, -2, -0.02306820477205, 0.05532459326309)]
    [InlineData(0.001, 3, -6.613748988446, 3.288090479403)]
    [InlineData(-0.05, 9, -37.96277159915, 7.332848757245)]
    [InlineData(0.05, 30, -797.8389476252, 69.69806973215)]
    [InlineData(0.15, -2.6, -0.008461969645579, 0.02039109352914)]
    [InlineData(0.199, 2, -4.29092868487, 2.929134568716)]
    [InlineData(0.201, 2, -4.296416840765, 2.935443028615)]
    [InlineData(-0.19, 2.2, -3.762883872718, 2.066052848613)]
    [InlineData(-0.7, 12, -16.41848812362, 1.428355839956)]
    [InlineData(-0.7, -3, -1.128586779956e-06, 1.239043795087e-05)]
    [InlineData(1, 3, -20.08553692319, 20.08553692319)]
    [InlineData(2.5, -9, -0.02216213762004, 0.008963816832657)]
    [InlineData(2.5, 1.5, -10.27834662954, 18.88281435501)]
    [InlineData(-12, 0.1, -0.03889143128638, 0.08316041224853)]
    [InlineData(12, 0.45, -7.318498438245, 27.19419553497)]
    public void The_tail_and_the_hazard_are_those_of_R(double q, double z, double logSurvival, double hazard)
    {
        var tail = new GeneralisedGamma(q).Tail(Lanes.All(z));

        Assert.Equal(logSurvival, tail.LogSurvival[0], 1e-11 * Math.Max(1, -logSurvival));
        Assert.Equal(hazard, tail.Hazard[0], 1e-10 * hazard);
    }

    [Fact]
    public void The_tail_is_the_incomplete_gamma_function_for_every_shape()
    {
        for (var q = -3.01; q < 3; q += 0.06)
        {
            for (var z = -5.0; z < 5; z += 0.23)
            {
                Assert.Equal(PlainModels.Prentice(q, z), Math.Exp(new GeneralisedGamma(q).Tail(Lanes.All(z)).LogSurvival[0]), 1e-10);
            }
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-12)]
    [InlineData(-1e-170)]
    public void At_a_shape_of_zero_it_is_normal(double q) =>
        Assert.Equal(Math.Log(Normal.Cdf(-1.5)), new GeneralisedGamma(q).Tail(Lanes.All(1.5)).LogSurvival[0], 1e-11);
}
