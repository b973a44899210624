using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Emptor.Testing;

/// <summary>Runs other programs.</summary>
internal static class Programs
{
    /// <summary>Runs one to its end, checks that it succeeded, and gives its output.</summary>
    public static string Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start);
        var error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{start.FileName} ended with {process.ExitCode}: {output}{error.Result}");
        return output;
    }

    public static string Run(params string[] words) =>
        Run(new ProcessStartInfo(words[0], words[1..]) { WorkingDirectory = Path.GetTempPath() });

    /// <summary>The first of some programs that is on the PATH or in one of some folders, or null.</summary>
    public static string Find(string[] names, params IEnumerable<string> folders) =>
        Environment
            .GetEnvironmentVariable("PATH")
            .Split(Path.PathSeparator)
            .Concat(folders)
            .SelectMany(folder => names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);

    /// <summary>
    /// A free loopback port below those that the system hands out, so that it stays free across a restart.
    /// </summary>
    public static int FreePort()
    {
        while (true)
        {
            using var listener = new TcpListener(IPAddress.Loopback, Random.Shared.Next(20_000, 32_000));
            try
            {
                listener.Start();
                return ((IPEndPoint)listener.LocalEndpoint).Port;
            }
            catch (SocketException) { }
        }
    }

    /// <summary>Whether to write snapshots and fixtures, and not only check them.</summary>
    public static bool Accepts => Environment.GetEnvironmentVariable("EMPTOR_ACCEPT") == "1";

    /// <summary>A size that an environment variable may raise for a long run.</summary>
    public static int Size(string variable, int usual) =>
        int.TryParse(Environment.GetEnvironmentVariable(variable), out int size) ? size : usual;
}
