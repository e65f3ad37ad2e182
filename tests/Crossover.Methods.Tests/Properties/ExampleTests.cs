namespace Crossover.Methods.Tests.Properties;

public class ExampleTests
{
    [Fact]
    public void The_examples_data_are_the_simulated_lung_trial()
    {
        var trial = new LungTrial();
        Assert.Equal(trial.PatientRows(), File.ReadAllText(Repository.Path("examples", "lung.csv")));
        Assert.Equal(trial.VisitRows(), File.ReadAllText(Repository.Path("examples", "lung-visits.csv")));
        Assert.Equal(trial.IntervalRows(external: true), File.ReadAllText(Repository.Path("examples", "lung-external.csv")));
    }
}
