using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace Emptor.Benchmarks.Serving;

/// <summary><c>emptor serve</c> with its default settings, on a free loopback port.</summary>
internal sealed class ServerProcess : IDisposable
{
    private const string Key = "the benchmark's operator key";
    private readonly Process _process;
    private readonly HttpClient _http;

    /// <param name="store">The options that name its store.</param>
    /// <param name="build">The Emptor.Cli.dll of another build, or null for this one's.</param>
    public ServerProcess(string[] store, string? build = null)
    {
        var start = Tool.EmptorOf(build, ["serve", "--urls", "http://127.0.0.1:0", .. store]);
        Build = build;
        start.Environment["EMPTOR_API_KEY"] = Key;
        _process = start.Launch();
        Address = new Uri(
            _process.StandardOutput.ReadLine()?.Split(' ')[^1] ?? throw new InputException("The server did not start.")
        );
        _http = new(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = Address,
            DefaultRequestHeaders = { Authorization = new("Bearer", Key) },
        };
    }

    public Uri Address { get; }

    public string? Build { get; }

    public double PeakMegabytes => Process.GetProcessById(_process.Id).PeakWorkingSet64 / 1e6;

    /// <summary>Posts as the operator, or with a worker's token.</summary>
    public async Task<JsonNode> PostAsync(string path, object body, string? token = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, path) { Content = JsonContent.Create(body) };
        request.Headers.Authorization = new("Bearer", token ?? Key);
        using var response = await _http.SendAsync(request);
        return await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>()
            ?? throw new IOException();
    }

    /// <summary>Runs the tool as this server's operator, and gives its output.</summary>
    public string Run(params string[] arguments) =>
        Tool.EmptorOf(Build, [.. arguments, "--server", Address.ToString(), "--key", Key]).Output();

    public Task<byte[]> GetAsync(string path) => _http.GetByteArrayAsync(path);

    public async Task DeleteAsync(string path)
    {
        using var response = await _http.DeleteAsync(path);
        response.EnsureSuccessStatusCode();
    }

    public void Dispose()
    {
        _http.Dispose();
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
