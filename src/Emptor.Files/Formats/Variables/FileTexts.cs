using System.Text;
using System.Text.Unicode;

namespace Emptor.Files.Formats.Variables;

/// <summary>
/// The names, labels and strings of a binary file. Its encoding is declared late or never, so each is kept with one
/// character for each byte until the whole file has been read.
/// </summary>
/// <param name="name">The file, as it appears in messages.</param>
internal sealed class FileTexts(string name)
{
    private const char Replacement = '\uFFFD';

    /// <summary>A byte is held as a character of two bytes, before it is decoded and again after.</summary>
    private const int HeldBytesPerByte = 4;

    /// <summary>What a label takes besides its characters.</summary>
    private const int LabelOverhead = 16;

    private readonly HashSet<string> _kept = [];
    private Encoding _encoding = Encoding.UTF8;
    private long _heldBytes;
    private bool _areUtf8 = true;
    private bool _hasInvalidBytes;

    /// <summary>The encoding that the file declares, if any.</summary>
    public Encoding? Declared { get; set; }

    public string Keep(ReadOnlySpan<byte> bytes)
    {
        string text = Encoding.Latin1.GetString(bytes.TrimEnd(" \0"u8));
        if (_kept.TryGetValue(text, out string? earlier))
        {
            return earlier;
        }

        Count(text.Length);
        _areUtf8 &= Utf8.IsValid(bytes);
        _kept.Add(text);
        return text;
    }

    /// <summary>
    /// Gives a variable value labels. Each use of a set counts, since it is decoded for each variable.
    /// </summary>
    public void AddLabels(Variable variable, IReadOnlyDictionary<Value, string> labels)
    {
        if (variable.ValueLabels.Count > 0)
        {
            labels = variable.ValueLabels.UnionBy(labels, label => label.Key).ToDictionary();
        }

        Count(labels.Values.Sum(label => (long)label.Length + LabelOverhead));
        variable.ValueLabels = labels;
    }

    /// <summary>Chooses the encoding, once every text is kept.</summary>
    public void SettleEncoding(ReadOptions options, TableBuilder table)
    {
        var known = options.Encoding ?? Declared ?? (_areUtf8 ? Encoding.UTF8 : options.EncodingIfUnmarked);
        if (known is null)
        {
            const string Guess = "The file is not UTF-8, and is read as Windows-1252.";
            table.Notices.Add(new Notice(Guess, nameof(options.Encoding)));
        }

        _encoding = (Encoding)(known ?? TextEncodings.Windows1252).Clone();
        _encoding.DecoderFallback = new DecoderReplacementFallback($"{Replacement}");
        table.Decisions.Add(new Decision(nameof(options.Encoding), _encoding.WebName));
        _kept.Clear();
    }

    public string Decode(string kept)
    {
        byte[] bytes = Encoding.Latin1.GetBytes(kept);
        string text = _encoding.GetString(bytes);
        if (!text.Contains(Replacement))
        {
            return text.Trim();
        }

        // A field's width is in bytes, so a writer may cut its last character in two. That half is dropped.
        bool isUtf8 = _encoding is UTF8Encoding;
        bool isWholeUtf8 = isUtf8 && Utf8.IsValid(bytes);
        bool isCut = text.IndexOf(Replacement) == text.Length - 1 && (!isUtf8 || HasWholeCharacter(text));
        _hasInvalidBytes |= !isWholeUtf8 && !isCut;
        return isCut && !isWholeUtf8 ? text[..^1].Trim() : text.Trim();
    }

    /// <summary>Says so if some of what was decoded is not in the chosen encoding.</summary>
    public void ReportInvalidBytes(TableBuilder table)
    {
        if (_hasInvalidBytes)
        {
            string message = $"Some of the file's text is not valid {_encoding.WebName}, so some letters are garbled.";
            table.Notices.Add(new Notice(message, nameof(ReadOptions.Encoding)));
        }
    }

    /// <summary>Without one beyond ASCII, a last byte that is not valid is likelier a letter of a code page.</summary>
    private static bool HasWholeCharacter(string text) => !Ascii.IsValid(text.AsSpan(..^1));

    private void Count(long bytes)
    {
        _heldBytes += bytes * HeldBytesPerByte;
        if (_heldBytes > FileLimits.HeldBytes)
        {
            throw FileLimits.TooLarge(name, FileLimits.HeldBytes / HeldBytesPerByte);
        }
    }
}
