using Emptor.Files.Labels;

namespace Emptor.Cli.Tests.Files;

/// <summary>Tables of answers that are from no known platform, and how they meet a table of items.</summary>
public class AnswerTableTests : Scratch
{
    private const string Heading = "item,worker,label\n";

    private static string Labels(ToolRun run) =>
        string.Join(' ', run.Json["labels"].AsArray().Select(label => $"{label["item"]}={label["label"]}"));

    private ToolRun Infer(string answers, string options = "", string items = null) =>
        items is null
            ? ToolRun.Of($"labels infer --answers {{}} --json {options}".Trim(), Write(answers))
            : ToolRun.Of(
                $"labels infer {{}} --answers {{}} --json {options}".Trim(),
                Write(items, "items.csv"),
                Write(answers)
            );

    [Theory]
    [InlineData("", "", "Left out 4 skipped answers.")]
    [InlineData("NA", "", "Left out 4 skipped answers, blank or marked 'NA'.")]
    [InlineData("#N/A", "", "marked '#N/A'")]
    [InlineData("[]", "", "Left out 4 skipped answers.")]
    [InlineData("-1.0", "--missing=-1", "marked '-1.0'")]
    public void A_mark_for_no_answer_is_no_class(string mark, string option, string notice)
    {
        var run = Infer($"{Heading}a,x,0\na,y,{mark}\na,z,{mark}\nb,x,{mark}\nb,y,1\nb,z,{mark}\n", option);

        Assert.Equal(("a=0 b=1", 2), (Labels(run), run.Json["classes"].AsArray().Count));
        Assert.Contains(notice, run.Error);
    }

    [Fact]
    public void A_mark_is_a_class_if_the_classes_say_so() =>
        Assert.Equal("a=NA b=EU", Labels(Infer($"{Heading}a,x,NA\nb,x,EU\n", "--classes NA,EU")));

    [Theory]
    [InlineData("AssignmentStatus", "Approved", "Rejected", 1)]
    [InlineData("status", "SUBMITTED", "REJECTED", 1)]
    [InlineData("approved", "1", "0", 1)]
    [InlineData("is_rejected", "False", "True", 1)]
    [InlineData("status", "repaid", "rejected", 2)]
    [InlineData("status", "flagged\na,z,1,flagged\nb,z,1,flagged", "rejected", 3)]
    public void Rejected_work_is_left_out_and_a_rejected_loan_is_not(
        string column,
        string good,
        string bad,
        int kept
    ) =>
        Assert.Equal(
            kept,
            new ReadAnswers([$"item,worker,label,{column}\na,x,1,{good}\nb,y,0,{bad}\n"]).File.Answers.Count
        );

    [Fact]
    public void A_worker_s_last_answer_counts_and_unknown_items_are_left_out()
    {
        var read = new ReadAnswers(
            [$"{Heading}a,x,cat\nq,x,cat\na,x,dog\n,x,dog\nb,x,cat\n"],
            items: "item,size\na,1\nb,2\n"
        );

        Assert.Equal("a/x/dog b/x/cat", read.Answers);
        Assert.Contains("Left out 2 answers to unknown items: 'q', ''. The first is in line 3", read.Notices);
        Assert.Contains("Left out 1 repeated answer. The first is in line 2", read.Notices);
    }

    [Fact]
    public void Answers_to_none_of_the_items_are_refused() =>
        Infer($"{Heading}q,x,cat\nr,x,dog\n", items: "item,gold\na,cat\nb,dog\n")
            .AssertRefused("'q'", "'a'", "--item-column");

    [Theory]
    [InlineData("1", "1.0", "1/x/cat 1/y/cat", "are read as one item")]
    [InlineData("1.1", "1.10", "1.1/x/cat 1.10/y/cat", "^$")]
    [InlineData("007", "7", "007/x/cat 7/y/cat", "count as different items")]
    [InlineData("A.png", "a.png", "A.png/x/cat a.png/y/cat", "count as different items")]
    public void Spellings_of_an_item_are_one_or_get_a_notice(string first, string second, string answers, string notice)
    {
        var read = new ReadAnswers([$"{Heading}{first},x,cat\n", $"{Heading}{second},y,cat\n"]);

        Assert.Equal(answers, read.Answers);
        Assert.Matches(notice, read.Notices);
    }

