using System.Text;
using CsCheck;
using Emptor.Files.Output;
using Emptor.Files.Tables;
using Emptor.Records;
using static Emptor.Cli.Tests.Support.Uploads;

namespace Emptor.Cli.Tests.Files;

/// <summary>Synthetic tables that look like something else at first sight.</summary>
public class LookalikeTableTests
{
    private static readonly string[] Subjects = ["Council", "Museum", "Airline", "School", "Harbour", "Storm"];
    private static readonly string[] Verbs = ["Backs", "Delays", "Opens", "Cuts", "Rejects"];

    private static SourceTable Table(string header, Func<int, string> row, int count = 30) =>
        Read(Encoding.UTF8.GetBytes(header + string.Concat(Enumerable.Range(0, count).Select(i => row(i) + "\n"))));

    private static string Words(int row) => $"{Subjects[row % 6]} {Verbs[row % 5]}";

    [Theory]
    [InlineData("url,status,reviewed_at", "x", "")]
    [InlineData("status,reviewed_at,archived_at", "x", "")]
    [InlineData("duration_in_seconds,status,progress", "x", "")]
    [InlineData("distribution_channel,name,status", "x", "")]
    [InlineData("recipient_first_name,recipient_last_name,status", "x", "")]
    [InlineData("collector_id,start_date,end_date", "x", "")]
    [InlineData("id,referrer_url,last_page", "x", "")]
    [InlineData("timestamp,username,action", "10:15", "")]
    [InlineData("Duration (in seconds),Status,Progress", "x", "Qualtrics")]
    [InlineData("response_id,recorded_date,status", "x", "Qualtrics")]
    [InlineData("response_id,status,progress", "R_1a2B3c4D5e6F7g8", "Qualtrics")]
    [InlineData("Participant id,Status,Total approvals", "x", "Prolific")]
    [InlineData("Participant id,Status,Time taken", "0123456789abcdef01234567", "Prolific")]
    [InlineData("Respondent ID,Collector ID,Start Date", "x", "SurveyMonkey")]
    [InlineData("id,lastpage,startlanguage", "x", "LimeSurvey")]
    public void A_survey_tool_needs_more_than_common_names(string names, string first, string tool) =>
        Assert.Equal(
            [tool, tool, tool, ""],
            Table($"{names},size\n", i => $"{first},a,b,{i % 7}").Columns.Select(column => column.SurveyTool ?? "")
        );

    [Theory]
    [InlineData("headline", "{0}", "Text")]
    [InlineData("h", "{0} Small Budget", "Text")]
    [InlineData("h", "The {0}", "Text")]
    [InlineData("h", "{0}", "Identifier")]
    [InlineData("h", "Mr. {0} Lee", "Identifier")]
    [InlineData("passenger", "{0} García López", "Identifier")]
    public void Headlines_in_capitals_are_text_and_names_are_not(string heading, string form, string type) =>
        Assert.Equal(
            type,
            Table($"{heading},y\n", i => $"{form.Replace("{0}", Words(i))},{i % 2}").Columns[0].Type.ToString()
        );

    [Theory]
    [InlineData("", "the {0} the plan today", "column1")]
    [InlineData("", "{0} nuovo piano oggi.", "column1")]
    [InlineData("text\n", "{0} number 7 here", "text")]
    [InlineData("What did you read about today?\n", "the {0} the plan", "What did you read about today?")]
    public void Sentences_of_one_length_are_one_column(string header, string form, string name)
    {
        var table = Table(header, i => form.Replace("{0}", Words(i).ToLowerInvariant()));

        Assert.Equal((name, 30), (Assert.Single(table.Columns).Name, table.RowCount));
    }

    [Fact]
    public void Words_between_spaces_can_still_be_a_table() =>
        Assert.Equal(["who", "does", "y"], Table("who does y\n", i => $"{Words(i)} c{i % 2}").ColumnNames);

    [Theory]
    [InlineData("\"region\",\"2028\",\"2029\"\n", 30)]
    [InlineData("\"region\",\"7\",\"3\"\n", 30)]
    [InlineData("region,2028,2030\n", 30)]
    [InlineData("\"region\",7,3\n", 31)]
    [InlineData("region,2030,2028\n", 31)]
    public void Numbers_are_headings_if_they_alone_are_quoted_or_are_rising_years(string first, int rows) =>
        Assert.Equal(rows, Table(first, i => $"\"r{i}\",{i}.5,{3 * i}").RowCount);

