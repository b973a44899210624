using System.Diagnostics;

namespace Emptor.Cli.Display;

/// <summary>
/// Progress for a log: nothing from a short job, and a line at most once in an interval from a long one.
/// </summary>
internal sealed class ProgressLines(TextWriter log, string description, TimeSpan interval) : IProgress<double>
{
    private readonly Lock _writing = new();
    private long _last = Stopwatch.GetTimestamp();

    public void Report(double value)
    {
        lock (_writing)
        {
            if (Stopwatch.GetElapsedTime(_last) >= interval)
            {
                _last = Stopwatch.GetTimestamp();
                log.WriteLine($"note: {description}, {(int)(100 * value)}% done.");
            }
        }
    }
}
