using Crossover.Contracts;

namespace Crossover.Host.Plugins;

/// <summary>A method whose every fault, in a guarded call, arrives as an <see cref="AnalysisException"/>.</summary>
internal sealed class LoadedMethod(IMethod method, MethodDeclaration declaration, PluginPackage package)
    : PluginPart(package, declaration.Id, declaration.Version, declaration.Options)
{
    public LoadedMethod(IMethod method, PluginPackage package)
        : this(method, method.Declaration, package)
    {
    }

    /// <summary>Unguarded, for a caller that has a guard of its own.</summary>
    public IMethod Method { get; } = method;

    public MethodDeclaration Declaration { get; } = declaration;

    private string Subject => $"The method '{Id}' of the plugin {Package.Name}";

    public Task<Readiness> CheckAsync(Trial trial, Options options, TimeSpan limit, CancellationToken cancellation) => GuardedCall.RunAsync(
        Subject,
        _ => Method.Check(trial, options) is { Options: not null, Problems: not null } readiness ? readiness : throw GaveNothing(),
        limit,
        cancellation);

    /// <param name="trial">The data.</param>
    /// <param name="options">As <see cref="CheckAsync"/> resolved them.</param>
    /// <param name="context">How to run.</param>
    /// <param name="limit">How long the method may go without reporting a new step.</param>
    public Task<AnalysisResult> AnalyseAsync(Trial trial, Options options, AnalysisContext context, TimeSpan limit) => GuardedCall.RunAsync(
        Subject,
        call => Method.Analyse(trial, options, Watched(context, call)) is { Estimates: not null } result ? result : throw GaveNothing(),
        limit,
        context.Cancellation);

    private static AnalysisContext Watched(AnalysisContext context, GuardedCall call)
    {
        var lastDone = -1;
        return context with
        {
            Cancellation = call.Cancellation,
            Progress = (done, total) =>
            {
                if (!call.Cancellation.IsCancellationRequested && Interlocked.Exchange(ref lastDone, done) != done)
                {
                    call.ShowLife();
                    context.Progress?.Invoke(done, total);
                }
            },
        };
    }

    private AnalysisException GaveNothing() => new(PluginFaults.Threw, $"{Subject} returned nothing. Tell the plugin's author.");
}
