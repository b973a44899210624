using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace Emptor.Server.Tests.Commands;

/// <summary>The pages whose commands need a server, run as a reader would type them.</summary>
[Slow]
public partial class WalkThroughTests : Served
{
    [Fact]
    public void The_commands_in_the_docs_lead_from_a_pilot_file_to_a_payout()
    {
        string output = RunCommands("guides/record-campaign.md");

        var payments = Sold().Matches(output).Select((sale, index) => $"P000{index + 1},{sale.Groups[1].Value}");
        var lines = File.ReadAllLines(Directory.GetFiles(PathOf("payouts")).Single()).Skip(1);
        Assert.Equal(payments, lines.Select(line => string.Join(',', line.Split(',')[..2])));
        Assert.Equal(6_001, File.ReadAllLines(PathOf("predictions.csv")).Length);
    }

    [Fact]
    public void The_tutorial_prints_what_it_shows_but_for_what_is_random()
    {
        string shown = Blocks("start/records.md", "text");

        string output = RunCommands("start/records.md");

        // An ellipsis stands for any number of lines.
        var lines = Outline(shown).Select(line => line == "…" ? @"(.*\n)*?" : Regex.Escape(line) + @"\n");
        Assert.Matches($@"\A{string.Concat(lines)}\z", string.Concat(Outline(output).Select(line => line + "\n")));
        Assert.Equal(2, Sold().Count(output));
    }

    [Fact]
    public void The_label_tutorial_leads_from_items_to_labels_and_a_payout()
    {
        string output = RunCommands("start/labels.md");

        Assert.Contains("ann,0.05,USD,0.00,", output);
        Assert.Equal(9, File.ReadAllLines(PathOf("results/labels.csv")).Length);
    }

    [Fact]
    public void The_guide_leads_from_a_model_s_labels_to_checked_labels_and_a_payout()
    {
        string output = RunCommands("guides/models-and-experts.md");

        Assert.Contains("by a spot check of", output);
        Assert.Contains("eve,60.00,USD", File.ReadAllText(Directory.GetFiles(PathOf("payouts")).Single()));
        var rows = File.ReadLines(PathOf("results/labels.csv")).Skip(1).Select(line => line.Split(','));
        Assert.InRange(rows.Count(row => row[1] == Labelled.LabelOf(int.Parse(row[^1], null))), 280, 300);
    }

    [Fact]
    public void An_id_that_starts_with_a_digit_is_no_part_of_the_number_before_it() =>
        Assert.Equal(Outline("0.00,czte77zm6she-1"), Outline("0.00,3ftt58xx843v-1"));

    private static string Blocks(string page, string language)
    {
        var blocks = Block().Matches(File.ReadAllText(Path.Combine(Places.Root, "docs", page)));
        return string.Concat(
            blocks.Where(block => block.Groups[1].Value == language).Select(block => block.Groups[2].Value)
        );
    }

    /// <summary>The lines of some output, with ids, numbers and the widths of columns made alike.</summary>
    private static IEnumerable<string> Outline(string output) =>
        output
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(line => Id().Replace(line, "#"))
            .Select(line => Number().Replace(line, "#"))
            .Select(line => Padding().Replace(line, " "));

    private string RunCommands(string page)
    {
        Directory.CreateSymbolicLink(PathOf("examples"), Path.Combine(Places.Root, "examples"));
        string script = "emptor() { dotnet \"$0\" \"$@\"; }\n" + Blocks(page, "sh");
        var bash = new ProcessStartInfo("bash", ["-euo", "pipefail", "-c", script, Places.Tool])
        {
            WorkingDirectory = Folder,
            Environment = { ["EMPTOR_SERVER"] = Address.ToString(), ["EMPTOR_API_KEY"] = Api.OperatorKey },
            StandardOutputEncoding = Encoding.UTF8,
        };
        return Programs.Run(bash);
    }

    [GeneratedRegex(@"```(\w+)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"Sold for ([\d.]+)")]
    private static partial Regex Sold();

    [GeneratedRegex(@"seller_[\w-]+|\b[a-z0-9]{12}\b")]
    private static partial Regex Id();

    [GeneratedRegex(@"\d+([.,]\d+)*")]
    private static partial Regex Number();

    [GeneratedRegex("[ ─]+")]
    private static partial Regex Padding();
}
