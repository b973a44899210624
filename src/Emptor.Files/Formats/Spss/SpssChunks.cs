using System.IO.Compression;
using Emptor.Files.Formats.Variables;

namespace Emptor.Files.Formats.Spss;

/// <summary>
/// The bytes that follow a system file's dictionary. Each chunk is valid until the next is asked for.
/// </summary>
internal static class SpssChunks
{
    private const int ChunkBytes = 1 << 16;

    /// <summary>The size of the trailer's own header, and of its entry for each block.</summary>
    private const int TrailerEntrySize = 24;

    public static IEnumerable<ReadOnlyMemory<byte>> Plain(ByteReader file)
    {
        var buffer = new byte[ChunkBytes];
        while (file.Remaining > 0)
        {
            var chunk = buffer.AsMemory(0, (int)Math.Min(buffer.Length, file.Remaining));
            file.Fill(chunk.Span);
            yield return chunk;
        }
    }

    /// <summary>The content of a .zsav file's blocks.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Unpacked(ByteReader file)
    {
        var buffer = new byte[ChunkBytes];
        foreach (var (packedSize, unpackedSize) in ReadBlockSizes(file))
        {
            using var block = new ZLibStream(new MemoryStream(file.ReadBytes(packedSize)), CompressionMode.Decompress);
            long left = unpackedSize;
            int read;
            while ((read = Read(block, buffer, file)) > 0 && read <= left)
            {
                left -= read;
                yield return buffer.AsMemory(0, read);
            }

            if (read > 0 || left > 0)
            {
                throw file.Damaged("a compressed block has the wrong size");
            }
        }
    }

    /// <summary>Reads the list of blocks at the end of the file, and moves to the first block.</summary>
    private static List<(long Packed, long Unpacked)> ReadBlockSizes(ByteReader file)
    {
        file.Skip(sizeof(long));
        long trailerStart = file.ReadInt64();
        long trailerLength = file.ReadInt64();
        long firstBlock = file.Position;

        file.MoveTo(trailerStart);
        file.Require(trailerLength);
        file.Skip(TrailerEntrySize);
        List<(long Packed, long Unpacked)> blocks = [];
        for (long entry = 1; entry < trailerLength / TrailerEntrySize; entry++)
        {
            // Each block starts where the last one ended, so its two offsets say nothing new.
            file.Skip(2 * sizeof(long));
            long unpacked = file.ReadUnsigned(sizeof(int));
            blocks.Add((Packed: file.ReadUnsigned(sizeof(int)), unpacked));
        }

        if (firstBlock + blocks.Sum(block => block.Packed) != trailerStart)
        {
            throw file.Damaged("its list of compressed blocks does not match them");
        }

        if (blocks.Sum(block => block.Unpacked) > FileLimits.Bytes)
        {
            throw FileLimits.TooLarge(file.Name, FileLimits.Bytes);
        }

        file.MoveTo(firstBlock);
        return blocks;
    }

    private static int Read(ZLibStream block, byte[] buffer, ByteReader file)
    {
        try
        {
            return block.Read(buffer);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw file.Damaged("a compressed block cannot be unpacked");
        }
    }
}
