namespace Crossover.Generators.ThreeState;

/// <summary>A stretch of time at risk of one transition, on that transition's clock.</summary>
/// <param name="Arm">The arm, which has its own baseline hazard.</param>
/// <param name="From">When it starts.</param>
/// <param name="To">When it ends.</param>
/// <param name="Event">Whether it ends in the transition.</param>
/// <param name="Terms">The patient's value of each term.</param>
internal readonly record struct Spell(Arm Arm, double From, double To, bool Event, double[] Terms)
{
    /// <summary>
    /// Whether it is one chance at the very start of the clock, as of switching on the day of progression, and has no length.
    /// </summary>
    public bool IsInstant { get; init; }
}

/// <summary>A spell's time in one piece of a baseline hazard.</summary>
/// <param name="Piece">The piece's place among the parameters.</param>
/// <param name="Exposure">The time at risk in it.</param>
/// <param name="Event">Whether the transition came in it.</param>
/// <param name="Spell">The spell.</param>
internal readonly record struct Stay(int Piece, double Exposure, bool Event, Spell Spell);
