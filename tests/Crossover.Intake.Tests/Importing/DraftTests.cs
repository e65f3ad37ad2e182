namespace Crossover.Intake.Tests;

public class DraftTests
{
    [Fact]
    public void ADaM_tables_are_recognised_in_any_order()
    {
        var draft = Draft(AdamTests.Advs, AdamTests.Adsl, AdamTests.Adtte);

        Assert.Equal(["visits", "join", "data"], draft.Files.Select(file => file.Use));
        Assert.Equal(
            "where={PARAMCD: OS} visits.time=ADT visits.name=PARAMCD visits.value=AVAL id=USUBJID arm=TRT01P experimental=Drug "
                + "origin=RANDDT time=AVAL censored=CNSR",
            Guesses(draft, "where", "visits.time", "visits.name", "visits.value", "id", "arm", "experimental", "origin", "time",
                "censored"));
    }

    [Theory]
    [InlineData("Patient ID,Treatment,OS (months),Death,Time to progression,Crossover time", "months", "Crossover time")]
    [InlineData("pid,group,futime,status,ttp,xoyrs", "days", "xoyrs")]
    public void Usual_names_give_a_plan_that_imports(string header, string unit, string switchColumn)
    {
        var draft = Draft(Text("my trial (2).csv", header + "\n1,Placebo,300,yes,100,110\n2,Novel,400,no,,"));

        Assert.Equal($"unit={unit} experimental=Novel switch={switchColumn}", Guesses(draft, "unit", "experimental", "switch"));
        Assert.Equal([110, double.NaN], draft.Import.Trial.Patients.Switch.ToArray());
        Assert.Equal("my-trial-2", draft.Keys.Text("study"));
    }

    [Fact]
    public void The_unit_of_AVAL_follows_from_the_dates_beside_it() => Assert.Equal("unit=weeks", Guesses(
        Draft(Text("t.csv", "USUBJID,TRTP,STARTDT,ADT,AVAL,CNSR\n1,A,2024-01-01,2024-01-14,2,0\n2,B,2024-01-01,2024-01-21,3,0")), "unit"));

    [Fact]
    public void What_cannot_be_guessed_is_left_to_fill_in_and_the_draft_does_not_import()
    {
        var draft = Draft(Text("t.csv", "id,arm,weight\n1,A,70\n2,B,80"));

        Assert.Equal(["data.time", "data.event"], draft.Guesses.Where(guess => guess.Value is null).Select(guess => guess.Key));
        Assert.Null(draft.Import);
        Assert.NotEmpty(draft.Problems);
    }

    [Fact]
    public void A_flag_that_denies_a_time_is_used_although_the_times_have_blanks()
    {
        var draft = Draft(Text("t.csv", "id,arm,os,died,xodt,xofl\n1,Placebo,300,1,110,Y\n2,Placebo,200,1,200,N\n3,Drug,400,0,,N"));

        Assert.Equal([110, double.NaN, double.NaN], draft.Import.Trial.Patients.Switch.ToArray());
    }

    [Theory]
    [InlineData(10, "at_risk=after-progression window=2.2 stabilised=false")]
    [InlineData(9, "at_risk=after-progression window=2.2 stabilised=false")]
    [InlineData(8, "")]
    public void When_nine_in_ten_switches_follow_progression_the_draft_says_that_only_then_could_patients_switch(int after, string options)
    {
        var control = Enumerable.Range(0, 10).Select(i => $"c{i},Placebo,30,1,{(i < after ? "1.1" : "")},{(i == 0 ? "3.3" : "2")}\n");
        var draft = Draft(Text("t.csv", $"id,arm,os,died,progression,switch\n{string.Concat(control)}e,Drug,40,0,2,20"));

        var guesses = OptionGuess.Of(draft.Import).Select(guess => $"{guess.Option}={PlanWriter.Inline(PlanWriter.Node(guess.Value))}");

        Assert.Equal(options, string.Join(' ', guesses));
    }

    private static DataDraft Draft(params SourceFile[] files) =>
        DataDraft.Of([.. files.Select(file => file.Name)], new UploadedFiles(files));

    private static string Guesses(DataDraft draft, params string[] keys) =>
        string.Join(' ', keys.Select(key => $"{key}={draft.Guesses.Single(guess => guess.Key == $"data.{key}").Value}"));
}
