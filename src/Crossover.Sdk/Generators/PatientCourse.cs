using Crossover.Contracts;

namespace Crossover.Sdk;

/// <summary>What would befall a simulated patient who was followed for ever. A time that never comes is infinite.</summary>
/// <param name="Arm">The randomised group.</param>
/// <param name="Death">Time to death.</param>
/// <param name="Cutoff">Time to the data cut.</param>
public readonly record struct PatientCourse(Arm Arm, double Death, double Cutoff)
{
    public double Dropout { get; init; } = double.PositiveInfinity;

    public double Progression { get; init; } = double.PositiveInfinity;

    public double Switch { get; init; } = double.PositiveInfinity;

    /// <summary>The time to death or censoring, whichever is first.</summary>
    public double FollowUp => Math.Min(Death, Math.Min(Cutoff, Dropout));

    /// <summary>The course after a switch at <paramref name="time"/> that multiplies the time left by <paramref name="factor"/>.</summary>
    public PatientCourse SwitchedAt(double time, double factor) => this with { Switch = time, Death = time + factor * (Death - time) };
}
