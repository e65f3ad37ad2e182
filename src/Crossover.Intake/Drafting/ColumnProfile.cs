namespace Crossover.Intake;

/// <summary>What a column looks like, for guessing its role and for showing it to someone who must choose one.</summary>
internal sealed class ColumnProfile
{
    private const int MostLabels = 12;

    public ColumnProfile(Field field)
    {
        Field = field;
        Words = UsualNames.Words(field.Name);
        var tally = field.Tally();
        Missing = tally.Where(one => field.Values.Kind(one.Code) == ValueKind.Missing).Sum(one => one.Rows);
        Distinct = tally.Count(one => field.Values.Kind(one.Code) != ValueKind.Missing);

        // A role is guessed from most of the values, so that one stray cell is then reported by the check and not hidden by the guess.
        bool Mostly(Func<Value, bool> holds) =>
            tally.Where(one => holds(field.Values[one.Code])).Sum(one => one.Rows) >= 0.9 * (field.Count - Missing);
        IsFlag = Distinct > 0 && Mostly(value => EventFlags.Flag(value) is not null);
        IsNumber = Mostly(value => value.Kind is ValueKind.Number or ValueKind.AmbiguousNumber);
        IsDate = Distinct > 0 && (Mostly(value => value.Kind is ValueKind.Date or ValueKind.AmbiguousDate)
            || Mostly(value => value.Kind == ValueKind.Number
                && (Clock.IsSerial(value.Number) || DateText.FromDigits(value.Number) is not null)));
        Labels = Distinct > 10 * MostLabels ? [] : field.Categorise(value => value.IsMissing ? null : value.Label).Labels;
    }

    public Field Field { get; }

    public string Name => Field.Name;

    public string Words { get; }

    public string Description => Field.Values.Column.Description ?? "";

    public int Missing { get; }

    public int Distinct { get; }

    public bool IsFlag { get; }

    public bool IsNumber { get; }

    public bool IsDate { get; }

    /// <summary>Whether it could hold times. A column with nothing in it could: it is that of a trial in which nobody switched.</summary>
    public bool IsTime => (IsNumber || IsDate) && !IsFlag;

    /// <summary>Its categories, if it has few.</summary>
    public IReadOnlyList<string> Labels { get; }

    public static List<ColumnProfile> Of(JoinedRows rows) =>
        [.. rows.Names.Select(name => rows.Find(name, "", new Findings())).OfType<Field>().Select(field => new ColumnProfile(field))];

    /// <summary>The first column that fits, by the first pattern that matches a whole name.</summary>
    public static ColumnProfile? Find(IEnumerable<ColumnProfile> columns, Func<ColumnProfile, bool> fits, IEnumerable<string> patterns) =>
        patterns.SelectMany(pattern => columns.Where(column => UsualNames.Matches(column.Words, pattern) && fits(column))).FirstOrDefault();

    public ColumnSummary Summary() => new(
        Name,
        Field.Values.Column.Description,
        Distinct == 0 ? "empty" : IsFlag ? "flag" : IsDate ? "date" : IsNumber ? "number" : "text",
        Missing,
        Labels.Count is > 0 and <= MostLabels ? Labels : [],
        [.. Field.Present().Take(3).Select(value => Wording.Shorten(value.Text))]);
}

/// <summary>A column of a data file.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Description">The label that SAS or Stata keeps for it.</param>
/// <param name="Kind">What most of its values are: number, date, flag or text; or empty.</param>
/// <param name="Missing">The rows without a value.</param>
/// <param name="Labels">All its values, if it has few.</param>
/// <param name="Examples">Its first values.</param>
internal sealed record ColumnSummary(
    string Name, string? Description, string Kind, int Missing, IReadOnlyList<string> Labels, IReadOnlyList<string> Examples);
