using System.Text;

namespace Emptor.Cli.Tests.Files;

/// <summary>Synthetic files in the layouts of survey tools and statistics packages.</summary>
public class SurveyExportTests : Scratch
{
    private const string Init = "init {} --label y --budget 100 --arrivals 50";

    private static IEnumerable<string[]> Rows(Func<int, object[]> row, int count = 30) =>
        Enumerable
            .Range(0, count)
            .Select(i =>
                row(i)
                    .Select(cell => FormattableString.Invariant($"{cell}"))
                    .Append(i % 2 == 0 ? "no" : "yes")
                    .ToArray()
            );

    private static string Delimited(IEnumerable<string[]> rows, char delimiter = ',', string lineEnd = "\n") =>
        string.Concat(
            rows.Select(row =>
                string.Join(
                    delimiter,
                    row.Select(cell =>
                        cell.AsSpan().ContainsAny(delimiter, '"') ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell
                    )
                ) + lineEnd
            )
        );

    private static string Types(JsonNode inspected) =>
        string.Join(", ", inspected["columns"].AsArray().Select(column => $"{column["name"]} {column["type"]}"));

    private static string Asked(JsonNode campaign) =>
        string.Join(" | ", campaign["questions"].AsObject().Select(question => (string)question.Value));

    private static string[][] Qualtrics(bool hasIds)
    {
        string[] names =
        [
            "EndDate",
            "IPAddress",
            "Duration (in seconds)",
            "ResponseId",
            "Q1",
            "Q2",
            "Q3_Page Submit",
            "y",
        ];
        string[] questions =
        [
            "End Date",
            "IP Address",
            "Duration (in seconds)",
            "Response ID",
            "Your âge, in years?",
            "Which apply?",
            "Timing - Page Submit",
            "Do you nap?",
        ];
        string[][] ids = hasIds
            ?
            [
                [.. names.Select((_, i) => $"{{\"ImportId\":\"QID{i}\"}}")],
            ]
            : [];
        var rows = Rows(i =>
            [
                $"2026-03-{1 + i:00} 10:00:00",
                $"192.0.2.{i % 4}",
                60 + (7 * i),
                $"R_{i}x",
                20 + (i * i % 41),
                i % 3 == 0 ? "1,2,4" : $"{1 + (i % 4)}",
                i + 0.5,
            ]
        );
        return [names, questions, .. ids, .. rows];
    }

    private JsonNode Inspect(string text, string options = "") =>
        ToolRun.Of($"inspect {{}} --json {options}", Write(text)).Json;

    [Theory]
    [InlineData(true, ',', "\n", "utf-8")]
    [InlineData(true, ';', "\r\n", "latin1")]
    [InlineData(true, '\t', "\r", "utf-16")]
    [InlineData(false, ',', "\n", "utf-8")]
    public void Qualtrics_gives_its_questions_and_keeps_its_own_columns_from_sellers(
        bool hasIds,
        char delimiter,
        string lineEnd,
        string encodingName
    )
    {
        var encoding = Encoding.GetEncoding(encodingName);
        string path = Write([
            .. encoding.GetPreamble(),
            .. encoding.GetBytes(Delimited(Qualtrics(hasIds), delimiter, lineEnd)),
        ]);
        var init = ToolRun.Of(Init, path);

        Assert.Equal("Your âge, in years? | Which apply? | Do you nap?", Asked(init.Json));
        Assert.Equal(
            (30, "[\"1\",\"2\",\"3\",\"4\"]"),
            ((int)init.Json["pilot"]["rows"], init.Json["features"][1]["choices"].ToJsonString())
        );
        Assert.Contains(
            "Left out 'EndDate', 'IPAddress', 'Duration (in seconds)', 'ResponseId', 'Q3_Page Submit': Qualtrics",
            init.Error
        );
        Assert.Contains("Duration", Asked(ToolRun.Of($"{Init} --numeric 3", path).Json));
    }

    [Fact]
    public void SurveyMonkey_s_options_stand_under_their_question()
    {
        string[][] headings =
        [
            ["Respondent ID", "Pets?", "", "Rate these", "", "y"],
            ["", "Cat", "Dog", "Food", "Rooms", "Response"],
        ];
        var rows = Rows(i => [9_000 + (3 * i), i % 2 == 0 ? "Cat" : "", i % 3 == 0 ? "Dog" : "", i % 5, i % 4]);
        string text = Delimited([.. headings, .. rows]);

        Assert.Equal(
            "Respondent ID identifier, Pets? - Cat choices, Pets? - Dog choices, Rate these - Food number, "
                + "Rate these - Rooms number, y category",
            Types(Inspect(text))
        );
        Assert.Equal(
            "Pets? | Pets? | Rate these - Food | Rate these - Rooms | Y",
            Asked(ToolRun.Of(Init, Write(text)).Json)
        );
        Assert.Equal((30, 31), ((int)Inspect(text)["rows"], (int)Inspect(text, "--header-rows 1")["rows"]));
    }

