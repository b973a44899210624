using System.Diagnostics;
using System.Net.Sockets;
using System.Text;

namespace Emptor.Benchmarks.Serving;

/// <summary>
/// The result of sending ready-made requests over raw sockets, which leaves most of the machine to the server.
/// </summary>
internal sealed record Load(double PerSecond, double MedianMs, double P99Ms)
{
    public const int Connections = 64;

    /// <summary>Makes a request from its connection, its number and that connection's last answer.</summary>
    public delegate byte[] RequestMaker(int connection, int request, ReadOnlyMemory<byte> lastAnswer);

    public static Task<Load> RunAsync(IReadOnlyList<Uri> servers, IReadOnlyList<byte[]> requests) =>
        RunAsync(servers, requests.Count, Connections, (_, request, _) => requests[request]);

    public static async Task<Load> RunAsync(IReadOnlyList<Uri> servers, int count, int connections, RequestMaker make)
    {
        var milliseconds = new double[count];
        int taken = -1;
        long start = Stopwatch.GetTimestamp();
        await Task.WhenAll(Enumerable.Range(0, connections).Select(SendShareAsync));
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;

        Array.Sort(milliseconds);
        return new Load(count / seconds, milliseconds[count / 2], milliseconds[(int)(0.99 * count)]);

        async Task SendShareAsync(int connection)
        {
            var server = servers[connection % servers.Count];
            using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
            await socket.ConnectAsync(server.Host, server.Port);
            byte[] answer = new byte[4096];
            int length = 0;
            for (int request = TakeRequest(); request < count; request = TakeRequest())
            {
                byte[] bytes = make(connection, request, answer.AsMemory(0, length));
                long sent = Stopwatch.GetTimestamp();
                await socket.SendAsync(bytes.AsMemory());

                // This loop stays in line, since a task for each answer would take time from the server.
                length = 0;
                while (!IsComplete(answer.AsSpan(0, length)))
                {
                    int read = await socket.ReceiveAsync(answer.AsMemory(length));
                    length += read > 0 ? read : throw new IOException("The server hung up.");
                }

                CheckSucceeded(answer.AsSpan(0, length));
                milliseconds[request] = Stopwatch.GetElapsedTime(sent).TotalMilliseconds;
            }
        }

        int TakeRequest() => Interlocked.Increment(ref taken);
    }

    /// <summary>The server sends JSON in chunks, and ends with an empty one.</summary>
    private static bool IsComplete(ReadOnlySpan<byte> answer) => answer.EndsWith("\r\n0\r\n\r\n"u8);

    private static void CheckSucceeded(ReadOnlySpan<byte> answer)
    {
        // The money may run out a few bids before the end.
        if (!answer.StartsWith("HTTP/1.1 200"u8) && answer.IndexOf("budget-spent"u8) < 0)
        {
            throw new IOException(Encoding.UTF8.GetString(answer));
        }
    }
}
