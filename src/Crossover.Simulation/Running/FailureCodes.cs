namespace Crossover.Simulation;

/// <summary>The codes of a replicate's failures that come from the study and not from the method.</summary>
internal static class FailureCodes
{
    /// <summary>The generator threw, so there was no trial to analyse.</summary>
    public const string Generator = "generator-failed";

    /// <summary>The method's check refused this trial.</summary>
    public const string NotReady = "not-ready";

    /// <summary>The method finished without a value for the estimand.</summary>
    public const string NoEstimate = "no-estimate";

    /// <summary>The method threw something other than its own kind of failure.</summary>
    public const string PluginFailed = "plugin-failed";

    /// <summary>The method gave no sign of life. Its analysis is given up in the whole study.</summary>
    public const string TimeLimit = "plugin-timed-out";
}
