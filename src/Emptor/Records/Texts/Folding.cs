using System.Globalization;
using System.Text;

namespace Emptor.Records;

/// <summary>
/// Gives each character one spelling: in small letters, with its accents apart, and without its styling.
/// </summary>
/// <remarks>
/// It has a table of its own, which the seller's page and ONNX files use too. .NET's would differ from machine to
/// machine, and without ICU it normalizes nothing.
/// </remarks>
internal static class Folding
{
    /// <summary>The most characters that one is folded into.</summary>
    public const int MostParts = 3;

    // A Hangul syllable is a leading consonant, a vowel and perhaps a trailing consonant, and is numbered by them.
    private const int FirstSyllable = 0xAC00;
    private const int LastSyllable = 0xD7A3;
    private const int FirstLead = 0x1100;
    private const int FirstVowel = 0x1161;
    private const int NoTrail = 0x11A7;
    private const int Vowels = 21;
    private const int Trails = 28;

    private static readonly Lazy<Dictionary<int, int[]>> PartsOf = new(ParseTable);

    /// <summary>A line for each character that changes: its code point and then those of its parts, in hex.</summary>
    public static string ReadTable()
    {
        using var resource = typeof(Folding).Assembly.GetManifestResourceStream("folding.txt");
        using var reader = new StreamReader(resource ?? throw new InvalidOperationException("The table is missing."));
        return reader.ReadToEnd();
    }

    /// <summary>Whether two texts differ only in how another computer would write them.</summary>
    public static bool IsSame(string one, string other) => Fold(one) == Fold(other);

    public static string Fold(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text.ToLowerInvariant();
        }

        var folded = new StringBuilder(text.Length);
        Span<int> parts = stackalloc int[MostParts];
        foreach (var character in text.EnumerateRunes())
        {
            foreach (int part in parts[..Fold(character.Value, parts)])
            {
                folded.Append(char.ConvertFromUtf32(part));
            }
        }

        return folded.ToString();
    }

    /// <summary>Writes the code points that one is folded into, and gives their number, which may be zero.</summary>
    public static int Fold(int point, Span<int> parts)
    {
        if (point < 0x80)
        {
            parts[0] = point is >= 'A' and <= 'Z' ? point + ('a' - 'A') : point;
            return 1;
        }

        if (IsInvisible(point))
        {
            return 0;
        }

        if (point is >= FirstSyllable and <= LastSyllable)
        {
            return SplitSyllable(point - FirstSyllable, parts);
        }

        if (PartsOf.Value.TryGetValue(point, out int[]? listed))
        {
            listed.CopyTo(parts);
            return listed.Length;
        }

        parts[0] = point;
        return 1;
    }

    /// <summary>A soft hyphen, a joiner, a mark of direction, a variation selector or a byte-order mark.</summary>
    private static bool IsInvisible(int point) =>
        point is 0xAD or (>= 0x200C and <= 0x200F) or (>= 0xFE00 and <= 0xFE0F) or 0xFEFF;

    private static int SplitSyllable(int number, Span<int> parts)
    {
        parts[0] = FirstLead + (number / Trails / Vowels);
        parts[1] = FirstVowel + (number / Trails % Vowels);
        parts[2] = NoTrail + (number % Trails);
        return parts[2] == NoTrail ? 2 : 3;
    }

    private static Dictionary<int, int[]> ParseTable()
    {
        Dictionary<int, int[]> partsOf = [];
        foreach (string line in ReadTable().Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            int[] points = Array.ConvertAll(line.Split(' '), ParseHex);
            partsOf.Add(points[0], points[1..]);
        }

        return partsOf;
    }

    private static int ParseHex(string digits) =>
        int.Parse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
}
