namespace Crossover.Methods.Ipcw;

/// <summary>
/// Robins and Finkelstein (2000): those who stay in their arm stand in for like patients who were censored for switching.
/// </summary>
public sealed class CensoringWeights() : Method(new MethodDeclaration(
    "ipcw",
    "1.0.0",
    "Inverse probability of censoring weights",
    "Censors switchers at the switch, and gives more weight to similar patients who have not switched.")
{
    Assumptions =
    [
        "At every time, the confounders hold everything that bears on both switching and survival. The data cannot test this.",
        "Among patients of every kind, some do not switch. The fewer they are, the larger the weights and the less stable the result.",
        "The model of switching is right, in its terms and in when patients could switch.",
    ],
    ThreeState = "It assumes no type of crossover, and does not use the data after the switch.",
    Needs = SwitchWeights.Needs,
    Options = [SwitchModel, .. SwitchWeights.Options],
})
{
    private static readonly Option<string> SwitchModel = Option.Choice(
        "switch_model",
        ["cox", "logistic"],
        "The model of switching: Cox, or pooled logistic with a decision at the end of each interval.");

    protected override Adjustment Adjust(Sample sample) => new(sample.Get(SwitchModel) == "cox"
        ? SwitchWeights.FromCoxModels(sample)
        : SwitchWeights.FromLogisticModels(sample, followSwitchers: false));
}
