namespace Emptor.Files.Tables;

/// <summary>Compares the names of columns, and gives every column one of its own.</summary>
internal static class ColumnNames
{
    /// <summary>A name in small letters, without spaces and punctuation, so that WorkerId is worker_id.</summary>
    public static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>A column without a heading is named by its number, and a repeated heading gets a suffix.</summary>
    public static List<string> MakeDistinct(IEnumerable<string> headings, List<Notice> notices)
    {
        var names = headings.Select((heading, i) => heading.Length > 0 ? heading : $"column{i + 1}").ToList();
        var taken = new HashSet<string>(names, CategoryColumn.Comparer);
        var uses = new Dictionary<string, int>(CategoryColumn.Comparer);
        List<string> renamed = [];
        for (int column = 0; column < names.Count; column++)
        {
            string heading = names[column];
            if (uses.TryAdd(heading, 1))
            {
                continue;
            }

            do
            {
                names[column] = $"{heading}_{++uses[heading]}";
            } while (!taken.Add(names[column]));
            renamed.Add(names[column]);
        }

        if (renamed.Count > 0)
        {
            notices.Add(
                new Notice($"Some columns repeat an earlier one's name, and are named {Phrase.List(renamed)}.")
            );
        }

        return names;
    }
}
