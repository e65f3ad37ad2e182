using Crossover.Contracts;
using Crossover.Host.Plugins;
using Crossover.Intake;

namespace Crossover.Host.Running;

/// <summary>The installed methods, as the binding of a plan sees them.</summary>
internal static class InstalledMethods
{
    public static MethodLookup Lookup(Workspace workspace, WorkspaceSettings settings, CancellationToken cancellation) => new(
        () => workspace.Plugins.Methods.Select(method => method.Id),
        id => Find(workspace.Plugins, id) is { } method ? HandleOf(method, settings.TimeLimit, cancellation) : null);

    private static MethodHandle HandleOf(LoadedMethod method, TimeSpan limit, CancellationToken cancellation) =>
        new(method.Declaration, (trial, options) =>
            Storable(method.CheckAsync(trial, options, limit, cancellation).GetAwaiter().GetResult()));

    private static Readiness Storable(Readiness readiness) => IsFinite(readiness.Options)
        ? readiness
        : throw new AnalysisException(PluginFaults.Threw, "The method gave an option a number that is not finite. Tell its author.");

    private static bool IsFinite(object? value) => value switch
    {
        double number => double.IsFinite(number),
        IEnumerable<double> numbers => numbers.All(double.IsFinite),
        Options group => group.Values.Values.All(IsFinite),
        _ => true,
    };

    /// <summary>
    /// A plugin that did not load has not said its ids. The method may be one of them, and then the plan is not at fault.
    /// </summary>
    private static LoadedMethod? Find(PluginCatalog plugins, string id) => plugins.FindMethod(id) ?? (plugins.Failures.Count == 0
        ? null
        : throw new AnalysisException(
            PluginFaults.NotLoaded,
            $"No plugin that loaded has the method '{id}'. {string.Join(' ', plugins.Failures.Select(failure => failure.Message))}"));
}
