namespace Crossover.Intake.Tests;

public class AdamTests
{
    internal static readonly SourceFile Adtte = Text("adtte.csv", """
        USUBJID,PARAMCD,AVAL,CNSR,AGE
        001,OS,30,0,60
        001,PFS,10,0,60
        002,OS,20,2,70
        002,PFS,20,1,70
        """);

    internal static readonly SourceFile Adsl = Text("adsl.csv", """
        USUBJID,TRT01P,RANDDT,PDDT,XODT,DCUTDT,AGE,ITTFL
        2,Drug,2024-02-01,,,2024-12-31,1,Y
        1,Placebo,2024-01-01,2024-01-10,2024-01-12,2024-12-31,1,Y
        3,Placebo,,,,,1,N
        """);

    internal static readonly SourceFile Advs = Text("advs.csv", """
        USUBJID,PARAMCD,ADT,AVAL
        001,ECOG,2024-01-10,3
        001,ECOG,2024-01-01,1
        001,ECOG,2023-12-20,0
        001,ECOG,2024-01-10,2
        001,NA,2024-01-15,140
        001,ECOG,2024-01-20,
        001,ECOG,2024-01-30,4
        002,ECOG,2024-01-25,0
        002,NA,2024-02-01,135
        """);

    private const string Keys = "where: {PARAMCD: os}, join: [{file: adsl.csv}], unit: days, id: USUBJID, arm: TRT01P, experimental: Drug, "
        + "origin: RANDDT, time: AVAL, censored: CNSR, progression: PDDT, switch: XODT";

    private const string Visits = ", visits: {file: advs.csv, time: ADT, name: PARAMCD, value: AVAL}";

    [Fact]
    public void A_join_adds_columns_by_id_and_on_a_clash_the_first_file_stands()
    {
        var import = Load(Keys, Adtte, Adsl);

        Assert.Equal(["001", "002"], import.Trial.Patients.Ids.ToArray());
        Assert.Equal([Arm.Control, Arm.Experimental], import.Trial.Patients.Arm.ToArray());
        Assert.Equal([12, double.NaN], import.Trial.Patients.Switch.ToArray());
        Assert.Equal([10, double.NaN], import.Trial.Patients.Find("PDDT").Values.ToArray());
        Assert.Equal([60, 70], import.Trial.Patients.Find("AGE").Values.ToArray());
        Assert.Equal([Adtte.Bytes, Adsl.Bytes], import.Files.Select(file => file.Bytes));
    }

    [Fact]
    public void Visits_carry_forward_with_day_1_as_baseline_and_the_later_of_two_rows_standing()
    {
        var patients = Load(Keys + Visits, Adtte, Adsl, Advs).Trial.Patients;

        Assert.Equal([0, 10, 15, 0], patients.IntervalStart.ToArray());
        Assert.Equal([1, 2, 2, 0], patients.Find("ECOG").Values.ToArray());
        Assert.Equal([double.NaN, double.NaN, 140, 135], patients.Find("NA").Values.ToArray());
    }

    [Fact]
    public void Dates_and_the_baseline_day_follow_the_unit()
    {
        var inWeeks = Text("adtte.csv", "USUBJID,PARAMCD,AVAL,CNSR\n001,OS,4,0\n002,OS,3,1");

        var patients = Load(Keys.Replace("days", "weeks") + Visits, inWeeks, Adsl, Advs).Trial.Patients;

        Assert.Equal([0, 10 / 7.0, 15 / 7.0, 0], patients.IntervalStart.ToArray());
    }

    [Fact]
    public void Visits_with_a_column_each_cut_the_intervals_of_the_main_file_and_start_from_its_values()
    {
        var main = Text("trial.csv", "id,arm,from,os,died,line,ldh\na,Drug,0,10,0,1,100\na,Drug,10,30,1,2,100\nb,Control,0,9,1,1,200");
        var visits = Text("visits.csv", "patient,day,ldh,site\na,5,110,x\na,10,120,\na,20,,y\nb,1,210,x");

        var patients = Load(Roles + ", start: from, visits: {file: visits.csv, id: patient, time: day}", main, visits).Trial.Patients;

        Assert.Equal([0, 5, 10, 20, 0], patients.IntervalStart.ToArray());
        Assert.Equal([1, 1, 2, 2, 1], patients.Find("line").Values.ToArray());
        Assert.Equal([100, 110, 120, 120, 210], patients.Find("ldh").Values.ToArray());
        Assert.Equal([double.NaN, 0, 0, 1, 0], patients.Find("site").Values.ToArray());
    }

    [Fact]
    public void A_join_must_find_each_patient_exactly_once()
    {
        var adsl = System.Text.Encoding.UTF8.GetString(Adsl.Bytes);

        Refused("id-not-found", () => Load(Keys, Adtte, Text("adsl.csv", adsl.Replace("\n2,", "\n9,"))), "1 patient", "002");
        Refused("duplicate-patient", () => Load(Keys, Adtte, Text("adsl.csv", adsl.Replace("\n3,", "\n1,"))), "001 (line 4");
    }

    [Fact]
    public void Where_may_use_a_joined_column_and_a_value_that_no_row_has_is_an_error()
    {
        Assert.Equal(2, Load(Keys.Replace("PARAMCD: os", "ITTFL: yes, PARAMCD: [OS]"), Adtte, Adsl).Trial.Patients.Count);
        Refused("no-rows", () => Load(Keys.Replace(": os", ": [OS, PFF]"), Adtte, Adsl), "Did you mean 'PFS'?");
        Refused("duplicate-patient", () => Load(Keys.Replace("where: {PARAMCD: os}, ", ""), Adtte, Adsl), "`where`");
    }

    [Fact]
    public void A_date_before_randomisation_is_refused_even_on_the_eve() => Refused("negative-time",
        () =>
            Load(Keys, Adtte, Text("adsl.csv", System.Text.Encoding.UTF8.GetString(Adsl.Bytes).Replace("2024-01-10", "2023-12-31"))),
                "before `origin`");

    [Fact]
    public void External_patients_get_the_unit_the_spelling_and_the_levels_of_the_trial()
    {
        var plan = $"study: s\ndata: {{file: trial.csv, {Roles}}}\nexternal: {{file: x.csv, unit: weeks, id: n, time: t, event: "
            + $"d}}\nanalyses: [{{method: plain}}]";

        var trial = Prepare(plan, Text("trial.csv", Clean), Text("x.csv", "n,t,d,REGION\nx,2,1,EUROPE\ny,3,0,Africa")).Import.Trial;

        Assert.Equal([14, 21], trial.External.Time.ToArray());
        Assert.Equal(["Africa", "Amériques", "Asia", "Europe"], trial.Patients.Find("region").Levels.ToArray());
        Assert.Equal([1, 3, 3, 2], trial.Patients.Find("region").Values.ToArray());
        Assert.Equal(Json(trial.Patients.Find("region") with { Values = [3, 0] }), Json(Assert.Single(trial.External.Covariates)));
    }
}
