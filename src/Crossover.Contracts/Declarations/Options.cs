using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace Crossover.Contracts;

/// <summary>
/// The values of a plugin's options, by name. <see cref="OptionKind"/> says which type holds each. In JSON it is an object.
/// </summary>
[JsonConverter(typeof(OptionsJsonConverter))]
public sealed class Options
{
    private readonly SortedList<string, object?> values;

    private Options(SortedList<string, object?> values) => this.values = values;

    public static Options None { get; } = new(new SortedList<string, object?>(StringComparer.Ordinal));

    /// <summary>Every value, in the ordinal order of the names. An unset option is null or absent.</summary>
    public IReadOnlyDictionary<string, object?> Values => values.AsReadOnly();

    /// <summary>The option's value, or its default where there is no entry for it.</summary>
    public T Get<T>(Option<T> option) => (values.TryGetValue(option.Name, out var given) ? given : option.Default) switch
    {
        null => default!,
        T value => value,
        double whole when typeof(T) == typeof(int) => (T)(object)checked((int)whole),
        // JSON does not say what an empty list is a list of.
        IReadOnlyList<string> { Count: 0 } when Array.Empty<double>() is T none => none,
        _ => throw new ArgumentException($"The option '{option.Name}' does not hold a value of the kind {option.Kind}.", nameof(option)),
    };

    /// <summary>These options with one value set.</summary>
    public Options With(string name, object? value) => new(new SortedList<string, object?>(values, StringComparer.Ordinal)
    {
        [name] = value switch
        {
            null or bool or double or string or Options => value,
            int whole => (double)whole,
            IEnumerable<double> numbers => numbers.ToImmutableArray(),
            IEnumerable<string> words => words.ToImmutableArray(),
            _ => throw new ArgumentException($"The option '{name}' cannot hold a {value.GetType().Name}.", nameof(value)),
        },
    });

    /// <summary>These options with an entry for each declared one, so that a later change of default cannot change them.</summary>
    public Options WithDefaults(IEnumerable<Option> declared) => declared.Aggregate(this, (filled, option) =>
        !values.TryGetValue(option.Name, out var given) ? filled.With(option.Name, option.Default)
        : given is Options group ? filled.With(option.Name, group.WithDefaults(option.Fields))
        : filled);
}
