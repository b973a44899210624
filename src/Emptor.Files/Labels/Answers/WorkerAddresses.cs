namespace Emptor.Files.Labels;

/// <summary>Label Studio names an annotator by number in one export, and by e-mail address in another.</summary>
internal static class WorkerAddresses
{
    /// <summary>The address for each number, where the files name one worker in both ways.</summary>
    public static Dictionary<string, string> Find(AnswerRows[] files, Action<Notice> notify)
    {
        var exports = Array.FindAll(files, file => file.Platform == LabelStudio.Name);
        HashSet<string> names = [.. exports.SelectMany(file => file.Rows.Select(file.Worker.Text))];
        string[] numbers = [.. names.Where(IsNumber)];
        if (numbers is [] || !names.Any(IsAddress))
        {
            return [];
        }

        var pairs = exports.SelectMany(StatedPairs).Concat(PairsOnOneAnswer(exports)).Distinct();
        var addresses = pairs
            .Where(pair => names.Contains(pair.Number) && names.Contains(pair.Address))
            .GroupBy(pair => pair.Number, pair => pair.Address)
            .Where(same => same.Count() == 1)
            .ToDictionary(same => same.Key, same => same.First());
        if (addresses.Count > 0)
        {
            var matches = addresses.Select(pair => $"{pair.Key} is {pair.Value}");
            notify(
                new Notice($"The exports name some annotators both by number and by address: {Phrase.List(matches)}.")
            );
        }

        string[] unmatched = [.. numbers.Except(addresses.Keys)];
        if (unmatched is not [] && names.Where(IsAddress).Except(addresses.Values).Any())
        {
            notify(
                new Notice(
                    $"Nothing shows the addresses of the annotators {Phrase.List(unmatched)}, so they count as other "
                        + "people than those named by address. If they are the same, export all in one format."
                )
            );
        }

        return addresses;
    }

    private static bool IsNumber(string name) => name != "" && CellText.IsAllDigits(name);

    private static bool IsAddress(string name) => name.Contains('@');

    private static IEnumerable<(string Number, string Address)> StatedPairs(AnswerRows file) =>
        file.Account is var (number, address) ? file.Rows.Select(row => (number.Text(row), address.Text(row))) : [];

    /// <summary>An annotation is known by its id or, where a file has none, by its place among its item's.</summary>
    private static IEnumerable<(string Number, string Address)> PairsOnOneAnswer(AnswerRows[] files)
    {
        bool haveIds = files.All(file => file.AnswerId is { } id && file.Rows.Any(row => id.Text(row) != ""));
        var annotations =
            from file in files
            from item in file.Rows.GroupBy(file.Item!.Text)
            from one in item.Index()
            let id = haveIds ? file.AnswerId!.Text(one.Item) : Phrase.Number(one.Index)
            let classes = string.Join('\n', LabelCell.ClassesIn(file.Label.Text(one.Item)) ?? [])
            group (Worker: file.Worker.Text(one.Item), Classes: classes) by (item.Key, id);
        var pairs =
            from same in annotations
            from numbered in same.Where(one => IsNumber(one.Worker))
            from addressed in same.Where(one => IsAddress(one.Worker))
            group numbered.Classes == addressed.Classes by (numbered.Worker, addressed.Worker);
        return pairs.Where(agreements => haveIds || agreements.All(agrees => agrees)).Select(pair => pair.Key);
    }
}
