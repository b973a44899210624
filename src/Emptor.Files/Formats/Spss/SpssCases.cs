using System.Buffers.Binary;
using Emptor.Files.Formats.Variables;

namespace Emptor.Files.Formats.Spss;

/// <summary>Gives the bytes of each case as an uncompressed file would have them.</summary>
/// <remarks>
/// In bytecode, a group of eight codes stands for up to eight elements. Those that have no code of their own follow it.
/// </remarks>
internal sealed class SpssCases(ByteReader file, SpssHeader header) : IDisposable
{
    private const byte PaddingCode = 0;
    private const byte EndCode = 252;
    private const byte LiteralCode = 253;
    private const byte SpacesCode = 254;
    private const byte MissingCode = 255;

    private readonly IEnumerator<ReadOnlyMemory<byte>> _chunks = (
        header.Compression == SpssCompression.Zlib ? SpssChunks.Unpacked(file) : SpssChunks.Plain(file)
    ).GetEnumerator();

    private readonly byte[] _codes = new byte[SpssField.ElementSize];
    private int _nextCode = SpssField.ElementSize;
    private ReadOnlyMemory<byte> _unread;

    /// <summary>Reads the next case, unless the data has ended. It may not end inside a case.</summary>
    public bool TryRead(Span<byte> bytes)
    {
        if (header.Compression == SpssCompression.None)
        {
            return TryFill(bytes);
        }

        for (int offset = 0; offset < bytes.Length; offset += SpssField.ElementSize)
        {
            byte code = NextCode();
            if (code == EndCode)
            {
                return offset == 0 ? false : throw file.CutShort();
            }

            Expand(code, bytes.Slice(offset, SpssField.ElementSize));
        }

        return true;
    }

    /// <summary>Whether data is left. This reads to the end, so that zlib checks its last checksum.</summary>
    public bool HasMore()
    {
        bool hasMore = header.Compression == SpssCompression.None ? HasBytes() : NextCode() != EndCode;
        while (HasBytes())
        {
            _unread = default;
        }

        return hasMore;
    }

    public void Dispose() => _chunks.Dispose();

    private byte NextCode()
    {
        while (true)
        {
            if (_nextCode == _codes.Length)
            {
                if (!TryFill(_codes))
                {
                    return EndCode;
                }

                _nextCode = 0;
            }

            byte code = _codes[_nextCode++];
            if (code != PaddingCode)
            {
                return code;
            }
        }
    }

    private void Expand(byte code, Span<byte> element)
    {
        if (code == SpacesCode)
        {
            element.Fill((byte)' ');
        }
        else if (code != LiteralCode)
        {
            BinaryPrimitives.WriteDoubleLittleEndian(element, NumberOf(code));
            if (file.IsBigEndian)
            {
                element.Reverse();
            }
        }
        else if (!TryFill(element))
        {
            throw file.CutShort();
        }
    }

    private double NumberOf(byte code) => code == MissingCode ? SpssField.SystemMissing : code - header.Bias;

    private bool HasBytes()
    {
        while (_unread.IsEmpty && _chunks.MoveNext())
        {
            _unread = _chunks.Current;
        }

        return !_unread.IsEmpty;
    }

    private bool TryFill(Span<byte> bytes)
    {
        for (int filled = 0; filled < bytes.Length; )
        {
            if (!HasBytes())
            {
                return filled == 0 ? false : throw file.CutShort();
            }

            int count = Math.Min(_unread.Length, bytes.Length - filled);
            _unread.Span[..count].CopyTo(bytes[filled..]);
            _unread = _unread[count..];
            filled += count;
        }

        return true;
    }
}
