using Emptor.Labels;

namespace Emptor.Files.Labels;

/// <summary>An answer, with the file and the row that it came from.</summary>
internal readonly record struct FiledAnswer(string Item, string Worker, string Label, AnswerRows File, int Row)
{
    public string Place => File.Locate(Row);

    /// <summary>False unless both have a time.</summary>
    public bool IsLaterThan(FiledAnswer other) => File.Time(Row) > other.File.Time(other.Row);

    public Answer ToAnswer()
    {
        var answer = new Answer(Item, Worker, Label) { Confidence = File.Confidence?.Invoke(Row) };
        return File.Price is { } price ? answer with { Price = price(Row) } : answer;
    }
}

/// <summary>The answers that count in one or more files, as <see cref="AnswerReader"/> gives them.</summary>
/// <param name="Files">How each file was understood.</param>
/// <param name="Answers">At most one for each worker and item. There may be none.</param>
/// <param name="LeftOut">The others.</param>
internal sealed record AnswerFile(AnswerRows[] Files, List<FiledAnswer> Answers, LeftOutAnswers LeftOut)
{
    /// <summary>The table of items, with the column of names that the answers use.</summary>
    public required ItemFile? ItemTable { get; init; }

    /// <summary>The true label of each item that a platform was told it of.</summary>
    public required Dictionary<string, string> Known { get; init; }

    /// <summary>The items whose tasks are in Label Studio, and that nobody has taken yet.</summary>
    public required HashSet<string> Waiting { get; init; }

    /// <summary>Those who work in Label Studio.</summary>
    public required HashSet<string> Annotators { get; init; }

    /// <summary>The name of each worker whom another export names by number.</summary>
    public required Dictionary<string, string> Addresses { get; init; }

    public IEnumerable<Answer> All => Answers.Select(answer => answer.ToAnswer());

    /// <summary>Whether the files say what their answers cost. Otherwise each has the default price.</summary>
    public bool HasPrices => Files.All(file => file.Price is not null);

    /// <summary>The items with an answer or a known label, each once, in the order of their first answers.</summary>
    public IEnumerable<string> Items => Answers.Select(answer => answer.Item).Union(Known.Keys);

    public IEnumerable<string> Labels => Answers.Select(answer => answer.Label);

    /// <summary>What the workers were shown of each item of a pool, as far as an export says.</summary>
    public AnswerField[] ContentOf(LabelPool pool)
    {
        var shownIn = Files.ToDictionary(
            file => file,
            file =>
                file.Content is []
                    ? UsualColumns.Named(file.Columns, UsualColumns.Content)
                    : [.. file.Content.Except(UsualColumns.Named(file.Content, UsualColumns.Verdict))]
        );
        var firstOf = Answers
            .Where(one => shownIn[one.File] is not [])
            .DistinctBy(one => one.Item)
            .ToDictionary(one => one.Item);
        var shown = shownIn.Values.SelectMany(fields => fields);
        return
        [
            .. shown
                .Select(field => field.ShortName)
                .Distinct()
                .Select(name => new AnswerField(name, item => TextOf(name, item))),
        ];

        string TextOf(string name, int item) =>
            firstOf.TryGetValue(pool.Items[item], out var answer)
                ? Array.Find(shownIn[answer.File], field => field.IsCalled(name))?.Text(answer.Row) ?? ""
                : "";
    }

    /// <summary>The worker whom the user means, by number or by address.</summary>
    public string WorkerNamed(string name) => Addresses.GetValueOrDefault(name, name);

    /// <exception cref="InputException">There is no answer.</exception>
    public AnswerFile RefuseIfEmpty()
    {
        if (Answers.Count > 0)
        {
            return this;
        }

        string names = string.Join(", ", Files.Select(file => file.Input.Name));
        var reasons = LeftOut.Notices.Select(notice => notice.Message);
        throw new InputException(string.Join(' ', reasons.Prepend($"No answer is left in {names}.")));
    }

    /// <exception cref="InputException">An answer does not fit the pool.</exception>
    public AnswerTable Check(LabelPool pool) =>
        Answers.Count == 0 ? AnswerTable.None(pool) : AnswerTable.Of(pool, All, place => Answers[place].Place);
}
