using System.CommandLine;
using System.Security.Cryptography;
using Crossover.Cli.Output;
using Crossover.Host.SigningOff;

namespace Crossover.Cli.Commands;

internal static class SignOffCommand
{
    public static Command Create()
    {
        var study = StudyArguments.Study();
        var version = new Option<int>("--version") { Description = "The version to approve.", HelpName = "N", Required = true };
        var why = new Option<string?>("--why") { Description = "What was checked or approved.", HelpName = "TEXT" };
        var key = new Option<string?>("--key") { Description = "Sign with this private key (PEM; ECDSA or RSA).", HelpName = "FILE" };
        return new Command("sign-off", "Record your approval of a version.") { study, version, why, key }.Does(async call =>
        {
            var given = call.Arguments;
            using var signer = given.GetValue(key) is { } path ? ReadKey(path) : null;
            var reason = given.GetValue(why) ?? "No reason was given.";
            var request = new SignOffVersion(given.GetRequiredValue(study), given.GetValue(version), reason, call.Caller) { Key = signer };
            var signed = await call.SendAsync(request);
            call.Print(signed, terminal => Write(terminal, signed));
            return ExitCode.Done;
        });
    }

    private static AsymmetricAlgorithm ReadKey(string path) =>
        ApproverKeys.Private(NamedFile.ReadText(path, "key"), path, Environment.GetEnvironmentVariable(ApproverKeys.PassphraseVariable));

    private static void Write(Terminal terminal, SignedOff signed)
    {
        terminal.Paragraph($"{signed.By} signed off version {signed.Version} of {signed.Study}: {signed.Why}");
        terminal.Line($"Head:   {signed.Head}");
        terminal.Line($"Key:    {signed.Key ?? "none"}");
        if (signed.Report is { } report)
        {
            terminal.Line($"Report: {report}");
        }
    }
}
