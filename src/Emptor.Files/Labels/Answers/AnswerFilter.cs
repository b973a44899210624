namespace Emptor.Files.Labels;

/// <summary>Keeps one answer for each worker and item in some files, and counts what it leaves out.</summary>
/// <param name="files">The files, each with its items named.</param>
/// <param name="options">The user's overrides.</param>
/// <param name="items">The table of items, if there is one.</param>
/// <param name="notify">Takes what the user should know of.</param>
internal sealed class AnswerFilter(AnswerRows[] files, AnswerOptions options, ItemFile? items, Action<Notice> notify)
{
    private readonly LeftOutAnswers _leftOut = new();

    /// <summary>
    /// The numbers of each answer's item and worker. Sorted, they show cheaply whether any is repeated.
    /// </summary>
    private readonly List<long> _pairs = new(files.Sum(file => file.Count));

    /// <summary>Null for an item whose known labels disagree.</summary>
    private readonly OrderedDictionary<string, string?> _known = [];

    /// <summary>The items whose tasks wait, each with the last file that says so.</summary>
    private readonly Dictionary<string, int> _waiting = [];
    private readonly HashSet<string> _annotators = [];
    private readonly List<FiledAnswer> _answers = new(files.Sum(file => file.Count));
    private readonly List<FiledAnswer> _rejected = [];

    /// <exception cref="InputException">A worker or an item is blank, or every item is unknown.</exception>
    public AnswerFile Apply()
    {
        var addresses = WorkerAddresses.Find(files, notify);
        var itemNames = new NumberedNames([.. files.Select(file => file.Item!.Cells(file.Count))], NameItems);
        var workerNames = new NumberedNames([.. files.Select(file => file.Worker.Cells(file.Count))], spellings =>
            NameWorkers(spellings, addresses)
        );
        for (int place = 0; place < files.Length; place++)
        {
            Sift(place, itemNames, workerNames);
        }

        DropRejectedElsewhere();
        DropRepeats();
        Report();
        return new AnswerFile(files, _answers, _leftOut)
        {
            Known = _known.Where(item => item.Value is not null).ToDictionary(item => item.Key, item => item.Value!),
            ItemTable = items,
            Waiting = [.. _waiting.Keys],
            Annotators = _annotators,
            Addresses = addresses,
        };
    }

    /// <summary>The name for each spelling of an item, or null if the item is unknown.</summary>
    private string?[] NameItems(IReadOnlyList<string> spellings)
    {
        if (items is null)
        {
            string[] merged = NameSpellings.Merge(spellings, "item", notify);
            return [.. merged.Select(name => name == "" ? null : name)];
        }

        string?[] listed = NameSpellings.Match(spellings, items.Names, notify);
        if (!items.HasOnlyLabels || listed.All(name => name is null))
        {
            return listed;
        }

        string[] own = NameSpellings.Merge(spellings, "item", _ => { });
        return [.. listed.Zip(own, (name, ownName) => name ?? (ownName == "" ? null : ownName))];
    }

    private string[] NameWorkers(IReadOnlyList<string> spellings, Dictionary<string, string> addresses)
    {
        if (spellings.FirstOrDefault(name => name != "" && CellText.IsMissing(name)) is { } mark)
        {
            notify(new Notice($"{Phrase.Quote(mark)} is read as the name of one worker, and not as a missing value."));
        }

        return
        [
            .. NameSpellings.Merge(spellings, "worker", notify).Select(name => addresses.GetValueOrDefault(name, name)),
        ];
    }

    private void Sift(int place, NumberedNames itemNames, NumberedNames workerNames)
    {
        var file = files[place];
        var labels = new LabelColumn(file.Label, file, options);
        var known = file.Known is null ? null : new LabelColumn(file.Known, file, options);
        _leftOut.Marks.UnionWith(labels.Marks);
        for (int row = 0; row < file.Count; row++)
        {
            var (itemNumber, workerNumber) = (itemNames.NumberAt(place, row), workerNames.NumberAt(place, row));
            var (item, worker) = (itemNames[itemNumber], workerNames[workerNumber]!);
            var (status, classes) = (file.Status(row), labels[row]);
            if (item is not null && known?[row] is [var truth])
            {
                bool agrees = _known.TryAdd(item, truth) || CategoryColumn.Comparer.Equals(_known[item], truth);
                _known[item] = agrees ? _known[item] : null;
            }

            if (file.Platform == LabelStudio.Name)
            {
                NoteTask(item ?? "", worker, status, place);
            }

            if (status == WorkStatus.Waiting)
            {
                continue;
            }

            if (ReasonToLeaveOut(status, classes, item) is { } reason)
            {
                _leftOut.Add(reason, file, row);
                if (reason == LeftOutReason.UnknownItem)
                {
                    _leftOut.UnknownItems.Add(file.Item!.Text(row));
                }
            }

            if (item is not null && classes is [var label] && status != WorkStatus.Skipped)
            {
                (status == WorkStatus.Done ? _answers : _rejected).Add(new FiledAnswer(item, worker, label, file, row));
                _pairs.Add(((long)itemNumber << 32) + workerNumber);
            }
        }
    }

