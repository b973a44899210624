using System.Collections.Concurrent;
using System.Diagnostics;

namespace Emptor.Server.Tests.Support;

/// <summary><c>emptor serve</c> as a process of its own, which keeps its port across restarts.</summary>
internal sealed class ServerProcess(params string[] arguments) : IDisposable
{
    private readonly ConcurrentQueue<string> _logs = new();
    private readonly Lock _killing = new();
    private Process _process;

    public Uri Address { get; } = new($"http://127.0.0.1:{Programs.FreePort()}");

    public Api Operator => new(() => Address, Api.OperatorKey);

    public Dictionary<string, string> Environment { get; } =
        new() { ["EMPTOR_API_KEY"] = Api.OperatorKey, ["EMPTOR_POSTGRES"] = "" };

    public string Id => $"{_process.Id}";

    public IEnumerable<string> Logs => _logs;

    public async Task<ServerProcess> Start()
    {
        // With that signal ignored, a limit on file sizes fails a write as a full disk does.
        var start = new ProcessStartInfo(
            "sh",
            [
                "-c",
                "trap '' XFSZ; exec \"$@\"",
                "sh",
                "dotnet",
                Places.Tool,
                "serve",
                "--urls",
                Address.OriginalString,
                .. arguments,
            ]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Environment.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        _process = Process.Start(start);
        _process.ErrorDataReceived += (_, line) => _logs.Enqueue(line.Data ?? "");
        _process.BeginErrorReadLine();
        Assert.True(await _process.StandardOutput.ReadLineAsync() is not null, string.Join('\n', Logs));
        return this;
    }

    public async Task StartUnlessRunning()
    {
        // A kill on another thread may still be under way.
        bool isRunning;
        lock (_killing)
        {
            isRunning = _process is not null;
        }

        if (!isRunning)
        {
            await Start();
        }
    }

    /// <summary>Sends SIGTERM, and gives the exit code.</summary>
    public async Task<int> Terminate()
    {
        Programs.Run("sh", "-c", $"kill -TERM {Id}");
        await _process.WaitForExitAsync();
        return _process.ExitCode;
    }

    /// <summary>Sends SIGKILL.</summary>
    public void Dispose()
    {
        lock (_killing)
        {
            _process?.Kill();
            _process?.WaitForExit();
            _process?.Dispose();
            _process = null;
        }
    }
}
