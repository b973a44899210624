using Emptor.Estimates;
using Emptor.Pricing;

namespace Emptor.Simulation;

/// <summary>
/// Finds out how precise a share or a mean gets for a budget, on simulated markets made from a table.
/// </summary>
public static class StatisticSimulator
{
    /// <summary>Runs the trials. Each draws its sellers at random from the table's rows.</summary>
    /// <param name="table">The records, which stand for the population.</param>
    /// <param name="quantity">The number to buy.</param>
    /// <param name="options">
    /// The budgets and costs, and strategies whose prices ignore the record, such as
    /// <see cref="Strategies.Representative()"/>. <c>flat</c> takes its purchases for a plain sample.
    /// </param>
    /// <param name="progress">Told the share of the results that are done.</param>
    /// <param name="cancellation">Stops the work between runs.</param>
    /// <returns>For each strategy in turn, a result for each budget.</returns>
    /// <exception cref="InputException">
    /// An option is out of range or is for a model, or the table does not fit.
    /// </exception>
    public static IReadOnlyList<StatisticResult> Run(
        Table table,
        Quantity quantity,
        SimulationOptions options,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(quantity);
        ArgumentNullException.ThrowIfNull(options);
        options.Validate();
        return new StatisticStudy(quantity.Read(table), quantity, options, cancellation).RunAll(
            options.Budgets,
            progress
        );
    }
}
