using Emptor.Files.Formats;

namespace Emptor.Files.Labels;

/// <summary>The one way in for answers, from any platform and in any format that a table may have.</summary>
internal static class AnswerReader
{
    /// <param name="inputs">The files. Each may be a zip archive of several.</param>
    /// <param name="options">The user's overrides.</param>
    /// <param name="items">The table of items, if there is one.</param>
    /// <param name="notify">Takes what the user should know of.</param>
    /// <exception cref="InputException">A file cannot be read, or does not fit the items.</exception>
    public static AnswerFile Read(
        IEnumerable<InputFile> inputs,
        AnswerOptions options,
        ItemFile? items,
        Action<Notice> notify
    )
    {
        InputFile[] unpacked = [.. inputs.SelectMany(input => ZippedTable.UnpackAll(input, notify))];
        options = options with { IsOneOfSeveral = unpacked.Length > 1 };
        var files = ReadEach(unpacked, Attempts(options, items is not null), notify);
        items = items is null ? null : ItemKey.Find(items, files, notify);
        files = ItemNaming.Name(files, items);
        foreach (var alike in files.Where(file => !IsPlain(file)).GroupBy(Describe))
        {
            string names = string.Join(", ", alike.Select(file => file.Input.Name));
            notify(new Notice($"Read {names} {alike.Key}.", SettingThatChanges(alike.First())));
        }

        var byName = files.Where(file => file.Worker.Name == AnswerField.FileName).GroupBy(file => file.Worker.Text(0));
        foreach (var same in byName.Where(same => same.Count() > 1))
        {
            notify(
                new Notice(
                    $"{same.Count()} files have the name {Phrase.Quote(same.Key)}, and so are one worker's. "
                        + "If they are by different people, rename them."
                )
            );
        }

        return new AnswerFilter(files, options, items, notify).Apply();
    }

    /// <summary>The ways to read a file, in the order in which they are tried.</summary>
    /// <param name="options">The user's overrides.</param>
    /// <param name="hasItems">
    /// Whether the options of a table may be meant for that of the items alone. Those that say how the file is laid
    /// out are then used only where detection fails.
    /// </param>
    private static AnswerOptions[] Attempts(AnswerOptions options, bool hasItems)
    {
        var whole = options with { Table = options.Table.WithoutTypes() };
        var detected = new ReadOptions
        {
            Missing = options.Table.Missing,
            EncodingIfUnmarked = options.Table.Encoding,
            Header = options.SaysWhereAnswersAre ? options.Table.Header : null,
        };
        return hasItems ? [options with { Table = detected }, whole] : [whole];
    }

    /// <summary>Among several files, the options that name columns are for those that have such columns.</summary>
    private static AnswerRows[] ReadEach(InputFile[] inputs, AnswerOptions[] attempts, Action<Notice> notify)
    {
        List<InputException> misfits = [];
        var files = Array.ConvertAll(inputs, ReadOne);
        return misfits.Count < inputs.Length ? files : throw misfits[0];

        AnswerRows ReadOne(InputFile input)
        {
            var (file, error) = FirstThatFits(input, attempts, notify);
            if (error is not null && attempts[0] is { IsOneOfSeveral: true, SaysWhereAnswersAre: true })
            {
                misfits.Add(error);
                (file, _) = FirstThatFits(input, Array.ConvertAll(attempts, one => one.WithoutColumns()), notify);
            }

            return file ?? throw error!;
        }
    }

    /// <returns>The file's answers, or else why the first attempt failed.</returns>
    private static (AnswerRows? File, InputException? Error) FirstThatFits(
        InputFile input,
        AnswerOptions[] attempts,
        Action<Notice> notify
    )
    {
        InputException? firstError = null;
        foreach (var options in attempts)
        {
            try
            {
                List<Notice> notices = [];
                var file = AnswerSource.Read(input, options, notices.Add);
                notices.ForEach(notify);
                return (file, null);
            }
            catch (InputException error)
            {
                firstError ??= error;
            }
        }

        return (null, firstError);
    }

    private static bool IsPlain(AnswerRows file) =>
        file is { Platform: null, OtherQuestions: [], Item: { } item }
        && item.IsCalled("item")
        && (file.Worker.IsCalled("worker") || file.Worker.IsCalled("annotator"))
        && (file.Label.IsCalled("label") || file.Label.IsCalled("answer"));

    private static string Describe(AnswerRows file)
    {
        string item = file.Item!.InWords;
        if (file.Layout == AnswerOptions.Wide)
        {
            string workers = Phrase.List(file.Rows.Select(file.Worker.Text).Distinct());
            return $"in the wide layout, with the items in {item}, and the workers {workers}";
        }

        string origin = file.Platform is null ? "" : $"as an export of {file.Platform}, ";
        string unread = file.OtherQuestions is []
            ? ""
            : $". The answers to {Phrase.List(file.OtherQuestions)} are not read";
        return $"{origin}with the item in {item}, the worker in {file.Worker.InWords} "
            + $"and the label in {file.Label.InWords}{unread}";
    }

    private static string SettingThatChanges(AnswerRows file) =>
        file.OtherQuestions is not [] ? QuestionChoice.SettingFor(file)
        : file.Layout == AnswerOptions.Wide ? nameof(AnswerOptions.Layout)
        : nameof(AnswerOptions.ItemColumn);
}
