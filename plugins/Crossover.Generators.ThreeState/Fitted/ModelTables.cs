namespace Crossover.Generators.ThreeState;

/// <summary>The estimates of the fitted model, whole enough for a reviewer to build it again.</summary>
internal sealed class ModelTables(SharedModel model, SwitchGain gain)
{
    private readonly (string Name, Transition Transition)[] transitions =
    [
        ("Death before the point", model.Death), ("Reaching the point", model.Crossover), ("Switching", model.Switching),
        ("Death after the point", gain.SemiMarkov.Death),
    ];

    public IEnumerable<Table> All(SecondState markov) =>
        new[] { HazardRatios(), Clocks(markov), Baselines() }.Where(table => table.Rows.Count > 0);

    private static double? Ratio(double log) => Portable.Exp(log) is var ratio && double.IsFinite(ratio) ? ratio : null;

    private Table HazardRatios() => new(
        "hazard-ratios",
        "Hazard ratios of the covariates",
        ["Term", .. transitions.Select(one => one.Name)],
        [
            .. model.Trial.Columns.Terms.Select((term, place) => new TableRow(term.Name,
            [
                .. transitions.Select(one => one.Transition.Coefficients)
                    .Select(coefficients => coefficients.Length > 0 ? Ratio(coefficients[place] / term.Scale) : null),
            ])),
        ])
    {
        Note = "Each is for one unit of a number, or against the first level of a factor. A column that changes enters at its baseline "
            + "value before the crossover point, and at its value there afterwards. A weak prior shrinks them all a little towards 1.",
    };

    private Table Clocks(SecondState markov) => new(
        "clocks",
        "The two clocks of death after the crossover point",
        ["Clock", "AIC"],
        [
            new("Restarts at the point (semi-Markov)", [gain.WithHazardRatios(restarts: true).Aic]),
            new("Runs on from randomisation (Markov)", [markov.Aic]),
        ])
    {
        Note = "The smaller AIC fits better, and a difference under about 4 says little. Both have the same terms.",
    };

    private Table Baselines() => new(
        "baseline-hazards",
        "Baseline hazards",
        ["Transition and arm", "From time", "Hazard"],
        [
            .. transitions.Append((Name: "Dropout", Transition: model.Dropout))
                .SelectMany(one => Enum.GetValues<Arm>().SelectMany(arm => Pieces(one.Name, one.Transition, arm))),
        ])
    {
        Note = "They are those of a patient at the mean of every term, in events per unit of time. Switching and death after the crossover "
            + "point count time from that point; a switch at once is a chance.",
    };

    private static IEnumerable<TableRow> Pieces(string name, Transition transition, Arm arm)
    {
        var (label, hazard) = ($"{name}, {(arm == Arm.Control ? "control" : "experimental")}", transition.Baseline(arm));
        var pieces = hazard.Starts.Where(start => hazard.Rate(start) > 0).Select(start => new TableRow(label, [start, hazard.Rate(start)]));
        return transition.Instant(arm) is > 0 and var instant
            ? pieces.Prepend(new($"{label}, at once", [0, 1 - Portable.Exp(-instant)]))
            : pieces;
    }
}
