using System.IO.Compression;
using static Emptor.Cli.Tests.Support.AnswerFiles;

namespace Emptor.Cli.Tests.Files;

/// <summary>Synthetic files in the layouts that labelling platforms export.</summary>
public class PlatformExportTests : Scratch
{
    private const string Items = "item,text\np,a puppy\nk,a kitten\nc,a cub\n";

    public static TheoryData<string> Forms => [.. All.Keys];

    [Theory]
    [MemberData(nameof(Forms))]
    public void Every_form_gives_the_same_answers_to_the_items_of_a_table(string form) =>
        Assert.Equal(
            ["k/ann/cat", "k/bob/cat", "p/ann/dog", "p/bob/dog"],
            new ReadAnswers([All[form]], items: Items).Answers.Split(' ').Order(StringComparer.Ordinal)
        );

    [Theory]
    [InlineData("turk", "Mechanical Turk", "a kitten", 0.16, 0, "rejected 2")]
    [InlineData("turk radios", "Mechanical Turk", "a kitten", 0.16, 0, "skipped 1")]
    [InlineData("turk pages", "Mechanical Turk", "a kitten", 0.16, 0, "")]
    [InlineData("toloka", "Toloka", "a kitten", 0.16, 1, "skipped 1 rejected 1")]
    [InlineData("appen", "Appen", "71", null, 1, "rejected 1 severalClasses 1")]
    [InlineData("appen json", "Appen", "71", null, 1, "rejected 1")]
    [InlineData("doccano 1.2", "doccano", "1", null, 0, "")]
    [InlineData("studio", "Label Studio", "1", null, 1, "skipped 1 rejected 1")]
    [InlineData("studio min", "Label Studio", "1", null, 0, "severalClasses 1")]
    [InlineData("studio csv", "Label Studio", "1", null, 0, "")]
    public void Inspect_shows_the_platform_the_cost_the_known_labels_and_what_is_left_out(
        string form,
        string platform,
        string item,
        double? cost,
        int known,
        string leftOut
    )
    {
        string path = Write(All[form]);
        var run = ToolRun.Of("inspect {} --json", path);
        var answers = run.Json["answers"];
        var reasons = answers["leftOut"].AsObject().Where(reason => (int)reason.Value > 0);

        Assert.Equal(
            (platform, item, cost, known, leftOut),
            (
                (string)answers["platform"],
                (string)answers["head"][0]["item"],
                (double?)answers["cost"],
                (int)answers["knownLabels"],
                string.Join(' ', reasons.Select(reason => $"{reason.Key} {reason.Value}"))
            )
        );
        Assert.Contains($"as an export of {platform}", run.Error);
        Assert.Contains($"from {platform}: 4 answers of 2 workers to 2 items", ToolRun.Of("inspect {}", path).Output);
    }

    [Fact]
    public void A_known_label_stands_against_the_workers()
    {
        string export = Write(All["toloka"].Replace("cat\tcat", "dog\tcat"));

        var labels = ToolRun.Of("labels infer --answers {} --json", export).Json["labels"].AsArray();

        Assert.Equal(("cat", 1.0), ((string)labels[0]["label"], (double)labels[0]["confidence"]));
    }

    [Fact]
    public void Doccano_s_archive_has_a_file_for_each_annotator()
    {
        using (var archive = ZipFile.Open(PathOf("export.zip"), ZipArchiveMode.Create))
        {
            Add(
                "ann.lee.jsonl",
                "{\"id\":1,\"text\":\"x y\",\"label\":[\"C#\"]}\n{\"id\":2,\"text\":\"z\",\"label\":[\"Go\"]}"
            );
            Add("bob.csv", "id,text,label,Comments\n1,x y,C#,\n2,z,Go#Rust,\n3,w,Go,\n4,v,,\n");

            void Add(string name, string text)
            {
                using var entry = new StreamWriter(archive.CreateEntry(name).Open());
                entry.Write(text);
            }
        }

        var run = ToolRun.Of("inspect {} --json", PathOf("export.zip"));

        Assert.Equal(
            ["1 ann.lee C#", "2 ann.lee Go", "1 bob C#", "3 bob Go"],
            run.Json["answers"]["head"].AsArray().Select(one => $"{one["item"]} {one["worker"]} {one["label"]}")
        );
        Assert.Contains("1 answer with several classes", run.Error);
    }

    [Fact]
    public void Ticked_images_are_a_yes_for_those_and_a_no_for_the_others() =>
        Assert.Equal(
            "a/ann/yes b/ann/no c/ann/yes",
            new ReadAnswers([
                $"{Turk}Input.img1,Input.img2,Input.img3,Answer.picked\nH,$1,A,ann,Approved,a,b,c,img3|img1\n",
            ]).Answers
        );

