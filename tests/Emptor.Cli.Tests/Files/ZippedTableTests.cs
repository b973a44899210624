using System.IO.Compression;
using static Emptor.Cli.Tests.Support.Uploads;

namespace Emptor.Cli.Tests.Files;

public class ZippedTableTests
{
    private static readonly byte[] Csv = Bytes("a,b\n1,2\n3,4\n");

    /// <summary>An archive in which every file has the same content, stored as it is.</summary>
    internal static byte[] Zip(byte[] content, params string[] names)
    {
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (string name in names)
            {
                using var entry = archive.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }

    [Fact]
    public void The_one_table_is_read_and_system_files_are_passed_over()
    {
        var table = Read(Zip(Csv, "out/", "out/.DS_Store", "__MACOSX/out/._a.csv", "out/a.csv"), name: "a.zip");

        Assert.Equal(["a=1|3", "b=2|4"], Cells(table));
        Assert.Equal("line 2 of 'a.zip/out/a.csv'", table.Locate(0));
        Assert.Empty(table.Notices);
    }

    [Fact]
    public void Documents_beside_the_table_get_a_notice() =>
        Assert.Contains("'a.csv'", Assert.Single(Read(Zip(Csv, "README.txt", "a.csv", "codes.pdf")).Notices).Message);

    [Fact]
    public void The_table_may_be_in_any_format()
    {
        byte[] workbook = Forms.All["Excel"]([.. Enumerable.Repeat<string[]>(["1", "2"], 3)]);

        Assert.Equal("excel", Read(Zip(workbook, "a.xlsx")).Decided("InputFormat"));
        Assert.Equal("spss", Read(Zip(Synthetic("synthetic.sav"), "a.sav")).Decided("InputFormat"));
    }

    [Theory]
    [InlineData("'a.csv', 'b.txt'. Unpack it", "a.csv", "b.txt")]
    [InlineData("no table")]
    [InlineData("OpenDocument", "mimetype", "META-INF/manifest.xml")]
    [InlineData("Word", "[Content_Types].xml", "word/document.xml")]
    [InlineData("Numbers", "Index/Document.iwa")]
    [InlineData("NumPy", "x.npy", "y.npy")]
    public void Any_other_archive_is_refused_with_what_it_holds(string part, params string[] names) =>
        Assert.Contains(part, Refusal(Zip(Csv, names)));

    [Fact]
    public void An_archive_in_an_archive_is_refused() =>
        Assert.Contains("another zip archive", Refusal(Zip(Zip(Csv, "a.csv"), "a.zip")));

    [Fact]
    public void A_changed_cell_fails_the_checksum()
    {
        byte[] archive = Zip(Csv, "a.csv");
        archive[archive.AsSpan().IndexOf("3,4"u8)] = (byte)'5';

        Assert.Contains("damaged", Refusal(archive));
    }
}
