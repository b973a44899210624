using System.Diagnostics;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using CsCheck;

namespace Emptor.Cli.Tests.Files;

/// <summary>No file crashes the tool or exhausts its memory.</summary>
public class HostileFileTests : Scratch
{
    private static readonly string[][] Rows =
    [
        ["x", "town", "y"],
        ["1.5", "a", "yes"],
        ["2", "c", "no"],
        ["3", "c", "yes"],
        ["40", "", "no"],
        ["-5", "c", "no"],
    ];

    private static readonly string[] Pieces =
    [
        "\"",
        ",",
        ";",
        "\n",
        "\r",
        " ",
        "",
        "\0",
        "e999",
        "%",
        "(",
        "NA",
        "sep=;\n",
        "\uFEFF",
        "Total",
        ":",
        "{",
        "}",
        "[",
        "\\u",
        "#",
        "0",
        "99999999999",
        "/",
        "-",
        "T",
        "٣",
    ];

    private static readonly string[] OtherValues =
    [
        "",
        "null",
        "[]",
        "{}",
        "[[]]",
        "[null]",
        "7",
        "\"\"",
        "\"\\ud800\"",
    ];

    private static Gen<byte[]> Mutated(byte[] bytes, Gen<byte[]> piece) =>
        Gen.Select(Gen.Int[0, bytes.Length], Gen.Int[0, 9], piece)
            .Array[1, 4]
            .Select(edits =>
                edits.Aggregate(bytes, (current, edit) =>
                    [.. current.Take(edit.Item1), .. edit.Item3, .. current.Skip(edit.Item1 + edit.Item2)]
                )
            );

    private static Gen<byte[]> Mutated(string text) =>
        Mutated(Encoding.UTF8.GetBytes(text), Gen.OneOf(Pieces).Select(Encoding.UTF8.GetBytes));

    private static string UnderOneGigabyte(string script, params string[] arguments) =>
        Programs.Run(
            new ProcessStartInfo("sh", ["-c", script, Places.Tool, .. arguments])
            {
                Environment = { ["DOTNET_GCHeapHardLimit"] = "0x38000000" },
            }
        );

    private void AssertSurvives(Gen<byte[]> files, string command, int cases) =>
        files.Check(
            bytes =>
                Assert.True(
                    ToolRun.Of(command, Write(bytes)) is { ExitCode: 0 or 2 },
                    ToolRun.Of(command, PathOf("data.csv")).Error
                ),
            cases
        );

    [Slow]
    [Theory]
    [InlineData("x,town,y\n1.5,\"a, b\",yes\n2,c,no\n3,c,yes\n4e1,,no\n-5,c,no\n")]
    [InlineData(
        "x;n;y\n31/01/2024 6:00 PM;$1.234,5;a\n2024-02-01T10:00:00+01:00;(2,5);b\n3 Feb 24;7%;a\n13.02.2024;1 000;b\n"
    )]
    [InlineData(
        "{\"x\":1.5,\"t\":{\"u\":\"a\"},\"y\":true}\n{\"x\":2,\"y\":false}\n{\"x\":3,\"y\":true}\n{\"x\":4,\"y\":false}\n"
    )]
    [InlineData("1 1:1 2:1 # a\n0 qid:1 1:2\n1 2:1 7:1e3\n0 1:4\n1 1:5\n")]
    public void Mutated_text_gives_a_result_or_a_clear_error(string text) =>
        AssertSurvives(Mutated(text), "simulate {} --label 3 --budget 2 --trials 1 --json", 500);

    [Slow]
    [Theory]
    [InlineData("gzip")]
    [InlineData("UTF-16")]
    [InlineData("Excel")]
    [InlineData("Parquet")]
    public void Mutated_bytes_give_a_result_or_a_clear_error(string form)
    {
        byte[] saved = Forms.All[form](Rows);
        var flipped = Gen.Select(Gen.Int[0, saved.Length - 1], Gen.Byte)
            .Select(byte[] (at, value) => [.. saved[..at], value, .. saved[(at + 1)..]]);
        AssertSurvives(Gen.OneOf(flipped, Mutated(saved, Gen.Byte.Array[0, 3])), "inspect {} --json", 400);
    }

    [Slow]
    [Theory]
    [MemberData(nameof(PlatformExportTests.Forms), MemberType = typeof(PlatformExportTests))]
    public void Mutated_answers_give_a_result_or_a_clear_error(string form)
    {
        string text = AnswerFiles.All[form];
        string[] words = [.. Regex.Matches(text, @"[\w.:$]+").Select(word => word.Value), .. OtherValues];

        // A whole word in another's place leaves the file well formed, and so reaches further than a stray character.
        var places = Regex.Matches(text, @"""?[\w.:$]+""?|\[]|{}");
        var swapped = Gen.Select(Gen.Int[0, places.Count - 1], Gen.OneOf(words))
            .Select((at, word) => text.Remove(places[at].Index, places[at].Length).Insert(places[at].Index, word))
            .Select(Encoding.UTF8.GetBytes);
        var files = Gen.OneOf(swapped, Mutated(text));
        int cases = Programs.Size("EMPTOR_MUTATIONS", 100);
        AssertSurvives(files, "inspect {} --json", cases);
        AssertSurvives(
            files,
            $"labels infer {Write("item,text\np,a puppy\nk,a kitten\n", "items.csv")} --answers {{}}",
            cases
        );
    }

    [Fact]
    public void A_mutated_model_gives_a_result_or_a_clear_error()
    {
        string table = Write(Forms.All["tabs"](Rows), "table");
        ToolRun.Of("simulate {} --label y --budget 9 --trials 1 --model {}", table, PathOf("model.json")).Succeeded();
        Mutated(File.ReadAllText(PathOf("model.json")))
            .Check(bytes => Assert.True(ToolRun.Of("predict {} {}", Write(bytes), table).ExitCode is 0 or 2), 500);
    }

    [Slow]
    [Theory]
    [InlineData("a")]
    [InlineData("1,2\n")]
    [InlineData("\n")]
    public void A_gzip_bomb_is_refused(string filling)
    {
        byte[] member = SyntheticIdx.Gzip(
            Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat(filling, 8_000_000 / filling.Length)))
        );
        string bomb = Write([.. Enumerable.Repeat(member, 1_000).SelectMany(bytes => bytes)]);
        Assert.Contains("limit", UnderOneGigabyte("dotnet \"$0\" inspect \"$1\" 2>&1; test $? = 2", bomb));
    }

    [Slow]
    [Fact]
    public void An_endless_line_is_refused() =>
        Assert.Contains(
            "limit",
            UnderOneGigabyte("yes 2>/dev/null | tr -d '\\n' 2>/dev/null | dotnet \"$0\" inspect - 2>&1; test $? = 2")
        );

    [Fact]
    public void A_workbook_that_unpacks_to_too_much_is_refused()
    {
        using (var archive = ZipFile.Open(PathOf("bomb.xlsx"), ZipArchiveMode.Create))
        using (var sheet = archive.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open())
        {
            byte[] block = new byte[1 << 20];
            Enumerable.Range(0, 300).ToList().ForEach(_ => sheet.Write(block));
        }

        Assert.Contains(
            "limit",
            UnderOneGigabyte("dotnet \"$0\" inspect \"$1\" 2>&1; test $? = 2", PathOf("bomb.xlsx"))
        );
    }
}
