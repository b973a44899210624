namespace Emptor.Simulation;

/// <summary>The runs that each trial of a simulation makes, and the cell of the result that each one fills.</summary>
internal sealed class RunPlan
{
    private const int FewestRowsForSale = 2;
    private const int FewestRows = 2 * FewestRowsForSale;

    public RunPlan(Dataset data, SimulationOptions options)
    {
        Validate(data, options);
        Arrivals = Trial.ArrivalsFor(data, options);
        foreach (var strategy in options.Strategies)
        {
            foreach (var (index, budget) in options.Budgets.Index())
            {
                // A strategy without a budget runs once, and repeats its result under each.
                if (index == 0 || !strategy.HasNoBudget)
                {
                    Runs.Add(new PlannedRun(strategy, budget));
                }

                Cells.Add(new ResultCell(strategy.Name, budget, Run: Runs.Count - 1));
            }
        }
    }

    public int Arrivals { get; }

    public List<PlannedRun> Runs { get; } = [];

    public List<ResultCell> Cells { get; } = [];

    private static void Validate(Dataset data, SimulationOptions options)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(options);
        options.Validate();
        if (options.Margin is not null)
        {
            throw new InputException("A margin of error is for a number, and not for a model.", nameof(options.Margin));
        }

        if (data.RowCount < FewestRows)
        {
            throw new InputException(
                $"The data has {Phrase.Count(data.RowCount, "labelled row")}, "
                    + $"and a simulation needs at least {FewestRows}."
            );
        }

        int mostWarmRows = Trial.PilotSize(data) - FewestRowsForSale;
        if (options.WarmStartRows < 0 || options.WarmStartRows > mostWarmRows)
        {
            throw new InputException(
                $"The warm start has {Phrase.Count(options.WarmStartRows, "row")}, but it comes from the half of the "
                    + $"data that is for sale, and so can have up to {Phrase.Count(mostWarmRows)}.",
                nameof(options.WarmStartRows)
            );
        }

        if (options.Liars?.Group is { } group && group.Count != data.RowCount)
        {
            throw new InputException(
                $"The liars' group was made for {Phrase.Count(group.Count, "row")}, "
                    + $"but the data set has {Phrase.Count(data.RowCount)}.",
                nameof(options.Liars)
            );
        }

        if (options.Costs?.RowCount is { } rows && rows != data.RowCount)
        {
            throw new InputException(
                $"The cost model was made for {Phrase.Count(rows, "row")}, "
                    + $"but the data set has {Phrase.Count(data.RowCount)}.",
                nameof(options.Costs)
            );
        }
    }
}