    [Fact]
    public void An_item_is_found_in_its_table_though_a_spreadsheet_has_respelt_it() =>
        Assert.Equal(
            "007/x/cat 8/x/dog",
            new ReadAnswers(
                [$"{Heading}7,x,cat\n8.0,x,dog\n1.10,x,dog\n"],
                items: "item,size\n007,1\n8,2\n1.1,3\n"
            ).Answers
        );

    [Theory]
    [InlineData("not spam", "not_spam", true)]
    [InlineData("1.1", "1.10", true)]
    [InlineData("positive", "postive", true)]
    [InlineData("negative", "negatvie", true)]
    [InlineData("A+", "A-", false)]
    [InlineData("type a", "type b", false)]
    [InlineData("1", "-1", false)]
    public void Spellings_that_may_be_one_class_stay_apart_with_a_notice(string usual, string rare, bool isNoted)
    {
        var run = Infer($"{Heading}a,x,{usual}\na,y,{usual}\na,z,{usual}\nb,x,{rare}\nc,x,other\n");

        Assert.Equal(3, run.Json["classes"].AsArray().Count);
        Assert.Equal(isNoted, run.Error.Contains("count as different values", StringComparison.Ordinal));
    }

    [Fact]
    public void Two_codes_are_not_both_one_of_the_named_classes() =>
        Infer($"{Heading}a,x,1.1\nb,x,1.10\nc,x,2\n", "--classes 1.1,2").AssertRefused("'1.1', '1.10'");

    [Fact]
    public void True_labels_may_lack_a_class_or_an_item_and_a_typo_among_them_gets_a_notice()
    {
        string answers = Write($"{Heading}a,x,cat\nb,x,dog\nc,x,bird\nd,x,dog\n");
        string items = Write("item,gold\na,cat\nb,dog\nd,dgo\n", "items.csv");

        var run = ToolRun.Of("labels infer {} --answers {}", items, answers).Succeeded();

        Assert.Contains("Labelled 4 items", run.Output);
        Assert.Contains("Of the 3 items with an answer and a true label, 66.7%", run.Output);
        Assert.Contains("The true labels have 'dgo', which no answer gives", run.Error);
        Assert.Contains("The answers have 'bird', which no true label has", run.Error);
    }

    [Fact]
    public void True_labels_in_other_codes_than_the_answers_are_refused() =>
        Infer($"{Heading}a,x,cat\nb,x,dog\n", items: "item,gold\na,1\nb,2\n").AssertRefused("line 2", "--gold");

    [Fact]
    public void One_class_alone_is_said_in_plain_words_and_too_many_are_counted()
    {
        string many = string.Concat(Enumerable.Range(0, 1_500).Select(i => $"i{i},x,c{i}\n"));

        Infer($"{Heading}a,x,ok\nb,x,OK\n").AssertRefused("Every answer is 'OK'", "--classes");
        Infer(Heading + many).AssertRefused("1,500 classes");
    }

    [Theory]
    [InlineData("id,task,worker,label\n1,search,x,yes\n1,search,y,yes\n2,search,x,no\n2,search,y,no\n", "1 2")]
    [InlineData("id,task,worker,label\n1,search,x,yes\n2,search,x,no\n3,search,x,no\n", "1 2 3")]
    [InlineData("id,task,worker,label\n1,t1,x,yes\n2,t1,y,yes\n3,t2,x,no\n4,t2,y,no\n", "t1 t2")]
    public void The_item_is_neither_a_kind_of_task_nor_the_row_s_number(string file, string items) =>
        Assert.Equal(items, string.Join(' ', new ReadAnswers([file]).File.Items));

