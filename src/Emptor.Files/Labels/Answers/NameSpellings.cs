namespace Emptor.Files.Labels;

/// <summary>The ways in which programs respell the name of an item or a worker.</summary>
internal static class NameSpellings
{
    /// <summary>A whole number without the .0 that pandas and spreadsheets add. Any other name as it is.</summary>
    public static string Whole(string name) =>
        name.EndsWith('0')
        && name.Split('.') is [{ Length: > 0 } whole, var zeros]
        && CellText.IsAllDigits(whole)
        && zeros.All(digit => digit == '0')
            ? whole
            : name;

    /// <summary>What is left of a name without its letter case, its Unicode form and any zeros in front.</summary>
    public static string Loose(string name)
    {
        string whole = Whole(name);
        return CellText.IsAllDigits(whole) ? whole.TrimStart('0') : Folding.Fold(whole.Replace('\u00A0', ' '));
    }

    /// <summary>The name for each of some spellings. 1.0 is 1, if both occur.</summary>
    /// <param name="spellings">The distinct spellings.</param>
    /// <param name="noun">What they name.</param>
    /// <param name="notify">Is told of other spellings that may be one name. They stay apart.</param>
    public static string[] Merge(IReadOnlyList<string> spellings, string noun, Action<Notice> notify)
    {
        string[] names = [.. spellings];
        Dictionary<string, int> firstOf = new(spellings.Count);
        List<(int Earlier, int Later)> alike = [];
        foreach (var (place, spelling) in spellings.Index().Where(one => one.Item != ""))
        {
            string loose = Loose(spelling);
            if (!firstOf.TryAdd(loose, place))
            {
                alike.Add((firstOf[loose], place));
            }
        }

        var byIsSame = alike.ToLookup(pair => Whole(spellings[pair.Earlier]) == Whole(spellings[pair.Later]));
        foreach (var (earlier, later) in byIsSame[true])
        {
            names[earlier] = names[later] = Whole(spellings[later]);
        }

        Tell(byIsSame[true], $"are read as one {noun}", "");
        Tell(byIsSame[false], $"count as different {noun}s", " If they are one, spell them alike.");
        return names;

        void Tell(IEnumerable<(int Earlier, int Later)> pairs, string reading, string advice)
        {
            if (pairs.ToList() is [var (earlier, later), ..] all)
            {
                string example = $"{Phrase.Quote(spellings[earlier])} and {Phrase.Quote(spellings[later])}";
                string more = all.Count > 1 ? $", and so for {Phrase.Count(all.Count - 1, "more such pair")}" : "";
                notify(new Notice($"{example} {reading}{more}.{advice}"));
            }
        }
    }

    /// <summary>The listed name for each of some spellings, or null where there is none.</summary>
    public static string?[] Match(IReadOnlyList<string> spellings, IEnumerable<string> listed, Action<Notice> notify)
    {
        HashSet<string> exact = [.. listed];
        var byLoose = new Lazy<ILookup<string, string>>(() => exact.ToLookup(Loose));
        string?[] names = [.. spellings.Select(NameOf)];
        var respelt = spellings.Zip(names).Where(pair => pair.Second is not null && pair.Second != pair.First).ToList();
        if (respelt is [var (spelling, name), ..])
        {
            notify(
                new Notice(
                    $"The answers spell {Phrase.Count(respelt.Count, "item")} in another way than the table of items. "
                        + $"So {Phrase.Quote(spelling)} is read as {Phrase.Quote(name!)}."
                )
            );
        }

        return names;

        string? NameOf(string spelling) =>
            exact.Contains(spelling) ? spelling
            : spelling != "" && byLoose.Value[Loose(spelling)].ToList() is [var only] ? only
            : null;
    }
}
