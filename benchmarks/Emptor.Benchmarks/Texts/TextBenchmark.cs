using System.Diagnostics;
using Emptor.Benchmarks.Stock;
using Emptor.Files.Reading;
using Emptor.Files.Tables;
using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Records;
using Emptor.Simulation;

namespace Emptor.Benchmarks.Texts;

/// <summary>A table of texts and their labels, and two budgets to try it at.</summary>
internal sealed record LabelledTexts(string Name, string[] Texts, string[] Labels, int[] Budgets)
{
    /// <summary>A file with the columns 'text' and 'label'.</summary>
    public static LabelledTexts Read(string path, params int[] budgets)
    {
        var source = TableReader.Read(path, new ReadOptions());
        return new LabelledTexts(Path.GetFileNameWithoutExtension(path), Cells("text"), Cells("label"), budgets);

        string[] Cells(string column) =>
            [.. Enumerable.Range(0, source.RowCount).Select(source.Find(column, setting: null).Text)];
    }

    public Dataset ToDataset() =>
        new(new Table(Column.Texts("text", Texts), Column.Categories("label", Labels)), new() { Label = "label" });

    /// <summary>So many rows. Beyond its own, each repeats one of them with a made-up word of its own added.</summary>
    public LabelledTexts WithRows(int count)
    {
        var rows = Enumerable.Range(0, count);
        return this with
        {
            Texts = [.. rows.Select(row => row < Texts.Length ? Texts[row] : $"{Texts[row % Texts.Length]} q{row:x}")],
            Labels = [.. rows.Select(row => Labels[row % Labels.Length])],
        };
    }
}

/// <summary>
/// Emptor on free text beside a flat price with scikit-learn, as the tables of <c>docs/benchmarks/text.md</c>.
/// </summary>
internal sealed class TextBenchmark(TextWriter output)
{
    private const int Trials = 20;
    private const int Rounds = 5;

    /// <summary>
    /// The rival gets the best of these, chosen with hindsight. The first is scikit-learn's default SVM.
    /// </summary>
    private static readonly TextRival[] Rivals = [new(WordGrams: 1, C: 1), new(2, 1), new(1, 3), new(2, 3)];

    public static LabelledTexts[] PublicTables(string folder) =>
        [
            LabelledTexts.Read(Path.Combine(folder, "text", "sms-spam.csv"), 10, 80),
            LabelledTexts.Read(Path.Combine(folder, "text", "clinc-domains.csv"), 40, 320),
            LabelledTexts.Read(Path.Combine(folder, "text", "banking77.csv"), 40, 320),
        ];

    public void Accuracy(IEnumerable<LabelledTexts> tables)
    {
        string[] headings =
        [
            "Data",
            "Budget",
            "Flat, scikit-learn",
            "`flat`",
            "`adaptive`",
            "± s.e.",
            "`--learner linear`",
        ];
        var rows = tables.SelectMany(table => table.Budgets.Select(budget => AccuracyRow(table, budget)));
        output.Table("Test error", headings, rows);
    }

    /// <summary>The median time of a trial on one thread, from the texts in memory to the test error.</summary>
    public void Speed(LabelledTexts table)
    {
        using var python = new ScikitLearn();
        int rows = table.Texts.Length;
        (int Rows, int Budget)[] sizes = [(rows / 10, 32), (rows, 40), (rows, 320), (10 * rows, 3_200)];
        SecondsForEmptor(table, budget: 320, seed: Rounds);
        output.Table($"A trial on {table.Name}", ["Rows", "Budget", "Emptor, s", "scikit-learn, s"], sizes.Select(Row));

        string[] Row((int Rows, int Budget) size)
        {
            var sized = table.WithRows(size.Rows);
            var rounds = Enumerable.Range(0, Rounds).Select(Round).ToList();
            return
            [
                Phrase.Count(size.Rows),
                Phrase.Count(size.Budget),
                Median(rounds.Select(round => round.Emptor)),
                Median(rounds.Select(round => round.Rival)),
            ];

            (double Emptor, double Rival) Round(int seed)
            {
                var market = new FlatMarket(sized.ToDataset(), OptionsFor(size.Budget) with { Seed = seed }, number: 0);
                return (SecondsForEmptor(sized, size.Budget, seed), market.FitTexts(python, Rivals[..1])[0].Seconds);
            }
        }
    }

    private static string Median(IEnumerable<double> seconds) => $"{seconds.Order().ElementAt(Rounds / 2):F2}";

    private static double SecondsForEmptor(LabelledTexts table, int budget, int seed)
    {
        long start = Stopwatch.GetTimestamp();
        Simulator.Run(table.ToDataset(), OptionsFor(budget) with { Trials = 1, Threads = 1, Seed = seed });
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private static SimulationOptions OptionsFor(int budget) =>
        new() { Budgets = [Money.FromMajor(budget)], Trials = Trials };

    private static Estimate ErrorOf(Dataset data, SimulationOptions options) =>
        Simulator.Run(data, options).Results[0].Error;

    private static string[] Show(Estimate error) =>
        [Markdown.Error(error.Mean), Markdown.Error(error.StandardError ?? 0)];

    private static string[] AccuracyRow(LabelledTexts table, int budget)
    {
        var data = table.ToDataset();
        var options = OptionsFor(budget);
        var flat = ErrorOf(data, options with { Strategies = [Strategies.Flat()] });
        var linear = ErrorOf(
            data,
            options with
            {
                Strategies = [Strategies.Adaptive(new() { Learner = LearnerKind.Linear })],
            }
        );
        return
        [
            table.Name,
            $"{budget}",
            Markdown.Error(BestRival(data, options)),
            Markdown.Error(flat.Mean),
            .. Show(ErrorOf(data, options)),
            Markdown.Error(linear.Mean),
        ];
    }

    private static double BestRival(Dataset data, SimulationOptions options)
    {
        int threads = Environment.ProcessorCount;
        var results = new Threads(threads).Map(threads, TrialsOfThread).SelectMany(trials => trials).ToList();
        return Enumerable.Range(0, Rivals.Length).Min(rival => results.Average(trial => trial[rival].Error));

        List<StockResult[]> TrialsOfThread(int thread)
        {
            using var python = new ScikitLearn();
            var own = Enumerable.Range(0, options.Trials).Where(trial => trial % threads == thread);
            return [.. own.Select(trial => new FlatMarket(data, options, trial).FitTexts(python, Rivals))];
        }
    }
}