    [Theory]
    [InlineData("Timestamp,How tall are you?", "How tall are you? | Y")]
    [InlineData("Timestamp,height", "Timestamp | Height | Y")]
    [InlineData("Start Date,Progress", "Start Date | Progress | Y")]
    public void A_common_name_alone_is_no_sign_of_a_survey_tool(string names, string asked)
    {
        string text =
            $"{names},y\n" + Delimited(Rows(i => [$"2026/03/{1 + i:00} 9:15:02 PM GMT+1", 150 + (i * i % 37)]));

        Assert.Equal(asked, Asked(ToolRun.Of(Init, Write(text)).Json));
    }

    [Theory]
    [InlineData("kg,cm,class", 30)]
    [InlineData("heavy,170,no", 31)]
    [InlineData("unknown,unknown,maybe", 31)]
    public void A_row_of_units_is_a_heading_and_a_faulty_record_is_not(string second, int rows) =>
        Assert.Equal(
            rows,
            (int)Inspect($"weight,height,y\n{second}\n" + Delimited(Rows(i => [60 + (i % 7), 160 + (i % 9)])))["rows"]
        );

    [Fact]
    public void Those_who_withdrew_are_left_out_and_the_others_keep_their_lines()
    {
        var rows = Rows(i =>
            i % 10 == 0
                ? ["CONSENT_REVOKED", "CONSENT_REVOKED"]
                : [i == 5 ? "old" : 20 + (i % 9), i == 7 ? "DATA_EXPIRED" : $"kind {i % 2}"]
        );
        var read = Inspect("age,kind,y\n" + Delimited(rows));

        Assert.Equal(
            (27, "age number, kind category, y category", 1),
            ((int)read["rows"], Types(read), (int)read["columns"][1]["missing"])
        );
        Assert.Contains("Left out 3 rows of people who withdrew", (string)read["notices"][0]);
        Assert.Contains("line 7 ", (string)read["notices"][1]);
    }

    [Fact]
    public void Repeated_names_get_a_suffix_that_no_other_column_has() =>
        Assert.Equal(
            "a number, A_3 number, a_2 number, a_4 number, y category",
            Types(Inspect("a,A,a_2,a,y\n" + Delimited(Rows(i => [i % 2, i % 3, i % 4, i % 5]))))
        );

    [Theory]
    [InlineData(',', "\"age\",\"town\",\"y\"")]
    [InlineData(',', "\"\",\"age\",\"town\",\"y\"")]
    [InlineData(' ', "\"age\" \"town\" \"y\"")]
    public void The_names_of_R_s_rows_are_an_identifier(char delimiter, string header)
    {
        var read = Inspect(
            $"{header}\n"
                + Delimited(
                    Rows(i => [$"car {i}", 20 + (i % 9), i % 3 == 0 ? "New York" : "Bern"], count: 8),
                    delimiter
                )
        );

        Assert.Equal(
            (8, "column1 identifier, age number, town category, y category"),
            ((int)read["rows"], Types(read))
        );
        Assert.Equal("New York", (string)read["head"][0][2]);
    }

    [Theory]
    [InlineData("a  b\tc\n 1  2.5\tx\n10  3.5\ty\n 4  1.5\tx\n", "space", 3)]
    [InlineData("a b c\n1 2,5 x\n10 3,5 y\n4 1,5 x\n", "space", 3)]
    [InlineData("# note\n1 2 3\n4 5 6\n7 8 9\n", "space", 3)]
    [InlineData("first name,age\nAnn Lee,3\nBo Wu,4\n", "comma", 2)]
    [InlineData("2024-01-01 10:00,3\n2024-01-02 11:00,4\n", "comma", 2)]
    [InlineData("a\tb\n1 234\t5\n2 345\t6\n", "tab", 2)]
    [InlineData("text\nsee you at 5; bye\nno\nit is a | b day\n", "comma", 1)]
    [InlineData("ham\t\"Go\" now, he said\nspam\tWin a 5\" phone, today\nham\tOk, see you, then\n", "tab", 2)]
    public void Spaces_part_the_cells_only_where_nothing_else_does(string text, string delimiter, int columns)
    {
        var read = Inspect(text);

        Assert.Equal((delimiter, columns), ((string)read["decisions"]["delimiter"], read["columns"].AsArray().Count));
    }

    [Fact]
    public void Labelled_sentences_without_a_header_lose_no_row() =>
        Assert.Equal(30, (int)Inspect(Delimited(Rows(i => [$"this is sentence number {i}"])))["rows"]);

    [Fact]
    public void Python_s_NaN_is_missing_in_JSON_and_a_word_inside_a_text()
    {
        var read = Inspect(
            "{\"a\": NaN, \"b\": \"a \\\"NaN\\\" b\"}\n{\"a\": 1.5, \"b\": \"x\"}\n{\"a\": 2, \"b\": \"x\"}\n"
        );

        Assert.Equal((1, "a \"NaN\" b"), ((int)read["columns"][0]["missing"], (string)read["head"][0][1]));
    }

    [Fact]
    public void A_statistics_package_s_labels_become_the_form()
    {
        string text = "@relation r\n@attribute mood {glum,'N/A',merry,wild}\n@attribute y {no,yes}\n@data\n";
        string[] moods = ["merry", "glum", "'N/A'"];
        var campaign = ToolRun.Of(Init, Write(text + Delimited(Rows(i => [moods[i % 3]])))).Json;

        Assert.Equal("[\"glum\",\"N/A\",\"merry\",\"wild\"]", campaign["features"][0]["categories"].ToJsonString());
    }
}
