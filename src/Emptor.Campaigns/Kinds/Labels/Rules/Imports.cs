using Emptor.Labels;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>What came of an import.</summary>
/// <param name="Added">The number of answers that were new.</param>
/// <param name="Changed">The number that replaced another of the same worker to the same item.</param>
/// <param name="UnknownItems">The names that are not in the pool. Their answers were left out.</param>
internal sealed record ImportedAnswers(int Added, int Changed, string[] UnknownItems);

/// <summary>Takes in answers that were got elsewhere. They cost the budget nothing.</summary>
internal sealed class Imports(LabelCampaign campaign)
{
    /// <summary>
    /// A worker without a price counts as so many times cheaper than the campaign's own. That puts them in a lower tier
    /// of price, so models that share their mistakes cannot get a careful person stopped.
    /// </summary>
    private const int TimesCheaper = 4;

    /// <summary>Takes all or none. An answer that is there already is passed over, so this is safe to repeat.</summary>
    /// <param name="answers">The answers, each with its class. No worker has two for one item.</param>
    public ImportedAnswers Add(IReadOnlyList<(AnswerEntry Entry, int Label)> answers)
    {
        campaign.RefuseIfClosed();
        if (answers.Count > LabelLimits.ImportedAnswers - campaign.Totals.Imports)
        {
            throw new InputException($"A campaign may import {Phrase.Count(LabelLimits.ImportedAnswers)} answers.");
        }

        var numberOf = campaign.Db.NumbersOfItems(campaign.Id, answers.Select(answer => answer.Entry.Item.Trim()));
        var byIsKnown = answers.ToLookup(answer => numberOf.ContainsKey(answer.Entry.Item.Trim()));
        var workers = SaveWorkers(byIsKnown[true].Select(answer => answer.Entry));
        var (added, changed) = (0, 0);
        foreach (var (entry, label) in byIsKnown[true])
        {
            var (invite, item) = (workers[NameIn(entry)].Invite, numberOf[entry.Item.Trim()]);
            (int, double?) earlier = default;
            bool isKnown = campaign.Pool.Find(invite)?.Imported.TryGetValue(item, out earlier) == true;
            if (!isKnown || earlier != (label, entry.Confidence))
            {
                var imported = campaign.NewEvent(PoolEventKind.Imported, invite, item: item);
                campaign.Record(imported with { Label = label, Confidence = entry.Confidence });
                (added, changed) = isKnown ? (added, changed + 1) : (added + 1, changed);
            }
        }

        if (added + changed > 0)
        {
            campaign.Append(new Imported(added + changed));
        }

        return new ImportedAnswers(
            added,
            changed,
            [.. byIsKnown[false].Select(answer => answer.Entry.Item).Distinct()]
        );
    }

    private static string NameIn(AnswerEntry entry) => LoadedWorker.NameOfImported(entry.Worker.Trim());

    /// <summary>Stores the workers who are new. One whose answers have been erased starts afresh.</summary>
    private Dictionary<string, ImportedWorker> SaveWorkers(IEnumerable<AnswerEntry> entries)
    {
        var workers = campaign.Db.ImportedWorkers(campaign.Id).ToDictionary(worker => worker.Name);
        int known = workers.Count;
        List<ImportedWorker> toSave = [];
        foreach (var theirs in entries.GroupBy(NameIn))
        {
            var worker = workers.GetValueOrDefault(theirs.Key);
            if (
                worker is null
                || campaign.Pool.Find(worker.Invite) is not { } before
                || !campaign.Pool.HasLabels(before)
            )
            {
                worker = new ImportedWorker(
                    worker?.Number ?? workers.Count + 1,
                    theirs.Key,
                    PriceOf(theirs),
                    theirs.First().Trusted
                );
                toSave.Add(workers[worker.Name] = worker);
            }

            if (theirs.Any(entry => entry.Trusted != worker.IsTrusted))
            {
                throw new InputException(
                    $"{AnswerTable.MixedTrust(worker.Name)} Or erase their answers first.",
                    "trusted"
                );
            }
        }

        campaign.CheckRoomForWorkers(workers.Count - known, "answers");
        toSave.ForEach(worker => campaign.Db.SaveImportedWorker(campaign.Id, worker));
        return workers;
    }

    private Money PriceOf(IEnumerable<AnswerEntry> entries) =>
        entries.Average(entry => entry.Price?.ToDouble()) is { } mean
            ? Money.FromMajor(Math.Round((decimal)mean, decimals: 6))
            : Money.FromMicros(campaign.Settings.Price.Micros / TimesCheaper);
}
