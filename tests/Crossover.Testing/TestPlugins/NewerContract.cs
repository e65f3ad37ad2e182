// Built twice: as the contract of a later release, and as a plugin for it.
#if CONTRACT
[assembly: System.Reflection.AssemblyVersion("99.0.0.0")]

namespace Crossover.Contracts;

public interface IMethod;
#else
public sealed class Later : Crossover.Contracts.IMethod;
#endif
