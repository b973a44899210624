using Emptor.Campaigns.Rules;
using Emptor.Labels;
using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Records;

namespace Emptor.Campaigns.Running;

/// <summary>
/// What the buyer takes away from a label campaign. It is fitted from nothing, so it depends on the answers alone. One
/// fit serves every request until there is a new answer or item. Thread-safe, since fits wait their turn.
/// </summary>
internal sealed class PoolResults(PoolLoader loader, CampaignPlan plan)
{
    /// <summary>One processor is left for the workers.</summary>
    private static readonly Workers SpareThreads = new(Math.Max(1, Environment.ProcessorCount - 1));

    private Fitted? _fitted;

    /// <summary>Null while the pool is empty.</summary>
    public Task<LabelInference?> InferAsync(CancellationToken cancellation) =>
        FitQueue.ForModels.RunAsync(() => Fit()?.Inference, cancellation);

    /// <summary>A model of the labels of those items that have an answer or a known label.</summary>
    /// <exception cref="RefusalException">The items have no features.</exception>
    public Task<Model> ModelAsync(CancellationToken cancellation)
    {
        if (plan.Settings.Schema.Features.Count == 0)
        {
            throw new RefusalException(Refusal.NotFound, "This campaign's items have no features, so it has no model.");
        }

        return FitQueue.ForModels.RunAsync(
            () => Fit() is { } fitted ? fitted.Model ??= Train(fitted) : Train(null),
            cancellation
        );
    }

    private Fitted? Fit()
    {
        var loaded = loader.Load();
        if (loaded.Pool is not { } pool)
        {
            return null;
        }

        if (_fitted?.Pool != pool || _fitted.Answers != loaded.Answers.Count)
        {
            var prices = new Money[loaded.Answers.Count];
            string[] names = [.. loaded.Workers.Select((_, index) => LivePool.NameOfWorker(index + 1))];
            var inference = new LabelInference(pool, new AnswerTable(loaded.Answers, prices, names), SpareThreads);
            _fitted = new Fitted(pool, loaded.Answers.Count, inference);
        }

        return _fitted;
    }

    private Model Train(Fitted? fitted)
    {
        List<Example> labelled = [];
        foreach (var (item, label) in fitted?.Inference.Labels.Index() ?? [])
        {
            if (fitted?.Pool is { Features: { } features } pool && (label.Answers > 0 || pool.IsKnown(item)))
            {
                labelled.Add(new Example(features.Rows[item], pool.FindClass(label.Label) ?? 0));
            }
        }

        var settings = plan.Settings;
        var predictor = settings.NewLearner(labelled).FitPredictor(SpareThreads);
        return new Model(settings.Schema, predictor) { Reading = settings.File.Reading };
    }

    private sealed record Fitted(LabelPool Pool, int Answers, LabelInference Inference)
    {
        public Model? Model { get; set; }
    }
}