    [Theory]
    [InlineData("_unit_id,_trusted_judgments,pet,pet:confidence\n1,3,cat,1\n", "full report")]
    [InlineData("INPUT:text,OUTPUT:pet,CONFIDENCE:pet\nx,cat,99%\n", "workers' ids")]
    public void A_platform_s_summary_is_refused_with_what_to_download(string file, string remedy) =>
        Assert.Contains(remedy, ReadAnswers.Refusal(file).Message);

    [Fact]
    public void Spans_and_regions_are_no_classes()
    {
        string spans = Write("{\"id\":1,\"text\":\"in Oslo\",\"label\":[[3,7,\"CITY\"]]}\n");

        var run = ToolRun.Of("labels infer --answers {}", spans);

        run.AssertRefused("1 answer with regions", "No answer is left");
    }

    [Fact]
    public void A_task_with_answers_and_no_data_is_not_passed_over()
    {
        const string Answers = """ "annotations":[{"completed_by":1,"result":[{"value":{"choices":["cat"]}}]}] """;
        string export = Write($$"""[{"id":1,"data":{"item":"k"},{{Answers}}},{"id":2,{{Answers}}}]""");

        ToolRun.Of("labels infer --answers {}", export).AssertRefused("task 2", "lacks its item's data");
    }

    [Theory]
    [InlineData("""{"rating":4}""", "4")]
    [InlineData("""{"taxonomy":[["pets","cat"]]}""", "pets > cat")]
    [InlineData("""{"choices":["N/A"]}""", "N/A")]
    public void Other_results_of_Label_Studio_are_classes_too(string value, string label) =>
        Assert.Equal(
            $"1/unknown-1/{label} 1/unknown-2/{label}",
            new ReadAnswers([
                Studio(
                    Task(
                        1,
                        "x",
                        [.. Enumerable.Repeat($$"""{"completed_by":null,"result":[{"value":{{value}}}]}""", 2)]
                    )
                ),
            ]).Answers
        );

    [Theory]
    [InlineData("\"reviews\":[{\"accepted\":false},{\"accepted\":true}]", 1)]
    [InlineData("\"reviews\":[{\"accepted\":false,\"created_at\":\"2\"},{\"accepted\":true,\"created_at\":\"1\"}]", 0)]
    [InlineData("\"reviews\":[{\"accepted\":false}],\"last_action\":\"updated\"", 1)]
    [InlineData("\"last_action\":\"rejected\"", 0)]
    public void The_last_review_decides(string review, int kept) =>
        Assert.Equal(kept, new ReadAnswers([Studio(Task(1, "x", Choice("1", "cat", review)))]).File.Answers.Count);

    public static TheoryData<string, string> TwoQuestions =>
        new()
        {
            {
                Studio(Task(1, "x", Choice("7", "cat")), Task(2, "y", Choice("7", "big", question: "size"))),
                "LabelColumn"
            },
            { $"{Turk}Input.a1,Input.a2,Answer.pet,Answer.size\nH,$1,A,7,Approved,x,y,cat,big\n", "LabelColumn" },
            { "INPUT:id,OUTPUT:pet,OUTPUT:size,ASSIGNMENT:worker_id\n1,cat,big,7\n", "LabelColumn" },
            { "annotation_id,annotator,id,pet,size,text\n5,7,1,cat,big,x\n", "LabelColumn" },
            { "item,worker,question,label\n1,7,pet,cat\n1,7,size,big\n", "Question" },
            { "id,aspect,worker,label\n1,pet,7,cat\n2,pet,8,dog\n3,size,7,big\n4,size,8,small\n", "Question" },
        };

    [Theory]
    [MemberData(nameof(TwoQuestions))]
    public void Two_questions_are_never_pooled(string file, string setting)
    {
        var refusal = ReadAnswers.Refusal(file);
        var chosen = new ReadAnswers([file], new() { Question = "pet" });

        Assert.Equal(setting, refusal.Setting);
        Assert.Matches("pet'.*size'", refusal.Message);
        Assert.Matches("size' are not read", chosen.Notices);
        Assert.Equal("cat", chosen.File.Labels.First());
        Assert.DoesNotContain("big", chosen.File.Labels);
        Assert.Equal(chosen.Answers, new ReadAnswers([file], new() { Classes = ["cat", "dog"] }).Answers);
        Assert.Contains("no question 'pets'", ReadAnswers.Refusal(file, new() { Question = "pets" }).Message);
    }

    [Fact]
    public void A_text_that_was_edited_between_two_annotations_is_no_question() =>
        Assert.Equal(
            "1/7/cat 1/8/cat",
            new ReadAnswers(["ANNOTATION_ID,ANNOTATOR,ID,PET,TEXT\n1,7,1,cat,a kiten\n2,8,1,cat,a kitten\n"]).Answers
        );

