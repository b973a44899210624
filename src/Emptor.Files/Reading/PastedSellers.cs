using System.Text.RegularExpressions;

namespace Emptor.Files.Reading;

/// <summary>The references in a list that was typed, or pasted from a mail program or a spreadsheet.</summary>
internal static partial class PastedSellers
{
    private static readonly char[] Separators = [',', ';', '\t'];

    /// <param name="lines">Each is one reference, unless it clearly holds several, or an address among other text.</param>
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
                sellers.AddRange(Split(line) is var parts && parts.All(IsId) ? parts : [line]);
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

    /// <summary>An id has a digit and no space, which tells a row of them from a name such as "Doe, Jo".</summary>
    private static bool IsId(string part) => part.Any(char.IsAsciiDigit) && !part.Contains(' ');

    /// <summary>An address, without the brackets or quotes that a mail program may have put around it.</summary>
    [GeneratedRegex(
        """(?<![^\s<>,;:"()]) (mailto:)? '? (?<address> [^\s<>,;:"()]+ @ [^\s<>,;:"()']+ )""",
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Address();
}
