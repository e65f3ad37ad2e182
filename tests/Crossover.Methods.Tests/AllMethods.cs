using System.Reflection;
using Crossover.Contracts;

namespace Crossover.Methods.Tests;

/// <summary>The product's methods, from the plugin assemblies that were built beside the tests.</summary>
internal static class AllMethods
{
    public static IReadOnlyList<IMethod> List { get; } =
    [
        .. Directory.GetFiles(AppContext.BaseDirectory, "Crossover.Methods.*.dll").Order()
            .SelectMany(path => Assembly.Load(Path.GetFileNameWithoutExtension(path)).ExportedTypes)
            .Where(type => type.IsAssignableTo(typeof(IMethod)))
            .Select(type => (IMethod)Activator.CreateInstance(type)),
    ];
}
