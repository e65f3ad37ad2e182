using System.Collections.Concurrent;
using System.Diagnostics.Tracing;
using System.Reflection;
using System.Runtime.Loader;

namespace Crossover.StartUpProfile;

/// <summary>Hears from the runtime of each method that it compiles.</summary>
internal sealed class CompiledMethods : EventListener
{
    private const EventKeywords Compiler = (EventKeywords)0x10;
    private const int MethodLoaded = 143;
    private const uint IsDynamic = 1;

    private readonly ConcurrentQueue<nint> handles = new();

    /// <summary>Those that are generic, or belong to a generic type, in the order of their names.</summary>
    public IEnumerable<MethodBase> Generic()
    {
        // Events arrive a moment after they happen.
        Thread.Sleep(TimeSpan.FromSeconds(2));
        return handles.ToArray()
            .Select(handle => MethodBase.GetMethodFromHandle(RuntimeMethodHandle.FromIntPtr(handle), default)!)
            .Where(method => method.DeclaringType is { } owner && (owner.IsGenericType || method.IsGenericMethod))
            .Where(method => IsOfTheCommand(method.DeclaringType!))
            .Where(method => !method.IsGenericMethod || method.GetGenericArguments().All(IsOfTheCommand))
            .Distinct()
            .OrderBy(method => $"{method.DeclaringType} {method}", StringComparer.Ordinal);
    }

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name == "Microsoft-Windows-DotNETRuntime")
        {
            EnableEvents(eventSource, EventLevel.Verbose, Compiler);
        }
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        if (eventData is { EventId: MethodLoaded, Payload: [ulong handle, _, _, _, uint token, uint flags, ..] }
            && token != 0 && (flags & IsDynamic) == 0)
        {
            handles.Enqueue((nint)handle);
        }
    }

    /// <summary>The command's image cannot hold code for a plugin's types, which are loaded apart from it.</summary>
    private static bool IsOfTheCommand(Type type) => type.HasElementType
        ? IsOfTheCommand(type.GetElementType()!)
        : AssemblyLoadContext.GetLoadContext(type.Assembly) == AssemblyLoadContext.Default
            && type.Assembly != typeof(CompiledMethods).Assembly
            && !type.Assembly.IsDynamic
            && type.GenericTypeArguments.All(IsOfTheCommand);
}
