namespace Crossover.Intake;

/// <summary>A file exactly as it came.</summary>
/// <param name="Name">What the plan or the command calls it.</param>
/// <param name="Bytes">Its contents.</param>
internal sealed record SourceFile(string Name, byte[] Bytes);

/// <summary>Where the files that a plan names come from.</summary>
internal interface IFileSource
{
    /// <exception cref="IntakeException">
    /// There is no such file, it cannot be read, or it has more than <paramref name="limit"/> bytes.
    /// </exception>
    SourceFile Read(string name, int limit = Limits.FileBytes);
}
