using System.Globalization;
using System.Text.Json;
using Crossover.Contracts;
using Crossover.Ledger;
using Crossover.Reports.Text;

namespace Crossover.Cli.Results;

/// <summary>Numbers with the report's precision, in characters that can be pasted into a script.</summary>
internal static class EstimateText
{
    public const string HazardRatio = "hr";

    private const int LongestValue = 80;

    public static Estimate? Estimate(this RecordedAnalysis analysis, string name) => analysis.Result?.Estimates.GetValueOrDefault(name);

    public static string Value(string name, double? value) => Pasteable(Format(name)(value));

    public static string? Limits(string name, Estimate? estimate) =>
        Numbers.Range(estimate?.Lower, estimate?.Upper, Format(name)) is { } range ? Pasteable(range) : null;

    public static string? WithLimits(string name, Estimate? estimate) =>
        estimate is null ? null : Pasteable(Numbers.WithRange(estimate.Value, estimate.Lower, estimate.Upper, Format(name)));

    public static string When(DateTimeOffset at) => at.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss 'UTC'", CultureInfo.InvariantCulture);

    /// <summary>A value out of a result or a specification, cut short if it is a long list.</summary>
    public static string Json(JsonElement? value) => value switch
    {
        null => "nothing",
        { ValueKind: JsonValueKind.Array } list when list.GetRawText().Length > LongestValue => $"a list of {list.GetArrayLength()}",
        { } other => other.GetRawText() is { Length: > LongestValue } text ? text[..LongestValue] + "..." : other.GetRawText(),
    };

    /// <summary>The report's minus sign and dash are not on every terminal.</summary>
    public static string Plain(string text) => text.Replace('−', '-').Replace('–', '-');

    private static Func<double?, string> Format(string name) => name == HazardRatio
        ? Numbers.Ratio
        : value => value is { } number && Math.Abs(number) < 1 && name == "psi" ? Numbers.Fixed(number, 3) : Numbers.General(value);

    private static string Pasteable(string text) => Plain(text.Replace(Numbers.Undefined, "NE", StringComparison.Ordinal));
}
