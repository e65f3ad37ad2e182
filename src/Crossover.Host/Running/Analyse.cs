using Crossover.Contracts;
using Crossover.Host.Plugins;
using MediatR;

namespace Crossover.Host.Running;

/// <summary>Computes one analysis. Every method is dispatched through this one request.</summary>
/// <param name="Name">What to call the analysis while it runs.</param>
/// <param name="Method">The method's id.</param>
/// <param name="Trial">The data.</param>
/// <param name="Options">Resolved by the method's own check.</param>
/// <param name="Caller">Told of the progress.</param>
internal sealed record Analyse(string Name, string Method, Trial Trial, Options Options, Caller Caller) : IRequest<AnalysisResult>
{
    /// <summary>The plugin out of the record. Without one, the installed method of that id computes.</summary>
    public PluginPackage? Recorded { get; init; }

    public ResultDetail Detail { get; init; } = ResultDetail.Diagnostics;
}

/// <summary>Whatever goes wrong with the plugin is thrown as an <see cref="AnalysisException"/>.</summary>
internal sealed class AnalyseHandler(Workspace workspace, WorkspaceSettings settings) : IRequestHandler<Analyse, AnalysisResult>
{
    public static AnalysisException NoSuchMethod(string id) =>
        new(PluginFaults.NotLoaded, $"No plugin has the method '{id}'. Name the folder that has it with --plugins.");

    public Task<AnalysisResult> Handle(Analyse request, CancellationToken cancellationToken)
    {
        request.Caller.Tell(request.Name);
        var context = new AnalysisContext
        {
            Threads = settings.Threads,
            Detail = request.Detail,
            Progress = (done, total) => request.Caller.Tell(request.Name, done, total),
            Cancellation = cancellationToken,
        };
        var method = Find(request) ?? throw NoSuchMethod(request.Method);
        return method.AnalyseAsync(request.Trial, request.Options, context, settings.TimeLimit);
    }

    private LoadedMethod? Find(Analyse request) => request.Recorded is { } package
        ? PluginLoader.Load(package, settings.TimeLimit).Methods.FirstOrDefault(method => method.Id == request.Method)
        : workspace.Plugins.FindMethod(request.Method);
}
