using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Emptor.Cli.Tests.Support;

/// <summary>Serves files over HTTP on a free loopback port.</summary>
internal sealed class LocalMirror : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly Func<string, byte[]> _file;
    private int _requests;

    /// <param name="file">The content for a file name, or null for 404.</param>
    public LocalMirror(Func<string, byte[]> file)
    {
        _file = file;
        _listener.Start();
        Address = new Uri($"http://{_listener.LocalEndpoint}/mnist/");
        _ = Task.Run(ServeAsync);
    }

    public Uri Address { get; }

    public int Requests => _requests;

    public void Dispose() => _listener.Dispose();

    private async Task ServeAsync()
    {
        while (true)
        {
            using var client = await _listener.AcceptTcpClientAsync();
            using var reader = new StreamReader(client.GetStream());
            string path = (await reader.ReadLineAsync()).Split(' ')[1];
            while (await reader.ReadLineAsync() is { Length: > 0 }) { }

            Interlocked.Increment(ref _requests);
            byte[] body = path.StartsWith(Address.AbsolutePath, StringComparison.Ordinal)
                ? _file(Path.GetFileName(path))
                : null;
            string head =
                $"HTTP/1.1 {(body is null ? "404 Not Found" : "200 OK")}\r\nContent-Length: "
                + $"{body?.Length ?? 0}\r\nConnection: close\r\n\r\n";
            await client.GetStream().WriteAsync((byte[])[.. Encoding.ASCII.GetBytes(head), .. body ?? []]);
        }
    }
}
