namespace Emptor.Simulation;

/// <summary>Divides one progress report among the equal parts of a job.</summary>
internal static class ProgressPart
{
    public static IProgress<double> Part(this IProgress<double> whole, int index, int count) =>
        new Slice(whole, index, count);

    private sealed class Slice(IProgress<double> whole, int index, int count) : IProgress<double>
    {
        public void Report(double value) => whole.Report((index + value) / count);
    }
}
