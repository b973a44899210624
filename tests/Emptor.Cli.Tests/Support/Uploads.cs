using System.Text;
using Emptor.Files.Input;
using Emptor.Files.Reading;
using Emptor.Files.Tables;

namespace Emptor.Cli.Tests.Support;

/// <summary>Reads tables from memory, and shows what was read.</summary>
internal static class Uploads
{
    /// <summary>One of the small files of made-up values in <c>Files/Synthetic</c>.</summary>
    public static byte[] Synthetic(string name) =>
        File.ReadAllBytes(Path.Combine(Places.Root, "tests", "Emptor.Cli.Tests", "Files", "Synthetic", name));

    /// <summary>One byte for each character.</summary>
    public static byte[] Bytes(string text) => Encoding.Latin1.GetBytes(text);

    public static SourceTable Read(byte[] bytes, ReadOptions options = null, string name = "data") =>
        TableReader.Read(new InputFile(name, bytes), options ?? new());

    public static string Refusal(byte[] bytes, ReadOptions options = null, string name = "data") =>
        Assert.Throws<InputException>(() => Read(bytes, options, name)).Message;

    /// <summary>Each column as <c>name=cell|cell</c>.</summary>
    public static string[] Cells(SourceTable table) =>
        [
            .. table.Columns.Select(column =>
                $"{column.Name}={string.Join('|', Enumerable.Range(0, table.RowCount).Select(column.Text))}"
            ),
        ];
}
