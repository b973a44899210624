using System.Text.RegularExpressions;

namespace Emptor.Files.Tables;

/// <summary>
/// Tells free text from names, addresses and codes, which also seldom repeat but teach a model nothing.
/// </summary>
internal static partial class ProseDetection
{
    /// <summary>With fewer rows than this, answers that all differ may still be a list to choose from.</summary>
    private const int FewestSentences = 8;

    private const int WordsOfASentence = 4;
    private const int LongestName = 5;

    /// <summary>Chinese, Japanese and Thai have no spaces. So many of their characters make about one word.</summary>
    private const double CharactersPerWord = 2;

    /// <summary>Whether a column that is too short to show how seldom it repeats holds sentences.</summary>
    public static bool AreSentences(DistinctCells cells) =>
        cells.AllDiffer && cells.Count >= FewestSentences && cells.Sample.Average(Words) >= WordsOfASentence;

    /// <summary>Whether texts that seldom repeat are phrases, and not names of people or the like.</summary>
    public static bool AreProse(string column, DistinctCells cells)
    {
        bool areShort = cells.Share(text => Words(text) <= LongestName) > 0.9;
        if ((areShort && PersonalHeading().IsMatch(column)) || AddressHeading().IsMatch(column))
        {
            return false;
        }

        // In capitals, as on a bank statement, every phrase looks like a name. Few names are so long.
        bool areShouted = cells.Share(text => !text.Any(char.IsLower) && Words(text) > 2) > 0.7;
        bool mayBeNames = !areShouted && !AreTitles(column, cells);
        bool areNamesOrContacts = cells.Share(text => (mayBeNames && IsName(text)) || Contact().IsMatch(text)) > 0.7;
        return !areNamesOrContacts && cells.Share(IsPhrase) > 0.25;
    }

    /// <summary>Whether a column holds people's names or contacts, however few its rows or often they repeat.</summary>
    public static bool ArePersonal(string column, DistinctCells cells)
    {
        bool mostlyDiffer = cells.Count * 2 > cells.Rows && cells.Count > 2;
        var heading = PersonalHeading().Match(column);

        // A bare "Name" may be a species's or a product's.
        bool isOfPeople = mostlyDiffer || heading.Groups["person"].Success || cells.Share(IsPhrase) > 0.7;
        bool areNames = heading.Success && isOfPeople && cells.Share(IsName) > 0.7;
        bool areSignatures = mostlyDiffer && PersonHeading().IsMatch(column) && cells.Share(IsName) > 0.7;
        return areNames || areSignatures;
    }

    /// <summary>
    /// Whether a column holds e-mail addresses, IP addresses or phone numbers. Some look like numbers.
    /// </summary>
    public static bool AreContacts(string column, DistinctCells cells)
    {
        bool arePhones = PhoneHeading().IsMatch(column) && cells.Share(Phone().IsMatch) > 0.7;
        return arePhones || cells.Share(Email().IsMatch) > 0.7 || cells.Share(IPAddress().IsMatch) > 0.9;
    }

    /// <summary>Whether a line reads as a sentence, by its small words or its last mark.</summary>
    public static bool IsSentence(string line) => SmallWord().IsMatch(line) || SentenceEnd().IsMatch(line);

    /// <summary>Whether capitalised words are headlines or the like, which are longer than most names.</summary>
    private static bool AreTitles(string column, DistinctCells cells)
    {
        bool areOfPeople = PersonHeading().IsMatch(column) || cells.Share(Honorific().IsMatch) > 0.25;
        bool areLong = cells.Share(text => Words(text) >= WordsOfASentence) > 0.7;
        bool haveSmallWords = cells.Share(CapitalisedSmallWord().IsMatch) > 0.25;
        return TextHeading().IsMatch(column) || (!areOfPeople && (areLong || haveSmallWords));
    }

    private static bool IsPhrase(string text) => Words(text) >= 2;

    private static bool IsName(string text) => text.Length <= 100 && Name().IsMatch(text);

    /// <summary>The words that have a letter. Numbers do not count.</summary>
    private static double Words(string text) => SpacedWord().Count(text) + (Unspaced().Count(text) / CharactersPerWord);

