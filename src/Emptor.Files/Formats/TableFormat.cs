namespace Emptor.Files.Formats;

/// <summary>A format that tables are read from.</summary>
/// <param name="Name">What <c>--input-format</c> calls it.</param>
internal abstract record TableFormat(string Name);

/// <summary>A format that its first bytes identify.</summary>
/// <param name="Name">What <c>--input-format</c> calls it.</param>
/// <param name="HasSignature">Whether a file's first <see cref="SignatureLength"/> bytes are this format's.</param>
/// <param name="Read">Reads the file into a <see cref="TableBuilder"/>, and builds the table.</param>
internal sealed record BinaryFormat(
    string Name,
    Func<byte[], bool> HasSignature,
    Func<InputFile, ReadOptions, SourceTable> Read
) : TableFormat(Name)
{
    public const int SignatureLength = 1024;
}

/// <summary>A format of text. The file's encoding is settled before the format sees it.</summary>
/// <param name="Name">What <c>--input-format</c> calls it.</param>
/// <param name="StartsLike">Whether the start of a text shows it to be in this format.</param>
/// <param name="Read">Reads the file into a <see cref="TableBuilder"/>, and builds the table.</param>
internal sealed record TextFormat(
    string Name,
    Func<string, bool> StartsLike,
    Func<TextFile, ReadOptions, SourceTable> Read
) : TableFormat(Name);
