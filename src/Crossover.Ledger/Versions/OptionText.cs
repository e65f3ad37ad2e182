using System.Collections;
using System.Globalization;
using Crossover.Contracts;

namespace Crossover.Ledger;

/// <summary>An option's value as a plan would give it.</summary>
internal static class OptionText
{
    /// <summary>A life table has a hundred rows, and nobody reads them in a line.</summary>
    private const int LongestList = 12;

    public static string Of(object? value) => value switch
    {
        null => "not set",
        bool flag => flag ? "true" : "false",
        double number => number.ToString(CultureInfo.InvariantCulture),
        string text => text,
        Options group => $"{{{string.Join(", ", group.Values.Where(f => f.Value is not null).Select(f => $"{f.Key}: {Of(f.Value)}"))}}}",
        IEnumerable list => Of([.. list.Cast<object>()]),
        _ => throw new ArgumentException($"An option cannot hold a {value.GetType().Name}.", nameof(value)),
    };

    private static string Of(List<object> list) => list.Count > LongestList
        ? $"[{Of(list[0])}, {Of(list[1])}, ... {list.Count} values]"
        : $"[{string.Join(", ", list.Select(item => Of(item)))}]";
}
