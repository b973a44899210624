using Emptor.Campaigns.Kinds.Labels;
using Emptor.Files.Labels;
using Emptor.Files.Tables;
using Emptor.Labels;

namespace Emptor.Server.Kinds.Labels;

/// <summary>Sends a file of answers to a label campaign.</summary>
internal sealed class AnswerUpload
{
    private readonly AnswerFile _file;
    private readonly IReadOnlyCollection<string> _trusted;

    /// <summary>Checks every answer, so that a fault shows before anything is sent.</summary>
    /// <param name="file">The answers.</param>
    /// <param name="settings">The campaign's settings.</param>
    /// <param name="trusted">The workers whose answers are taken as true.</param>
    /// <exception cref="InputException">An answer does not fit, or repeats another.</exception>
    public AnswerUpload(AnswerFile file, LabelSettings settings, IReadOnlyCollection<string> trusted)
    {
        (_file, _trusted) = (file, trusted);
        string[] named = [.. file.Items.Where(item => !string.IsNullOrWhiteSpace(item))];
        if (named is [])
        {
            throw new InputException("The file has no answer that names an item.");
        }

        foreach (var (index, entry) in Entries().Index())
        {
            try
            {
                entry.Check(settings);
            }
            catch (InputException error)
            {
                throw new InputException($"In {file.Locate(index)}: {error.Message}");
            }
        }

        _ = file.Check(new LabelPool(named, settings.Schema.Target.Classes)).Trusting(trusted);
    }

    /// <summary>Says what came of an import.</summary>
    public static string Describe(ImportedAnswers imported) =>
        $"Imported {Phrase.Count(imported.Added, "new answer")}"
        + (imported.Changed > 0 ? $", and changed {Phrase.Count(imported.Changed)} of an earlier import." : ".");

    /// <param name="send">Sends some answers.</param>
    /// <param name="notify">Takes what the user should know of.</param>
    /// <exception cref="InputException">None of the file's items is in the pool.</exception>
    public async Task<ImportedAnswers> SendAsync(Func<AnswerList, Task<ImportedAnswers>> send, Action<Notice> notify)
    {
        List<ImportedAnswers> parts = [];
        foreach (var some in Entries().Chunk(LabelLimits.AnswersAtOnce))
        {
            parts.Add(await send(new AnswerList(some)));
        }

        string[] unknown = [.. parts.SelectMany(part => part.UnknownItems).Distinct()];
        HashSet<string> isUnknown = [.. unknown];
        int leftOut = _file.All.Count(answer => isUnknown.Contains(answer.Item));
        if (leftOut == _file.Count)
        {
            throw new InputException(
                $"Nothing was imported, because the pool has none of the items {Phrase.List(unknown)}."
            );
        }

        if (leftOut > 0)
        {
            notify(
                new Notice(
                    $"Left out {Phrase.Count(leftOut, "answer")} to items that the pool lacks: {Phrase.List(unknown)}."
                )
            );
        }

        return new ImportedAnswers(parts.Sum(part => part.Added), parts.Sum(part => part.Changed), unknown);
    }

    private IEnumerable<AnswerEntry> Entries() =>
        _file.All.Select(answer => new AnswerEntry(
            answer.Item,
            answer.Worker,
            answer.Label,
            _file.HasPrices ? answer.Price : null,
            answer.Confidence,
            _trusted.Contains(answer.Worker)
        ));
}
