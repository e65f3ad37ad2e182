namespace Crossover.Contracts;

/// <summary>A validated two-arm trial, as every method sees it.</summary>
/// <param name="Unit">The unit of every time in the trial, and of every option that is a time.</param>
/// <param name="ControlLabel">What the data call the control arm.</param>
/// <param name="ExperimentalLabel">What the data call the experimental arm.</param>
/// <param name="Patients">The randomised patients.</param>
public sealed record Trial(TimeUnit Unit, string ControlLabel, string ExperimentalLabel, Cohort Patients)
{
    /// <summary>Patients from outside the trial who never had the experimental treatment, in the same unit.</summary>
    public Cohort? External { get; init; }

    /// <summary>Whether the plan gave the data this role.</summary>
    public bool Has(DataRole role) => role switch
    {
        DataRole.Cutoff => !Patients.Cutoff.IsEmpty,
        DataRole.Progression => !Patients.Progression.IsEmpty,
        DataRole.Switch => !Patients.Switch.IsEmpty,
        DataRole.Phase => !Patients.Phase.IsEmpty,
        DataRole.TreatmentEnd => !Patients.TreatmentEnd.IsEmpty,
        DataRole.External => External is not null,
        _ => false,
    };
}

/// <summary>The unit of time. A year is 365.25 days, and a month a twelfth of that.</summary>
public enum TimeUnit
{
    Days,
    Weeks,
    Months,
    Years,
}

/// <summary>Converts between units of time.</summary>
public static class TimeUnits
{
    /// <summary>How many days the unit has.</summary>
    public static double InDays(this TimeUnit unit) => unit switch
    {
        TimeUnit.Days => 1,
        TimeUnit.Weeks => 7,
        TimeUnit.Months => 365.25 / 12,
        _ => 365.25,
    };

    /// <summary>How many of the unit make a year.</summary>
    public static double PerYear(this TimeUnit unit) => TimeUnit.Years.InDays() / unit.InDays();
}

/// <summary>A part of the data that a plan may leave out. Its plan key is its name in snake case.</summary>
public enum DataRole
{
    Cutoff,
    Progression,
    Switch,
    Phase,
    TreatmentEnd,
    External,
}

/// <summary>A randomised group.</summary>
public enum Arm : byte
{
    Control,
    Experimental,
}
