namespace Emptor.Files.Formats;

/// <summary>The formats that tables are read from.</summary>
internal static class TableFormats
{
    /// <summary>Detection, the command line and the dashboard all take their formats from this list.</summary>
    public static IReadOnlyList<TableFormat> All { get; } =
    [
        DelimitedFile.Format,
        ExcelFile.Format,
        ParquetFile.Format,
        SpssFile.Format,
        StataFile.Format,
        ArffFile.Format,
        JsonFile.Format,
        LibSvmFile.Format,
        NumPyFile.Format,
    ];

    public static TableFormat Named(string name) => All.Single(format => format.Name == name);

    /// <summary>The binary format of a file that starts with these bytes, or null if it should be text.</summary>
    public static BinaryFormat? DetectBinary(byte[] start) =>
        All.OfType<BinaryFormat>().FirstOrDefault(format => format.HasSignature(start));

    /// <summary>The format of a text that starts so. Text in no other format is taken to be delimited.</summary>
    public static TextFormat DetectText(string start) =>
        All.OfType<TextFormat>().FirstOrDefault(format => format.StartsLike(start), DelimitedFile.Format);
}
