namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>
/// The model that the buyer takes away from a label campaign. One serves every request until the labels change.
/// Thread-safe, since fits wait their turn.
/// </summary>
internal sealed class PoolModel(PoolAdviser adviser, LabelPlan plan)
{
    private (PoolLabels? Labels, Model Model)? _trained;

    /// <summary>A model of the labels of those items that have an answer or a trusted label.</summary>
    /// <exception cref="RefusalException">The items have no features.</exception>
    public async Task<Model> GetAsync(CancellationToken cancellation)
    {
        if (!plan.Settings.HasModel)
        {
            throw new RefusalException(Refusal.NotFound, "This campaign's items have no features, so it has no model.");
        }

        var labels = (await adviser.CurrentAsync(cancellation)).Labels;
        return await FitQueue.ForModels.RunAsync(() => ModelOf(labels), cancellation);
    }

    private Model ModelOf(PoolLabels? labels)
    {
        if (_trained is not { } trained || trained.Labels != labels)
        {
            _trained = trained = (labels, Train(labels));
        }

        return trained.Model;
    }

    private Model Train(PoolLabels? labels)
    {
        List<Example> labelled = [];
        if (labels?.Fit.Pool.Features is { Rows: var rows })
        {
            var items = labels.Fit.Items.Where(labels.HasEvidence);
            labelled.AddRange(items.Select(item => new Example(rows[item], labels.Inference.LabelOf(item))));
        }

        var settings = plan.Settings;
        var predictor = settings.NewLearner(labelled).FitPredictor(PoolAdviser.SpareThreads);
        return new Model(settings.Schema, predictor) { Reading = settings.File.Reading };
    }
}
