using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Emptor.Records;

/// <summary>The kinds of term that a text has. A term's id is its hash times four, plus its kind.</summary>
internal enum TermKind
{
    /// <summary>A run of letters and digits, or a single symbol or ideograph.</summary>
    Word,

    /// <summary>A word with the one before it, or with the start of the text.</summary>
    WordPair,

    /// <summary>One character, or two in a row.</summary>
    ShortGram,

    /// <summary>Three or four characters in a row.</summary>
    LongGram,
}

/// <summary>
/// Cuts texts in any script into terms, and hashes each. It reuses its memory, so each thread needs its own.
/// </summary>
/// <remarks>
/// <c>terms.js</c> and <c>OnnxTerms</c> repeat this exactly, and saved models depend on it. So the hashes need nothing
/// but sums and products of whole numbers below 2⁵³. <c>docs/reference/menus.md</c> describes them.
/// </remarks>
internal sealed class TermScanner
{
    public const int Kinds = 4;
    public const int LongestGram = 4;
    public const int LongestShortGram = 2;

    /// <summary>The largest prime below 2³⁰.</summary>
    public const uint Modulus = 1_073_741_789;

    /// <summary>A pair's hash is this times the first word's, plus the second's, plus one.</summary>
    public const uint PairFactor = 7_654_321;

    /// <summary>Every character from here on counts as this one. They are rare ideographs and tags.</summary>
    public const int LastCharacter = 0x20000;

    private const uint Base = 1_000_003;
    private const int FactorCount = 32;

    private static readonly uint[] PowersOfTheBase = Powers();

    private readonly List<int> _characters = [];
    private readonly List<uint> _terms = [];

    /// <summary>
    /// A hash is the sum of each character times the factor for its place. In a long word they repeat.
    /// </summary>
    public static IReadOnlyList<uint> Factors => PowersOfTheBase;

    public static TermKind KindOf(uint term) => (TermKind)(term % Kinds);

    public static uint HashOf(uint term) => term / Kinds;

    /// <summary>
    /// Writes the characters that one stands for, and gives their number. All white space is a space.
    /// </summary>
    public static int Simplify(int point, Span<int> parts)
    {
        int count = Folding.Fold(Math.Min(point, LastCharacter), parts);
        foreach (ref int part in parts[..count])
        {
            part = IsSpace(part) ? ' ' : part;
        }

        return count;
    }

    /// <summary>
    /// Whether a simplified character joins its neighbours into a word. Punctuation, emoji, Chinese characters and kana
    /// do not, and so each is a word of its own.
    /// </summary>
    public static bool IsLetter(int point) =>
        point
            is (>= '0' and <= '9')
                or (>= 'a' and <= 'z')
                or (>= 0xC0 and < 0x2000 and not (0x60C or 0x61F or 0x964))
                or (>= 0xA000 and < 0xF900)
                or (>= 0x10000 and < 0x1F000);

    /// <summary>Each term of a text, as often as it occurs. The result is valid until the next call.</summary>
    public ReadOnlySpan<uint> Scan(string? text)
    {
        ReadCharacters(text ?? "");
        var characters = CollectionsMarshal.AsSpan(_characters);
        _terms.Clear();
        AddWords(characters);
        AddGrams(characters);
        return CollectionsMarshal.AsSpan(_terms);
    }

    private static bool IsSpace(int point) =>
        point
            is <= ' '
                or (>= 0x7F and <= 0xA0)
                or 0x1680
                or (>= 0x2000 and <= 0x200B)
                or 0x2028
                or 0x2029
                or 0x202F
                or 0x205F
                or 0x3000;

    private static uint[] Powers()
    {
        var powers = new uint[FactorCount];
        ulong power = 1;
        for (int place = 0; place < powers.Length; place++)
        {
            power = power * Base % Modulus;
            powers[place] = (uint)power;
        }

        return powers;
    }

    /// <summary>The simplified characters, with one space at each end and between words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadCharacters(string text)
    {
        _characters.Clear();
        _characters.Add(' ');
        Span<int> parts = stackalloc int[Folding.MostParts];
        foreach (var character in text.EnumerateRunes())
        {
            foreach (int part in parts[..Simplify(character.Value, parts)])
            {
                AddCharacter(part);
            }
        }

        AddCharacter(' ');
    }

    private void AddCharacter(int point)
    {
        if (point != ' ' || _characters[^1] != ' ')
        {
            _characters.Add(point);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddWords(ReadOnlySpan<int> characters)
    {
        ulong previous = 0;
        ulong sum = 0;
        int place = 0;
        for (int i = 0; i < characters.Length; i++)
        {
            if (characters[i] == ' ')
            {
                continue;
            }

            sum += (ulong)characters[i] * PowersOfTheBase[place % FactorCount] % Modulus;
            place++;
            bool wordGoesOn = IsLetter(characters[i]) && IsLetter(characters[i + 1]);
            if (!wordGoesOn)
            {
                ulong word = sum % Modulus;
                Add(word, TermKind.Word);
                Add((previous * PairFactor) + word + 1, TermKind.WordPair);
                (previous, sum, place) = (word, 0, 0);
            }
        }
    }

    /// <summary>In a gram every digit is a 0, so that all phone numbers or prices look alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddGrams(Span<int> characters)
    {
        foreach (ref int character in characters)
        {
            character = character is >= '0' and <= '9' ? '0' : character;
        }

        for (int first = 0; first < characters.Length; first++)
        {
            ulong sum = 0;
            int longest = Math.Min(LongestGram, characters.Length - first);
            for (int place = 0; place < longest; place++)
            {
                sum += (ulong)characters[first + place] * PowersOfTheBase[place];
                bool isLoneSpace = place == 0 && characters[first] == ' ';
                if (!isLoneSpace)
                {
                    Add(sum, place < LongestShortGram ? TermKind.ShortGram : TermKind.LongGram);
                }
            }
        }
    }

    private void Add(ulong sum, TermKind kind) => _terms.Add(((uint)(sum % Modulus) * Kinds) + (uint)kind);
}
