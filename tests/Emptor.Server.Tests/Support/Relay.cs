using System.Net;
using System.Net.Sockets;

namespace Emptor.Server.Tests.Support;

/// <summary>Passes connections on to a loopback port. While it is stalled, they stay open and nothing moves.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _stopped = new();
    private volatile bool _isStalled;

    public Relay(int target)
    {
        _listener.Start();
        _ = AcceptAsync(target, _stopped.Token);
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public bool IsStalled
    {
        get => _isStalled;
        set => _isStalled = value;
    }

    public void Dispose()
    {
        _stopped.Cancel();
        _stopped.Dispose();
        _listener.Dispose();
    }

    private async Task AcceptAsync(int target, CancellationToken stopped)
    {
        while (true)
        {
            _ = PassOnAsync(await _listener.AcceptTcpClientAsync(stopped), target, stopped);
        }
    }

    private async Task PassOnAsync(TcpClient client, int target, CancellationToken stopped)
    {
        using var incoming = client;
        using var outgoing = new TcpClient { NoDelay = true };
        incoming.NoDelay = true;
        await outgoing.ConnectAsync(IPAddress.Loopback, target, stopped);
        await Task.WhenAny(CopyAsync(incoming, outgoing, stopped), CopyAsync(outgoing, incoming, stopped));
    }

    private async Task CopyAsync(TcpClient from, TcpClient to, CancellationToken stopped)
    {
        byte[] buffer = new byte[1 << 16];
        while (await from.GetStream().ReadAsync(buffer, stopped) is > 0 and int length)
        {
            while (_isStalled)
            {
                await Task.Delay(20, stopped);
            }

            await to.GetStream().WriteAsync(buffer.AsMemory(0, length), stopped);
        }
    }
}
