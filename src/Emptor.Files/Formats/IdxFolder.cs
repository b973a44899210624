using System.Buffers.Binary;
using Emptor.Files.Input;
using Emptor.Files.Tables;
using Emptor.Records;

namespace Emptor.Files.Formats;

/// <summary>
/// Reads MNIST's four IDX files, plain or gzipped, as one table: <c>label</c>, then <c>pixel1</c> and on. An IDX file
/// holds two zero bytes, a type code, the number of dimensions, each dimension as a big-endian integer, and the data.
/// </summary>
internal static class IdxFolder
{
    private const byte UnsignedBytes = 0x08;
    private static readonly string[] Parts = ["train", "t10k"];

    public static SourceTable Read(string folder, double pixelDivisor = byte.MaxValue)
    {
        var images = Array.ConvertAll(Parts, part => ReadArray(folder, $"{part}-images", 3));
        var labels = Array.ConvertAll(Parts, part => ReadArray(folder, $"{part}-labels", 1));
        long width = (long)images[0].Sizes[1] * images[0].Sizes[2];
        if (
            !images.Zip(labels).All(pair => pair.First.Sizes[0] == pair.Second.Sizes[0])
            || !images[0].Sizes.AsSpan(1).SequenceEqual(images[1].Sizes.AsSpan(1))
        )
        {
            throw new InputException(
                $"The IDX files in {InputFile.Quote(folder)} disagree on the number or the size of the images."
            );
        }

        if (width is 0 or >= Limits.Columns || (long)images[0].Data.Count + images[1].Data.Count is 0 or > Limits.Cells)
        {
            throw new InputException(
                $"The images in {InputFile.Quote(folder)} are empty, or beyond the limit of "
                    + $"{Wording.Count(Limits.Columns)} columns or {Wording.Count(Limits.Cells)} cells."
            );
        }

        byte[] pixels = [.. images[0].Data.AsSpan(), .. images[1].Data.AsSpan()];
        double[] digits = [.. labels.SelectMany(part => part.Data).Select(digit => (double)digit)];
        SourceColumn[] columns =
        [
            new StoredNumbers(new NumberColumn("label", digits)),
            .. Enumerable
                .Range(0, (int)width)
                .Select(pixel => new StoredNumbers(
                    new PixelColumn($"pixel{pixel + 1}", pixels, pixel, (int)width, pixelDivisor)
                )),
        ];
        return new SourceTable("IDX images", columns, digits.Length, row => $"image {Wording.Count(row + 1)}");
    }

    private static (int[] Sizes, ArraySegment<byte> Data) ReadArray(string folder, string stem, int dimensions)
    {
        string name = $"{stem}-idx{dimensions}-ubyte";

        // Some unpackers write the last hyphen but one as a dot.
        string[] spellings = [name, $"{name}.gz", $"{stem}.idx{dimensions}-ubyte"];
        string path = spellings.Select(spelling => Path.Combine(folder, spelling)).FirstOrDefault(File.Exists)
            ?? throw new InputException(
                $"The folder {InputFile.Quote(folder)} has no {name} or {name}.gz. "
                    + "Give a table file, or a folder with MNIST's four IDX files."
            );
        var bytes = new InputFile(path).ReadAll();
        int start = 4 + (4 * dimensions);
        if (bytes.Count < start || !bytes.AsSpan().StartsWith<byte>([0, 0, UnsignedBytes, (byte)dimensions]))
        {
            throw new InputException($"{InputFile.Quote(path)} does not start like an IDX file of bytes.");
        }

        int[] sizes =
        [
            .. Enumerable.Range(1, dimensions).Select(i => BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(4 * i))),
        ];
        if (sizes.Min() < 0 || sizes.Aggregate(1.0, (product, size) => product * size) != bytes.Count - start)
        {
            throw new InputException(
                $"{InputFile.Quote(path)} is not as long as its header says, so it is cut short or damaged. Get a fresh copy."
            );
        }

        return (sizes, bytes[start..]);
    }
}
