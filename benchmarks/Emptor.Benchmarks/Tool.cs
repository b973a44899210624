using System.Diagnostics;

namespace Emptor.Benchmarks;

/// <summary>Starts the programs that were built beside this one.</summary>
internal static class Tool
{
    public static ProcessStartInfo Project(string name, params IEnumerable<string> arguments)
    {
        string configuration = new DirectoryInfo(AppContext.BaseDirectory).Name;
        string program = Path.Combine(AppContext.BaseDirectory, "..", "..", name, configuration, $"{name}.dll");
        return Dotnet(program, arguments);
    }

    public static ProcessStartInfo Emptor(params IEnumerable<string> arguments) => Project("Emptor.Cli", arguments);

    /// <summary>The tool of another build, given as its Emptor.Cli.dll, or else this one's.</summary>
    public static ProcessStartInfo EmptorOf(string? build, IEnumerable<string> arguments) =>
        build is null ? Emptor(arguments) : Dotnet(build, arguments);

    /// <summary>Starts it, and drops what it writes to standard error.</summary>
    public static Process Launch(this ProcessStartInfo start)
    {
        var process = Process.Start(start) ?? throw new InvalidOperationException("dotnet did not start.");
        process.BeginErrorReadLine();
        return process;
    }

    public static string Output(this ProcessStartInfo start)
    {
        using var process = start.Launch();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException($"{string.Join(' ', start.ArgumentList)} failed.");
    }

    private static ProcessStartInfo Dotnet(string program, IEnumerable<string> arguments) =>
        new("dotnet", [program, .. arguments]) { RedirectStandardOutput = true, RedirectStandardError = true };
}
