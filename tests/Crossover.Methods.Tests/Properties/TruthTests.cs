using Crossover.Contracts;

namespace Crossover.Methods.Tests.Properties;

/// <summary>In a large trial that meets their assumptions, the methods find what would have been seen had nobody switched.</summary>
public class TruthTests
{
    private const string Options =
        "confounders: [ecog, age, poor], horizon: 400, at_risk: after-progression, window: 84, switch_model: logistic, bootstrap: 0";

    private static readonly LungPlan Large =
        new(7, 10_000) { Defaults = Options, Context = new AnalysisContext { Detail = ResultDetail.Estimates } };

    private static readonly Lazy<double> TrueMean =
        new(() => (Large with { Trial = Large.Trial with { Switching = 0 } }).Run("itt").Estimates["rmst_control"].Value.Value);

    [Theory]
    [InlineData("rpsftm")]
    [InlineData("ipe")]
    [InlineData("tse-gest")]
    public void psi_and_the_control_arms_mean_are_found(string method)
    {
        var estimates = Large.Run(method).Estimates;
        Assert.Equal(LungTrial.Psi, estimates["psi"].Value.Value, 0.07);
        Assert.Equal(TrueMean.Value, estimates["rmst_control"].Value.Value, 5.0);
    }

    [Fact]
    public void Weights_find_the_mean_that_the_comparison_as_randomised_overstates()
    {
        Assert.Equal(TrueMean.Value, Large.Run("ipcw").Estimates["rmst_control"].Value.Value, 5.0);
        Assert.True(Large.Run("itt").Estimates["rmst_control"].Value > TrueMean.Value + 10);
    }
}
