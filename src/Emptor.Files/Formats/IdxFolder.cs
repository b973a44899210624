using System.Buffers.Binary;

namespace Emptor.Files.Formats;

/// <summary>
/// Reads MNIST's four IDX files, plain or gzipped, as one table: <c>label</c>, then <c>pixel1</c> and on. An IDX file
/// holds two zero bytes, a type code, the number of dimensions, each dimension as a big-endian integer, and the data.
/// </summary>
internal static class IdxFolder
{
    private const byte UnsignedBytes = 0x08;
    private const int FieldBytes = sizeof(int);

    public static SourceTable Read(string folder, double pixelDivisor = byte.MaxValue)
    {
        var trainImages = ReadArray(folder, "train-images", dimensions: 3);
        var testImages = ReadArray(folder, "t10k-images", dimensions: 3);
        var trainLabels = ReadArray(folder, "train-labels", dimensions: 1);
        var testLabels = ReadArray(folder, "t10k-labels", dimensions: 1);

        bool countsAgree = trainImages.Count == trainLabels.Count && testImages.Count == testLabels.Count;
        bool shapesAgree = trainImages.Sizes.AsSpan(1).SequenceEqual(testImages.Sizes.AsSpan(1));
        if (!countsAgree || !shapesAgree)
        {
            throw new InputException(
                $"The IDX files in {InputFile.Quote(folder)} disagree on the number or the size of the images."
            );
        }

        long width = (long)trainImages.Sizes[1] * trainImages.Sizes[2];
        long cells = (long)trainImages.Data.Count + testImages.Data.Count;
        if (width is 0 or >= Limits.Columns || cells is 0 or > Limits.Cells)
        {
            throw new InputException(
                $"The images in {InputFile.Quote(folder)} are empty, or beyond the limit of "
                    + $"{Phrase.Count(Limits.Columns)} columns or {Phrase.Count(Limits.Cells)} cells."
            );
        }

        byte[] pixels = [.. trainImages.Data.AsSpan(), .. testImages.Data.AsSpan()];
        double[] digits = [.. trainLabels.Data.Concat(testLabels.Data).Select(digit => (double)digit)];
        List<SourceColumn> columns = [new StoredNumbers(new NumberColumn("label", digits))];
        for (int pixel = 0; pixel < width; pixel++)
        {
            var column = new PixelColumn($"pixel{pixel + 1}", pixels, pixel, (int)width, pixelDivisor);
            columns.Add(new StoredNumbers(column));
        }

        return new SourceTable("IDX images", columns, digits.Length, row => $"image {Phrase.Count(row + 1)}");
    }

    private static string FindFile(string folder, string stem, int dimensions)
    {
        string name = $"{stem}-idx{dimensions}-ubyte";

        // Some unpackers write the last hyphen but one as a dot.
        string[] spellings = [name, $"{name}.gz", $"{stem}.idx{dimensions}-ubyte"];
        return spellings.Select(spelling => Path.Combine(folder, spelling)).FirstOrDefault(File.Exists)
            ?? throw new InputException(
                $"The folder {InputFile.Quote(folder)} has no {name} or {name}.gz. "
                    + "Give a table file, or a folder with MNIST's four IDX files."
            );
    }

    private static IdxArray ReadArray(string folder, string stem, int dimensions)
    {
        var file = new InputFile(FindFile(folder, stem, dimensions));
        var bytes = file.ReadAll();
        int headerBytes = FieldBytes * (1 + dimensions);
        ReadOnlySpan<byte> signature = [0, 0, UnsignedBytes, (byte)dimensions];
        if (bytes.Count < headerBytes || !bytes.AsSpan().StartsWith(signature))
        {
            throw new InputException($"{file.Name} does not start like an IDX file of bytes.");
        }

        var sizes = new int[dimensions];
        double expectedBytes = 1;
        for (int i = 0; i < dimensions; i++)
        {
            sizes[i] = BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(FieldBytes * (1 + i)));
            expectedBytes *= sizes[i];
        }

        if (sizes.Min() < 0 || expectedBytes != bytes.Count - headerBytes)
        {
            throw new InputException(
                $"{file.Name} is not as long as its header says, so it is cut short or damaged. Get a fresh copy."
            );
        }

        return new IdxArray(sizes, bytes[headerBytes..]);
    }

    private sealed record IdxArray(int[] Sizes, ArraySegment<byte> Data)
    {
        /// <summary>The number of images or labels.</summary>
        public int Count => Sizes[0];
    }
}