    [Theory]
    [InlineData("id,sentence_id,annotator,label\n1,a,x,1\n2,a,y,1\n3,b,x,0\n4,b,y,1\n")]
    [InlineData("!amt_worker_ids,task,orig_id,response\nx,t,a,1\ny,t,a,1\nx,t,b,0\ny,t,b,1\n")]
    [InlineData("id,label,annotator,annotation\na,0,x,1\na,0,y,1\nb,1,x,0\nb,1,y,1\n")]
    [InlineData("item,worker,label,timestamp\na,x,1,9\na,y,1,9\nb,x,0,9\nb,y,1,9\nb,x,1,8\n")]
    public void The_cells_decide_where_the_names_mislead(string file) =>
        Assert.Equal("a/x/1 a/y/1 b/x/0 b/y/1", new ReadAnswers([file]).Answers);

    [Theory]
    [InlineData("task,batch_id,worker,label\nt,b,x,1\nt,b,x,0\nt,b,x,1\n", "", "most answers are repeats")]
    [InlineData("item,worker,label\na,x,1\n,y,0\n", "", "line 3 of 'a.txt', the item is blank")]
    [InlineData("id,count,yes,no\n1,3,2,1\n2,3,1,2\n", "", "has no 'worker'")]
    [InlineData("id,who_1,said_1,who_2,said_2\n1,ann,a,bob,a\n2,bob,b,cy,a\n", "", "has no 'worker'")]
    [InlineData("id,rater_id,joy,anger\na,1,0,1\na,2,1,0\n", "wide", "it is not wide")]
    [InlineData(",label,label\nworker,ann,bob\nitem,,\na,x,y\n", "wide", "rows of headings")]
    [InlineData("ann,bob\na,a\n,\na,b\n", "wide", "blank rows")]
    public void What_would_be_misread_is_refused(string file, string layout, string cause) =>
        Assert.Contains(
            cause,
            ReadAnswers.Refusal(file, new() { Layout = AnswerOptions.Layouts.Check(layout) }).Message
        );

    [Theory]
    [InlineData("1,1\n0,\n1,0\n", "a/column1/1 a/column2/1 b/column1/0 c/column1/1 c/column2/0")]
    [InlineData(",0,1\nc,1,1\nb,0,\n", "c/0/1 c/1/1 b/0/0")]
    [InlineData("worker,a,b\nann,1,0\nbob,1,\n", "a/ann/1 b/ann/0 a/bob/1")]
    public void A_wide_table_may_lack_its_header_and_its_items_or_have_a_row_for_each_worker(
        string file,
        string answers
    ) =>
        Assert.Equal(answers, new ReadAnswers([file], new() { Layout = "wide" }, "item,size\na,1\nb,2\nc,3\n").Answers);

    [Theory]
    [InlineData("tweet_id", "tweet_id,gold\n2,dog\n0,cat\n1,dog\n")]
    [InlineData("tweet_id", "id,tweet_id,gold\n0,2,dog\n1,0,cat\n2,1,dog\n")]
    [InlineData("item", ",gold\n0,cat\n1,dog\n2,dog\n")]
    public void The_items_are_named_by_the_column_that_the_answers_use(string column, string items)
    {
        var run = Infer($"{column},worker,label\n0,x,cat\n1,x,dog\n2,x,dog\n", items: items);

        Assert.Equal((3, 1.0), (run.Json["labels"].AsArray().Count, (double)run.Json["accuracy"]));
    }

    [Fact]
    public void A_class_that_may_mean_no_answer_gets_a_notice() =>
        Assert.Contains("'-1' is read as a class", Infer($"{Heading}a,x,-1\na,y,0\nb,x,1\n").Succeeded().Error);

    [Theory]
    [InlineData("x\ta\tcat\ny\ta\tcat\nx\tb\tdog\n", "--worker-column 1 --item-column 2 --label-column 3")]
    [InlineData("who,what,said\nx,a,cat\nx,b,dog\n", "--worker-column 1 --item-column 2 --label-column 3")]
    [InlineData("who,what,said\nx,a,cat\nx,b,dog\n", "--worker-column who --item-column WHAT")]
    [InlineData("item,ann,bob\na,cat,\nb,dog,dog\n", "")]
    [InlineData("name,gpt\na,cat\nb,dog\n", "--layout wide")]
    [InlineData("name,ann,bob,label\na,cat,dog,dog\nb,dog,cat,cat\n", "--layout wide --worker-column ann")]
    [InlineData("item;worker;label\na;x;cat\nb;x;dog\nby hand\n", "--skip-last 1")]
    public void Options_say_where_the_answers_are_with_or_without_a_table_of_items(string answers, string options)
    {
        Assert.Equal("a=cat b=dog", Labels(Infer(answers, options)));
        if (!options.StartsWith("--skip", StringComparison.Ordinal))
        {
            Assert.Equal("a=cat b=dog", Labels(Infer(answers, options, "item,gold\na,cat\nb,dog\n")));
        }
    }