    /// <summary>A task that waited in one export may be done in a later one.</summary>
    private void NoteTask(string item, string worker, WorkStatus status, int place)
    {
        if (status == WorkStatus.Waiting)
        {
            _waiting[item] = place;
            return;
        }

        if (_waiting.GetValueOrDefault(item, place) < place)
        {
            _waiting.Remove(item);
        }

        if (!worker.StartsWith(LabelStudio.Unknown, StringComparison.Ordinal))
        {
            _annotators.Add(worker);
        }
    }

    private static LeftOutReason? ReasonToLeaveOut(WorkStatus status, string[]? classes, string? item) =>
        (status, classes) switch
        {
            (WorkStatus.Rejected, _) => LeftOutReason.Rejected,
            (WorkStatus.Skipped, _) or (_, []) => LeftOutReason.Skipped,
            (_, null) => LeftOutReason.NotAClass,
            (_, [_, _, ..]) => LeftOutReason.SeveralClasses,
            _ => item is null ? LeftOutReason.UnknownItem : null,
        };

    /// <summary>An export from before the review still has the work. Within one file, it has been done again.</summary>
    private void DropRejectedElsewhere()
    {
        var rejections = _rejected.ToLookup(
            answer => (answer.Item, answer.Worker, answer.Label),
            answer => answer.File
        );
        if (files.Length > 1 && rejections.Count > 0)
        {
            var redone = _answers.Where(one => FilesThatReject(one).Contains(one.File)).Select(Key).ToHashSet();
            Drop(LeftOutReason.Rejected, place =>
                FilesThatReject(_answers[place]).Any() && !redone.Contains(Key(_answers[place]))
            );
        }

        IEnumerable<AnswerRows> FilesThatReject(FiledAnswer answer) => rejections[Key(answer)];

        static (string, string, string) Key(FiledAnswer answer) => (answer.Item, answer.Worker, answer.Label);
    }

    private void DropRepeats()
    {
        _pairs.Sort();
        if (!_pairs.Where((pair, place) => place > 0 && pair == _pairs[place - 1]).Any())
        {
            return;
        }

        Dictionary<(string Item, string Worker), int> lastOf = new(_answers.Count);
        foreach (var (place, answer) in _answers.Index())
        {
            var pair = (answer.Item, answer.Worker);
            if (!lastOf.TryAdd(pair, place) && !_answers[lastOf[pair]].IsLaterThan(answer))
            {
                lastOf[pair] = place;
            }
        }

        _leftOut.Changed = _answers.Count(one =>
            !CategoryColumn.Comparer.Equals(one.Label, _answers[LastLike(one)].Label)
        );
        Drop(LeftOutReason.Repeated, place => LastLike(_answers[place]) != place);

        int LastLike(FiledAnswer answer) => lastOf[(answer.Item, answer.Worker)];
    }

    private void Drop(LeftOutReason reason, Func<int, bool> isDropped)
    {
        var byIsDropped = Enumerable.Range(0, _answers.Count).ToLookup(isDropped, place => _answers[place]);
        foreach (var answer in byIsDropped[true])
        {
            _leftOut.Add(reason, answer.File, answer.Row);
        }

        _answers.Clear();
        _answers.AddRange(byIsDropped[false]);
    }

    private void Report()
    {
        if (_answers.FindIndex(answer => answer.Worker == "") is >= 0 and var nameless)
        {
            throw new InputException(
                $"In {_answers[nameless].Place}, the worker is blank. Fill it in, or remove the answer."
            );
        }

        if (_leftOut.UnknownItems.Contains("") && items is null)
        {
            throw new InputException(
                $"In {_leftOut.FirstPlaceOf(LeftOutReason.UnknownItem)}, the item is blank. Fill it in, "
                    + "or remove the answer."
            );
        }

        if (_answers.Count == 0 && _leftOut.UnknownItems.Count > 0 && items is not null)
        {
            throw new InputException(
                "The table of items has none of the items that are answered, "
                    + $"such as {Phrase.List(_leftOut.UnknownItems.Take(3))}. "
                    + $"Its own are {Phrase.List(items.Names.Take(3))} and so on.",
                nameof(options.ItemColumn)
            );
        }

        _leftOut.Notices.ToList().ForEach(notify);
        int disputed = _known.Values.Count(label => label is null);
        if (_known.Count > 0)
        {
            string others = disputed > 0 ? $" Those of {Phrase.Count(disputed)} more disagree, and are left out." : "";
            notify(
                new Notice(
                    $"The export has known labels for {Phrase.Count(_known.Count - disputed, "item")}, "
                        + $"which are trusted.{others}"
                )
            );
        }
    }
}
