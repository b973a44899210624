namespace Emptor.Files.Labels;

/// <summary>Why a row gives no answer.</summary>
internal enum LeftOutReason
{
    Skipped,
    Rejected,
    SeveralClasses,
    NotAClass,
    UnknownItem,
    Repeated,
}

/// <summary>Counts the answers that are left out, and says so.</summary>
internal sealed class LeftOutAnswers
{
    private readonly SortedDictionary<LeftOutReason, (int Count, string FirstPlace)> _byReason = [];

    /// <summary>The texts, other than the empty one, that were read as no answer.</summary>
    public HashSet<string> Marks { get; } = [];

    public HashSet<string> UnknownItems { get; } = [];

    /// <summary>The number of repeats that another label replaced.</summary>
    public int Changed { get; set; }

    public IEnumerable<Notice> Notices =>
        _byReason.Select(one => Describe(one.Key, one.Value.Count, one.Value.FirstPlace));

    public int CountOf(LeftOutReason reason) => _byReason.GetValueOrDefault(reason).Count;

    public string FirstPlaceOf(LeftOutReason reason) => _byReason[reason].FirstPlace;

    public void Add(LeftOutReason reason, AnswerRows file, int row) =>
        _byReason[reason] = _byReason.TryGetValue(reason, out var before)
            ? (before.Count + 1, before.FirstPlace)
            : (1, file.Locate(row));

    private Notice Describe(LeftOutReason reason, int count, string firstPlace)
    {
        string answers = Phrase.Count(count, "answer");
        return reason switch
        {
            LeftOutReason.Skipped when Marks.Count > 0 => Say(
                $"{Phrase.Count(count, "skipped answer")}, blank or marked {Phrase.List(Marks)}",
                " If such a mark is a class, name the classes.",
                nameof(AnswerOptions.Classes)
            ),
            LeftOutReason.Skipped => Say(Phrase.Count(count, "skipped answer")),
            LeftOutReason.Rejected => Say(Phrase.Count(count, "rejected answer")),
            LeftOutReason.SeveralClasses => Say($"{answers} with several classes, since an item has one"),
            LeftOutReason.NotAClass => Say($"{answers} with regions or free text in place of a class"),
            LeftOutReason.UnknownItem => Say($"{answers} to unknown items: {Phrase.List(UnknownItems)}"),
            _ => Say(
                Phrase.Count(count, "repeated answer"),
                " A worker's last answer to an item counts, by its time or else by the order given"
                    + (Changed > 0 ? $". It differs from {Phrase.Count(Changed)} of those left out." : ".")
            ),
        };

        Notice Say(string what, string advice = "", string? setting = null) =>
            new($"Left out {what}. The first is in {firstPlace}.{advice}", setting);
    }
}