    [Fact]
    public void Numbered_questions_about_a_pair_are_no_items() =>
        Assert.Contains(
            "several questions",
            ReadAnswers
                .Refusal(
                    $"{Turk}Input.s1,Input.s2,Answer.q1,Answer.q2\n"
                        + "H,$1,A,7,Approved,x,y,yes,1\nI,$1,B,7,Approved,z,w,no,2\n"
                )
                .Message
        );

    [Theory]
    [InlineData("""{"id":7,"email":"ann@example.org"}""", "\"lead_time\":1")]
    [InlineData("\"ann@example.org\"", "\"id\":55")]
    [InlineData("\"ann@example.org\"", "\"lead_time\":1")]
    public void An_annotator_with_a_number_in_one_export_and_an_address_in_another_counts_once(
        string author,
        string more
    )
    {
        string earlier = Studio(Task(1, "x", Choice("7", "cat", more)), Task(3, "z", Choice("8", "cat")));
        string later = Studio(Task(1, "x", Choice(author, "cat", more)), Task(2, "y", Choice(author, "dog")));

        var read = new ReadAnswers([earlier, later]);

        Assert.Equal("3/8/cat 1/ann@example.org/cat 2/ann@example.org/dog", read.Answers);
        Assert.Equal("ann@example.org", read.File.WorkerNamed("7"));
    }

    [Fact]
    public void The_json_and_the_csv_of_one_project_are_the_same_answers() =>
        Assert.Equal(
            "1/ann@example.org/dog",
            new ReadAnswers([
                Studio(Task(1, "x", Choice("7", "cat", "\"id\":55"))),
                "annotation_id,annotator,id,pet,text\n55,ann@example.org,1,dog,x\n",
            ]).Answers
        );

    [Fact]
    public void An_older_export_does_not_undo_a_correction() =>
        Assert.Equal(
            "1/7/dog",
            new ReadAnswers([
                Studio(Task(1, "x", Choice("7", "dog", "\"updated_at\":\"2030-01-02T10:00:00.123456Z\""))),
                Studio(Task(1, "x", Choice("7", "cat", "\"updated_at\":\"2030-01-02T09:59:00.654321Z\""))),
            ]).Answers
        );

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    public void Work_that_was_rejected_later_is_left_out_of_an_earlier_export_too(int first, int second)
    {
        string[] files = [All["turk"].Replace("Rejected", "Submitted"), All["turk"]];

        Assert.DoesNotContain("/cy/", new ReadAnswers([files[first], files[second]]).Answers);
    }

    [Theory]
    [InlineData(1, 2, "1/7/cat 2/7/dog 1/8/cat 2/8/dog")]
    [InlineData(2, 1, "x/7/cat y/7/dog x/8/cat y/8/dog")]
    [InlineData(5, 6, "x/7/cat y/7/dog x/8/cat y/8/dog")]
    public void Two_projects_whose_ids_differ_are_joined_by_their_content(int ofX, int ofY, string answers) =>
        Assert.Equal(
            answers,
            new ReadAnswers([
                Studio(Task(1, "x", Choice("7", "cat")), Task(2, "y", Choice("7", "dog"))),
                Studio(Task(ofX, "x", Choice("8", "cat")), Task(ofY, "y", Choice("8", "dog"))),
            ]).Answers
        );

    [Fact]
    public void A_platform_s_ids_are_not_taken_for_a_table_s_own() =>
        Assert.StartsWith(
            "2/ann/cat",
            new ReadAnswers([All["studio csv"]], items: "id,sentence\n1,a puppy\n2,a kitten\n3,a cub\n").Answers
        );

    [Fact]
    public void Inputs_that_do_not_tell_the_tasks_apart_name_no_item() =>
        Assert.Equal(
            ["H0", "H1", "H2", "H3"],
            new ReadAnswers([
                $"{Turk}Input.batch,Answer.pet\n"
                    + string.Concat(Enumerable.Range(0, 4).Select(i => $"H{i},$1,A{i},ann,Approved,b,cat\n")),
            ])
                .File
                .Items
        );

    [Fact]
    public void Options_overrule_a_platform_s_columns() =>
        Assert.StartsWith(
            "H1/A1/fun",
            new ReadAnswers(
                [All["turk"]],
                new()
                {
                    ItemColumn = "1",
                    WorkerColumn = "AssignmentId",
                    LabelColumn = "comments",
                }
            ).Answers
        );

    [Fact]
    public void A_spot_check_of_an_export_shows_what_the_workers_saw()
    {
        ToolRun.Of("labels spot-check --answers {} --out {}", Write(All["studio"]), PathOf("check.csv")).Succeeded();

        Assert.Equal(["item,label,text,probability", "2,,a puppy,1"], File.ReadLines(PathOf("check.csv")));
    }
}
