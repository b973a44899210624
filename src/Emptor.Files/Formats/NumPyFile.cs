using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Emptor.Files.Formats.Variables;

namespace Emptor.Files.Formats;

/// <summary>
/// Reads a .npy file's array of numbers as the columns <c>feature1</c>, <c>feature2</c> and so on. NumPy's module
/// <c>numpy.lib.format</c> describes the format.
/// </summary>
internal static partial class NumPyFile
{
    private const string Description = "a NumPy array";
    private const int LongestHeader = 100_000;

    private static readonly byte[] Signature = [0x93, .. "NUMPY"u8];

    public static BinaryFormat Format { get; } = new("npy", HasSignature, (input, _) => Read(input));

    /// <param name="input">The file.</param>
    /// <param name="setting">The option to blame if it is in another format.</param>
    public static SourceTable Read(InputFile input, string setting = nameof(ReadOptions.InputFormat))
    {
        byte[] start = input.ReadStart(BinaryFormat.SignatureLength);
        if (!HasSignature(start))
        {
            throw new InputException($"{input.Name} is not {Description}, as numpy.save writes one.", setting);
        }

        return input.ReadSeekable(source => Read(new ByteReader(source, input.Name, Description)));
    }

    private static bool HasSignature(byte[] start) =>
        start.AsSpan().StartsWith(Signature) && start.ElementAtOrDefault(Signature.Length) is >= 1 and <= 3;

    private static SourceTable Read(ByteReader file)
    {
        string header = ReadHeader(file);
        var (rows, columns) = ShapeIn(header, file);
        double[][] values = ReadValues(file, header, rows, columns);
        if (file.Remaining > 0)
        {
            throw new InputException($"{file.Name} goes on after its array. Save each array in a file of its own.");
        }

        var features = values.Select((column, index) => new NumberColumn($"feature{Phrase.Number(index + 1)}", column));
        string name = file.Name;
        return new SourceTable("NumPy array", [.. features.Select(feature => new StoredNumbers(feature))], rows, row =>
            $"row {Phrase.Count(row + 1)} of {name}"
        );
    }

    /// <summary>The text of a Python dictionary, which gives the array's type, order and shape.</summary>
    private static string ReadHeader(ByteReader file)
    {
        file.Skip(Signature.Length);
        long majorVersion = file.ReadUnsigned(1);
        file.Skip(1);
        long length = file.ReadUnsigned(majorVersion == 1 ? sizeof(ushort) : sizeof(uint));
        return length <= LongestHeader
            ? Encoding.UTF8.GetString(file.ReadBytes(length))
            : throw file.Damaged("its header is too long");
    }

    private static (int Rows, int Columns) ShapeIn(string header, ByteReader file)
    {
        var shape = Shape().Match(header);
        if (!shape.Success)
        {
            throw file.Damaged("its header gives no shape");
        }

        long[] sizes =
        [
            .. shape.Groups["size"].Captures.Select(size => long.Parse(size.Value, CultureInfo.InvariantCulture)),
        ];
        if (sizes.Length is not (1 or 2))
        {
            throw new InputException(
                $"{file.Name} has {Phrase.Count(sizes.Length, "dimension")}, and a table has two. "
                    + "In Python, save x.reshape(len(x), -1)"
            );
        }

        long rows = sizes[0];
        long columns = sizes.Length == 2 ? sizes[1] : 1;
        FileLimits.CheckWholeSize(file.Name, rows, columns);
        return rows * columns > 0
            ? ((int)rows, (int)columns)
            : throw new InputException($"{file.Name} has no rows of data.");
    }

    private static double[][] ReadValues(ByteReader file, string header, int rows, int columns)
    {
        var (size, toNumber) = TypeIn(header, file);
        var order = Order().Match(header);
        bool isByColumn = order.Success
            ? order.Groups["fortran"].Success
            : throw file.Damaged("its header gives no order");
        file.Require((long)rows * columns, size);

        // A line is a row or, in Fortran's order, a column.
        var (lines, length) = isByColumn ? (columns, rows) : (rows, columns);
        var bytes = new byte[length * size];
        double[][] values = [.. Enumerable.Range(0, columns).Select(_ => new double[rows])];
        for (int line = 0; line < lines; line++)
        {
            file.Fill(bytes);
            for (int i = 0; i < length; i++)
            {
                var (row, column) = isByColumn ? (i, line) : (line, i);
                double value = toNumber(file.Unsigned(bytes.AsSpan(i * size, size)));
                values[column][row] = double.IsFinite(value) ? value : throw NotFinite(file, row, column);
            }
        }

        return values;
    }

    /// <summary>The bytes of one value, and what its bits mean. Also sets the file's byte order.</summary>
    private static (int Size, Func<long, double> ToNumber) TypeIn(string header, ByteReader file)
    {
        var type = DataType().Match(header);
        file.IsBigEndian = type.Groups["order"].Value == ">";
        return type.Groups["code"].Value switch
        {
            "f2" => (2, bits => (double)BitConverter.UInt16BitsToHalf((ushort)bits)),
            "f4" => (4, bits => BitConverter.UInt32BitsToSingle((uint)bits)),
            "f8" => (8, BitConverter.Int64BitsToDouble),
            "i1" => (1, bits => (sbyte)bits),
            "i2" => (2, bits => (short)bits),
            "i4" => (4, bits => (int)bits),
            "i8" => (8, bits => bits),
            "b1" or "u1" => (1, bits => bits),
            "u2" => (2, bits => bits),
            "u4" => (4, bits => bits),
            "u8" => (8, bits => (ulong)bits),
            _ => throw new InputException(
                $"{file.Name} holds text, objects or other values that are not plain numbers. "
                    + "In Python, save x.astype(float), or numpy.stack(x) for a list of vectors."
            ),
        };
    }

    private static InputException NotFinite(ByteReader file, int row, int column) =>
        new(
            $"In row {Phrase.Count(row + 1)} of {file.Name}, column {Phrase.Count(column + 1)} is NaN or infinite. "
                + "Mend it or, if values are missing, save the table as CSV or Parquet."
        );

    [GeneratedRegex(@"['""]descr['""]:\s*['""](?<order>[<>|])(?<code>\w+)['""]")]
    private static partial Regex DataType();

    [GeneratedRegex(@"['""]fortran_order['""]:\s*((?<fortran>True)|False)")]
    private static partial Regex Order();

    /// <summary>Python 2 wrote an L after each size.</summary>
    [GeneratedRegex(@"['""]shape['""]:\s*\(\s*((?<size>(?>[0-9]{1,18}))L?\s*(,\s*|(?=\))))*\)")]
    private static partial Regex Shape();
}
