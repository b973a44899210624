namespace Emptor.Files.Tables;

/// <summary>A column in which 1, 1.0, True and TRUE are one value, as they are where exports were merged.</summary>
/// <param name="ForFalse">The spelling that stands for all the false ones.</param>
/// <param name="ForTrue">The spelling that stands for all the true ones.</param>
internal sealed record TruthColumn(string ForFalse, string ForTrue)
{
    /// <summary>Null unless every cell is a truth value, and some are words.</summary>
    public static TruthColumn? Of(DistinctCells cells)
    {
        if (!cells.Texts.All(text => Spellings.TruthOf(text) is not null) || !cells.Texts.Any(IsWord))
        {
            return null;
        }

        var wordsFirst = cells.All.OrderByDescending(cell => (IsWord(cell.Text), cell.Rows)).Select(cell => cell.Text);
        var spellingsOf = wordsFirst.ToLookup(text => Spellings.TruthOf(text) == true);
        string forFalse = spellingsOf[false].FirstOrDefault("0");
        string forTrue = spellingsOf[true].FirstOrDefault("1");

        // Classes go by name, and the false one should come first.
        bool isMerged = spellingsOf[false].Any(text => !IsWord(text)) && spellingsOf[true].Any();
        return new TruthColumn(isMerged && !IsWord(forTrue) ? "0" : forFalse, forTrue);
    }

    public string Spell(string cell) => Spellings.TruthOf(cell) == true ? ForTrue : ForFalse;

    private static bool IsWord(string text) => char.IsLetter(text[0]);
}