    [Fact]
    public void A_workbook_s_numbers_that_are_stored_as_text_are_headings() =>
        Assert.Equal(
            ["region", "7"],
            Read(
                Forms.Excel(
                    (
                        "Data",
                        [
                            ["region", "7"],
                            ["north", 1.5],
                            ["south", 2.0],
                        ]
                    )
                )
            ).ColumnNames
        );

    [Fact]
    public void Only_Mechanical_Turk_s_rows_may_end_early()
    {
        const string Rest = ",WorkerId,Answer.a,Approve,Reject\nh1,w1,cat\nh2,w1,dog\n";

        Assert.Equal("Answer.a=cat|dog", Cells(Read(Bytes("HITId" + Rest)))[2]);
        Assert.Contains("has 3 cells", Refusal(Bytes("task" + Rest)));
    }

    [Fact]
    public void What_is_written_with_a_guard_against_formulas_is_read_back_without_it() =>
        Gen.String[Gen.Char["'=+-@a1,\""], 1, 5]
            .Where(text => !text.StartsWith('\'') && !text.EndsWith('\''))
            .Check(
                text =>
                {
                    using var output = new StringWriter();
                    CsvOutput.Write(
                        output,
                        ["n", text + "h"],
                        [
                            ["1", text],
                        ]
                    );

                    var table = Read(Bytes(output.ToString()), new() { Header = true, Delimiter = ',' });
                    Assert.Equal($"{text}h={text}", Cells(table)[1]);
                },
                500
            );

    [Fact]
    public void A_name_or_a_category_that_was_stored_with_its_guard_is_still_found()
    {
        var table = Read(Bytes("n,'=sign\n1,'+ve\n2,'-ve\n"));

        Assert.Equal(1, new Spellings(["'+ve", "'-ve"]).Find(table.Named("'=sign").Text(1)));
        Assert.Equal("=sign", table.ToTable(_ => { }).Find("'=sign").Name);
    }

    [Fact]
    public void Single_quotes_around_a_sign_are_no_guard() =>
        Assert.Equal("sign='+'|'-1'", Cells(Read(Bytes("n,sign\n1,'+'\n2,'-1'\n")))[1]);

    [Theory]
    [InlineData("@relation r\n@attribute n real\n@attribute region string\n@data\n1,NA\n2,EU\n3,?\n")]
    [InlineData("{\"n\":1,\"region\":\"NA\"}\n{\"n\":NaN,\"region\":\"EU\"}\n{\"n\":3,\"region\":null}\n")]
    public void A_stored_text_is_not_missing_without_a_notice(string text)
    {
        var notice = Assert.Single(Read(Bytes(text)).NoticesForTraining);
        var literal = Read(Bytes(text), new() { Categorical = ["region"] });

        Assert.Equal(new("In 'region', the stored text 'NA' is read as a missing value.", "Categorical"), notice);
        Assert.Equal((1, 0), (literal.Columns[1].Missing, literal.NoticesForTraining.Count));
    }

    [Theory]
    [InlineData("arff", 15_000, "it has 600,000,000, in 40,000 rows of 15,000 columns")]
    [InlineData("jsonl", 15_000, "it has 600,000,000, in 40,000 rows of 15,000 columns")]
    [InlineData("arff", 25_000, "columns: it has 25,000")]
    [InlineData("jsonl", 25_000, "columns: it has 25,000")]
    public void A_sparse_file_past_the_limit_is_refused_early_with_its_true_size(string format, int width, string size)
    {
        var rows = Enumerable.Range(0, 40_000);
        var lines =
            format == "jsonl"
                ? rows.Select(row => $"{{\"c{row % width}\":1}}")
                : rows.Take(width)
                    .Select(column => $"@attribute c{column} real")
                    .Append("@data")
                    .Concat(rows.Select(row => $"{{{row % width} 1}}"));
        byte[] bytes = Bytes(string.Join('\n', lines));

        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains(size, Refusal(bytes));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 120_000_000);
    }
}