    [Theory]
    [InlineData("item\tgold\na\tcat\nb\tdog\n", "--delimiter tab")]
    [InlineData("item,gold\na,cat\nb,dog\nend,\n", "--skip-last 1")]
    [InlineData("item,gold,size\na,cat,1\nb,dog,2\n", "--categorical size")]
    public void An_option_for_the_table_of_items_does_not_spoil_the_answers(string items, string option) =>
        Assert.Equal(2, (int)Infer($"{Heading}a,x,cat\nb,x,dog\n", option, items).Json["workers"][0]["answers"]);

    [Fact]
    public void Among_several_files_the_options_are_for_those_that_they_fit()
    {
        string[] files = ["item,who,label\na,x,cat\n", $"{Heading}a,y,cat\n", "id,label\na,dog\n"];

        Assert.Equal("a/x/cat a/y/cat a/c/dog", new ReadAnswers(files, new() { WorkerColumn = "who" }).Answers);
        Assert.Throws<InputException>(() => new ReadAnswers(files, new() { WorkerColumn = "woh" }));
    }

    [Theory]
    [InlineData("--worker-column 1 --label-column item", "named twice")]
    [InlineData("--item-column 9", "'9'")]
    [InlineData("--layout tall", "long, wide")]
    public void A_slip_in_an_option_is_named(string options, string cause) =>
        Infer($"{Heading}a,x,cat\nb,x,dog\n", options).AssertRefused(cause);

    [Fact]
    public void Emptor_s_own_labels_are_read_back_without_their_guard()
    {
        string answers = Write($"{Heading}'=a,x,'+ve\nb,x,'-ve\n");
        ToolRun.Of("labels infer --answers {} --out {}", answers, PathOf("labels.csv")).Succeeded();

        var run = ToolRun.Of("labels infer {} --answers {} --json", PathOf("labels.csv"), answers);

        Assert.Equal(("=a=+ve b=-ve", 1.0), (Labels(run), (double)run.Json["accuracy"]));
    }

    [Fact]
    public void Rules_that_give_one_class_or_abstain_do_not_overrule_unanimous_items()
    {
        var rows =
            from item in Enumerable.Range(0, 18)
            from rule in Enumerable.Range(0, 3)
            let label = item < 12 ? "ham" : "spam"
            select $"m{item},{label}{rule},{(rule == item % 3 ? "NA" : label)}\n";

        var run = Infer(Heading + string.Concat(rows) + "m0,spam0,spam\nm12,ham1,ham\n");

        Assert.Equal(
            string.Join(' ', Enumerable.Range(0, 18).Select(i => $"m{i}={(i < 12 ? "ham" : "spam")}")),
            Labels(run)
        );
    }

    [Fact]
    public void Inspect_shows_answers_only_where_there_are_some()
    {
        var unclear = ToolRun.Of("inspect {} --json", Write("item,worker,question,label\n1,7,p,cat\n1,7,s,big\n"));

        Assert.Null(ToolRun.Of("inspect {} --json", Write("id,text,label\n1,a b,cat\n2,c d,dog\n")).Json["answers"]);
        Assert.Equal(
            "wide",
            (string)ToolRun.Of("inspect {} --json", Write("item,p,q\na,x,x\nb,y,x\n")).Json["answers"]["layout"]
        );
        Assert.Null(unclear.Json["answers"]);
        Assert.Contains("several questions: 'p', 's'. Name the one to read. See --question.", unclear.Error);
    }
}
