using System.Text.Json;
using Crossover.Host.Work;
using Crossover.Ledger;
using Crossover.Reports.Documents;
using Crossover.Simulation;

namespace Crossover.Host.Simulations;

/// <summary>A simulation study as the record holds it. This is the way that a replay computes it: whole, and on this machine.</summary>
internal sealed class SimulationWork(WorkspaceSettings settings) : IWorkKind
{
    public const string Name = "simulation";

    public string Kind => Name;

    public async Task<JsonElement> ComputeAsync(WorkInputs inputs, CancellationToken cancellation)
    {
        var study = HostedStudy.Of(StudyJson.To<StudySpecification>(inputs.Specification), inputs.Plugins);
        return (await HostedStudy.Runner(settings, inputs.Caller).RunAsync(study, cancellation)).ToJson();
    }

    public Document Report(RecordedVersion version) => StudyReport.Of(version);
}
