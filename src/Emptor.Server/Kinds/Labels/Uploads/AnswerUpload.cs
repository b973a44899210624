using Emptor.Campaigns.Kinds.Labels;
using Emptor.Files.Input;
using Emptor.Files.Labels;
using Emptor.Files.Tables;
using Emptor.Labels;

namespace Emptor.Server.Kinds.Labels;

/// <summary>Sends a file of answers to a label campaign.</summary>
internal sealed class AnswerUpload
{
    /// <summary>The trusted worker who gives the labels that an export knows.</summary>
    private const string KnownLabels = "known-labels";

    private readonly AnswerFile _file;
    private readonly string[] _trusted;
    private readonly Action<Notice> _notify;

    /// <summary>Checks every answer, so that a fault shows before anything is sent.</summary>
    /// <param name="input">The file of answers.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="settings">The campaign's settings.</param>
    /// <param name="trusted">The workers whose answers are taken as true.</param>
    /// <param name="notify">Takes what the user should know of.</param>
    /// <exception cref="InputException">An answer does not fit.</exception>
    public AnswerUpload(
        InputFile input,
        AnswerOptions options,
        LabelSettings settings,
        IEnumerable<string> trusted,
        Action<Notice> notify
    )
    {
        var classes = settings.Schema.Target.Classes;
        _file = AnswerReader.Read([input], options with { Classes = classes }, items: null, notify).RefuseIfEmpty();
        (_trusted, _notify) = ([.. trusted.Select(_file.WorkerNamed)], notify);
        foreach (var answer in _file.Answers)
        {
            var entry = EntryFor(answer.ToAnswer());
            try
            {
                entry.Check(settings);
            }
            catch (InputException error)
            {
                throw new InputException($"In {answer.Place}: {error.Message}");
            }
        }

        var reader = new PoolReader(items: null, _file);
        _ = _file.Check(reader.ToPool(reader.Classes(classes, notify), features: null)).Trusting(_trusted);
    }

    /// <summary>Says what came of an import.</summary>
    public static string Describe(ImportedAnswers imported) =>
        $"Imported {Phrase.Count(imported.Added, "new answer")}"
        + (imported.Changed > 0 ? $", and changed {Phrase.Count(imported.Changed)} of an earlier import." : ".");

    /// <param name="send">Sends some answers.</param>
    /// <exception cref="InputException">None of the file's items is in the pool.</exception>
    public async Task<ImportedAnswers> SendAsync(Func<AnswerList, Task<ImportedAnswers>> send)
    {
        List<ImportedAnswers> parts = [];
        foreach (var some in Entries().Chunk(LabelLimits.AnswersAtOnce))
        {
            parts.Add(await send(new AnswerList(some)));
        }

        string[] unknown = [.. parts.SelectMany(part => part.UnknownItems).Distinct()];
        HashSet<string> isUnknown = [.. unknown];
        int leftOut = _file.Answers.Count(answer => isUnknown.Contains(answer.Item));
        if (leftOut == _file.Answers.Count)
        {
            throw new InputException(
                $"Nothing was imported, because the pool has none of the items {Phrase.List(unknown)}."
            );
        }

        if (leftOut > 0)
        {
            _notify(
                new Notice(
                    $"Left out {Phrase.Count(leftOut, "answer")} to items that the pool lacks: {Phrase.List(unknown)}."
                )
            );
        }

        return new ImportedAnswers(parts.Sum(part => part.Added), parts.Sum(part => part.Changed), unknown);
    }

    private IEnumerable<AnswerEntry> Entries() =>
        _file
            .All.Select(EntryFor)
            .Concat(_file.Known.Select(known => new AnswerEntry(known.Key, KnownLabels, known.Value, Trusted: true)));

    private AnswerEntry EntryFor(Answer answer) =>
        new(
            answer.Item,
            answer.Worker,
            answer.Label,
            _file.HasPrices ? answer.Price : null,
            answer.Confidence,
            _trusted.Contains(answer.Worker)
        );
}
