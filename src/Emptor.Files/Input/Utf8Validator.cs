using System.Buffers;
using System.Text.Unicode;

namespace Emptor.Files.Input;

/// <summary>Checks whether a stream is UTF-8, one chunk at a time.</summary>
/// <param name="chunkBytes">The size of the largest chunk.</param>
internal sealed class Utf8Validator(int chunkBytes)
{
    private const int LongestCharacter = 4;

    private readonly byte[] _bytes = new byte[chunkBytes + LongestCharacter];
    private readonly char[] _characters = new char[chunkBytes + LongestCharacter];

    /// <summary>The number of bytes kept from a character that the last chunk cut in two.</summary>
    private int _carried;

    public bool IsValid { get; private set; } = true;

    /// <summary>Whether there were characters beyond ASCII before the first invalid byte.</summary>
    public bool HasNonAscii { get; private set; }

    /// <summary>Takes the next chunk. An empty one marks the end.</summary>
    public void Add(ReadOnlySpan<byte> chunk)
    {
        if (!IsValid)
        {
            return;
        }

        chunk.CopyTo(_bytes.AsSpan(_carried));
        var pending = _bytes.AsSpan(0, _carried + chunk.Length);
        var status = Utf8.ToUtf16(
            pending,
            _characters,
            out int bytesRead,
            out int charactersWritten,
            replaceInvalidSequences: false,
            isFinalBlock: chunk.IsEmpty
        );
        IsValid = status != OperationStatus.InvalidData;
        HasNonAscii |= charactersWritten < bytesRead;
        _carried = pending.Length - bytesRead;
        pending[bytesRead..].CopyTo(_bytes);
    }
}
