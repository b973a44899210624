using System.Text.RegularExpressions;

namespace Emptor.Files.Reading;

/// <summary>The references in a list that was typed, or pasted from a mail program or a spreadsheet.</summary>
internal static partial class PastedSellers
{
    private static readonly char[] Separators = [',', ';', '\t'];

    /// <param name="lines">
    /// Each is one reference, unless it clearly holds several, or an address among other text.
    /// </param>
    /// <param name="notify">Takes what was left out.</param>
    public static List<string> Read(IEnumerable<string> lines, Action<Notice> notify)
    {
        List<string> sellers = [];
        List<string> leftOut = [];
        foreach (string line in lines)
        {
            if (Address().Matches(line) is [_, ..] addresses)
            {
                sellers.AddRange(addresses.Select(address => address.Groups["address"].Value));
                leftOut.AddRange(
                    Split(Address().Replace(line, ",")).Select(name => name.Trim('"', '\'', '<', '>', '(', ')', ' '))
                );
            }
            else
            {
                sellers.AddRange(ReadIds(line, notify));
            }
        }

        if (leftOut.FindAll(text => text.Any(char.IsLetterOrDigit)) is [_, ..] names)
        {
            notify(new Notice($"The text beside e-mail addresses was left out: {Phrase.List(names)}."));
        }

        return sellers;
    }

    private static string[] Split(string line) =>
        line.Split(Separators, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>A comma may also stand in a name, as in "Doe, Jo". Then the operator is told how it was read.</summary>
    private static string[] ReadIds(string line, Action<Notice> notify)
    {
        string[] parts = Split(line);
        bool mayBeOneName =
            parts.Length == 2 && line.Contains(", ", StringComparison.Ordinal) && !line.Any(char.IsAsciiDigit);
        if (!mayBeOneName)
        {
            return parts;
        }

        notify(new Notice($"{Phrase.Quote(line)} is taken as one person. For two, give each a line."));
        return [line];
    }

    /// <summary>An address, without the brackets or quotes that a mail program may have put around it.</summary>
    [GeneratedRegex(
        """(?<![^\s<>,;:"()]) (mailto:)? '? (?<address> [^\s<>,;:"()]+ @ [^\s<>,;:"()']+ )""",
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Address();
}
