namespace Emptor.Simulation;

/// <summary>Finds out what a budget buys, by running strategies on simulated markets made from a data set.</summary>
public static class Simulator
{
    /// <summary>
    /// Runs the trials. Each shuffles the rows; half arrive as sellers, and the other half measure the error.
    /// </summary>
    /// <param name="data">The records.</param>
    /// <param name="options">The strategies, budgets and costs.</param>
    /// <param name="progress">Told the share of runs done, from any thread.</param>
    /// <param name="cancellation">Stops the work between runs.</param>
    /// <exception cref="InputException">An option is out of range, or there are fewer than four rows.</exception>
    public static SimulationResult Run(
        Dataset data,
        SimulationOptions options,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => new SimulationJob(data, options, progress, cancellation).Run();
}
