using System.Diagnostics;
using System.Net.Sockets;

namespace Emptor.Benchmarks.Serving;

/// <summary>
/// The result of sending ready-made requests over raw sockets, which leaves most of the machine to the server.
/// </summary>
internal sealed record Load(double PerSecond, double MedianMs, double P99Ms)
{
    public const int Connections = 64;

    public static async Task<Load> RunAsync(IReadOnlyList<Uri> servers, IReadOnlyList<byte[]> requests)
    {
        var (times, next, start) = (new double[requests.Count], -1, Stopwatch.GetTimestamp());
        await Task.WhenAll(
            Enumerable
                .Range(0, Connections)
                .Select(async connection =>
                {
                    using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
                    await socket.ConnectAsync(
                        servers[connection % servers.Count].Host,
                        servers[connection % servers.Count].Port
                    );
                    byte[] answer = new byte[4096];
                    for (int i; (i = Interlocked.Increment(ref next)) < requests.Count; )
                    {
                        long sent = Stopwatch.GetTimestamp();
                        await socket.SendAsync(requests[i].AsMemory());

                        // The server sends JSON in chunks, and ends with an empty one.
                        for (int length = 0; !answer.AsSpan(0, length).EndsWith("\r\n0\r\n\r\n"u8); )
                        {
                            length += await socket.ReceiveAsync(answer.AsMemory(length)) is > 0 and var read
                                ? read
                                : throw new IOException("The server hung up.");
                        }

                        times[i] = answer.AsSpan().StartsWith("HTTP/1.1 200"u8)
                            ? Stopwatch.GetElapsedTime(sent).TotalMilliseconds
                            : throw new IOException(System.Text.Encoding.UTF8.GetString(answer).TrimEnd('\0'));
                    }
                })
        );
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        Array.Sort(times);
        return new Load(times.Length / seconds, times[times.Length / 2], times[(int)(0.99 * times.Length)]);
    }
}
