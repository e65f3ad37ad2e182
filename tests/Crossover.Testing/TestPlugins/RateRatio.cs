using System.Collections.Generic;
using Crossover.Contracts;

/// <summary>Gives as <c>hr</c> the ratio of the arms' event rates, times the factor of its own copy of Scale.</summary>
public sealed class RateRatio : IMethod
{
#if SECOND
    private const string Version = "2.0.0";
#else
    private const string Version = "1.0.0";
#endif

    public MethodDeclaration Declaration { get; } = new("rate-ratio", Version, "Rate ratio", "Compares the arms' event rates.")
    {
        Assumptions = ["Each arm's hazard is constant."],
    };

    public Readiness Check(Trial trial, Options options) => new(options, []);

    public AnalysisResult Analyse(Trial trial, Options options, AnalysisContext context)
    {
        var (events, time, patients) = (new double[2], new double[2], trial.Patients);
        for (var i = 0; i < patients.Count; i++)
        {
            events[(int)patients.Arm[i]] += patients.Event[i] ? 1 : 0;
            time[(int)patients.Arm[i]] += patients.Time[i];
        }

        return new(new Dictionary<string, Estimate> { ["hr"] = new(Scale.Factor() * (events[1] / time[1]) / (events[0] / time[0])) });
    }
}
