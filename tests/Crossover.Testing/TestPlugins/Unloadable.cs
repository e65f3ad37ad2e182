using Crossover.Contracts;

public sealed class Unloadable : IMethod
{
#if HANGS
    public Unloadable() => System.Threading.Thread.Sleep(System.Threading.Timeout.Infinite);
#else
    public Unloadable() => throw new System.InvalidOperationException("Thrown on purpose.");
#endif

    public MethodDeclaration Declaration => null;

    public Readiness Check(Trial trial, Options options) => null;

    public AnalysisResult Analyse(Trial trial, Options options, AnalysisContext context) => null;
}