    [GeneratedRegex(@"(?<!\S)\S*?[\p{L}-[\u0E00-\u109F\u1780-\u17FF\u3040-\u9FFF]]")]
    private static partial Regex SpacedWord();

    [GeneratedRegex(@"[\u0E00-\u109F\u1780-\u17FF\u3040-\u9FFF]")]
    private static partial Regex Unspaced();

    /// <summary>Capitalised words, as in "Ann de Vries" or "Lee, Mr. Bo (Bob)", or a short East Asian name.</summary>
    [GeneratedRegex(
        """
            \A (?> [("]? (?: \p{Lu} [\p{L}\p{M}'’.-]*
                          | van | von | der | den | de | del | da | di | la | le | bin | al ) [,)"]{0,2} \s* ){1,8} \z
            | \A [\u4E00-\u9FFF\uAC00-\uD7A3]{1,2} \s? [\u4E00-\u9FFF\uAC00-\uD7A3]{1,2} \z
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Name();

    [GeneratedRegex(@"\A(?:[^<>@]{1,80}<)?[^\s@]{1,80}@[^\s@.]+\.[^\s@]+\z")]
    private static partial Regex Email();

    [GeneratedRegex(@"\A(?:(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])(?:\.(?!\z)|\z)){4}\z")]
    private static partial Regex IPAddress();

    [GeneratedRegex(@"\A\+?(?:[ ()./-]{0,2}[0-9]){7,15}\z")]
    private static partial Regex Phone();

    [GeneratedRegex(
        @"(?:\A|[\W_])(?i:(?:tele|cell)?phone|tel|mobile|tel[eé]fono?|fax|whatsapp)(?i:[\W_]*(?:number|no))?\W*\z"
    )]
    private static partial Regex PhoneHeading();

    [GeneratedRegex(
        @"\A(?i:participant|respondent|patient|student|customer|employee|signed|signature"
            + @"|person|passenger|player|author|client|member|owner|cliente|paciente|alumno)\W*\z"
    )]
    private static partial Regex PersonHeading();

    [GeneratedRegex(@"(?:\A|[\W_])(?i:headline|title|subject|caption|text|sentence|summary|description)s?\z")]
    private static partial Regex TextHeading();

    [GeneratedRegex(@"\b(?:Mr|Mrs|Ms|Miss|Dr|Prof|Jr|Sr)\b")]
    private static partial Regex Honorific();

    [GeneratedRegex(@"\b(?:The|And|For|With|From|Of|In|On|Is|Are|How|Why|What)\b")]
    private static partial Regex CapitalisedSmallWord();

    /// <summary>The commonest words of English, German, French and Spanish that are seldom a table's codes.</summary>
    [GeneratedRegex(
        """
            (?<! \S ) (?: [Tt]he | [Tt]his | that | [Ii]t | is | are | was | and | of | to | for | with | [Ww]e
                    | you | my | [Dd](?:er|ie|as) | und | ist | [Ll](?:e|a|es|os) | est | et | une?
                    | [Ee]l | que ) (?! \S )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex SmallWord();

    [GeneratedRegex(@"\p{Ll}{2}[.!?]\s*\z")]
    private static partial Regex SentenceEnd();

    /// <summary>Something with an at sign, or a link.</summary>
    [GeneratedRegex(@"\A(?:[^\s@]+@[^\s@]+|(?:https?://|www\.)\S+)\z")]
    private static partial Regex Contact();

    [GeneratedRegex(
        """
            (?: \A | \ -\  )
            (?: (?<person> (?:what\ is\ )? your (?:\ (?:full|first|last))? | first | last | full | given | family
                  | middle | sur | nick | user | patient | customer | client | participant | respondent | student
                  | employee | recipient | contact | author | vor | nach | pré )?
                [\s_.-]? (?: name | nom | nombre | nome | naam )
              | (?<person> apellidos? | 姓名 | 氏名 | имя | фио | who\ are\ you ) )
            [?:]? \z
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PersonalHeading();

    [GeneratedRegex(
        @"\A(?:(?:your|home|street|postal|mailing|billing|shipping)[\s_.-]?)?(?:address|street)[\s_.-]?[12]?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex AddressHeading();
}
