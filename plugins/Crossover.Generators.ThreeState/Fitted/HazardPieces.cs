namespace Crossover.Generators.ThreeState;

/// <summary>Where one arm's baseline hazard may step, and where its log rates stand among a fit's parameters.</summary>
internal sealed class HazardPieces
{
    private const int EventsInPiece = 10;
    private const int MostPieces = 8;

    private readonly int first;
    private readonly double[] starts;
    private readonly int chances;
    private readonly int taken;

    /// <param name="spells">The arm's spells.</param>
    /// <param name="first">The place of its first parameter.</param>
    public HazardPieces(Spell[] spells, int first)
    {
        this.first = first;
        starts = StartsOf([.. spells.Where(spell => spell is { Event: true, IsInstant: false }).Select(spell => spell.To).Order()]);
        chances = spells.Count(spell => spell.IsInstant);
        taken = spells.Count(spell => spell is { Event: true, IsInstant: true });
    }

    public int Count => starts.Length + (HasInstant ? 1 : 0);

    /// <summary>A chance that nobody took, or everybody, has no finite parameter.</summary>
    private bool HasInstant => taken > 0 && taken < chances;

    public IEnumerable<Stay> Split(Spell spell)
    {
        if (spell.IsInstant)
        {
            return HasInstant ? [new(first + starts.Length, 1, spell.Event, spell)] : [];
        }

        var last = PiecewiseHazard.LastAtOrBelow(starts, spell.To);
        return starts.Take(last + 1)
            .Select((start, piece) => new Stay(
                first + piece,
                (piece < last ? starts[piece + 1] : spell.To) - Math.Max(start, spell.From),
                spell.Event && piece == last,
                spell))
            .Where(stay => stay.Exposure > 0 || stay.Event);
    }

    public PiecewiseHazard Hazard(double[] parameters) =>
        starts.Length == 0 ? PiecewiseHazard.Never : new(starts, [.. parameters.Skip(first).Take(starts.Length).Select(Portable.Exp)]);

    /// <summary>The cumulative hazard of the instant.</summary>
    public double Instant(double[] parameters) =>
        HasInstant ? Portable.Exp(parameters[first + starts.Length]) : taken > 0 ? double.PositiveInfinity : 0;

    /// <summary>Steps that share the events equally, each midway between two distinct event times.</summary>
    private static double[] StartsOf(double[] events)
    {
        var pieces = Math.Clamp(events.Length / EventsInPiece, 1, MostPieces);
        var steps = Enumerable.Range(1, pieces - 1)
            .Select(piece => events[piece * events.Length / pieces - 1])
            .Where(before => before < events[^1])
            .Select(before => (before + Array.Find(events, time => time > before)) / 2);
        return events.Length == 0 ? [] : [0, .. steps.Distinct()];
    }
}
