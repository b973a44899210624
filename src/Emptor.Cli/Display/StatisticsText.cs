using Emptor.Reports;
using static Emptor.Cli.Display.NumberText;

namespace Emptor.Cli.Display;

/// <summary>Numbers with their intervals, for people.</summary>
internal static class StatisticsText
{
    public static void Write(Terminal terminal, StatisticsDocument document)
    {
        var statistics = document.Statistics;
        bool hasBounds = statistics.Any(one => one.Everyone is not null);
        string[] headings = ["Number", "Estimate", "95% interval", "Effective size", "For everyone"];
        int columns = hasBounds ? headings.Length : headings.Length - 1;
        terminal.Write(new TextTable(headings[..columns], statistics.Select(one => Cells(one)[..columns])));
        foreach (var alike in statistics.Where(one => one.Warning is not null).GroupBy(one => one.Warning))
        {
            bool isAboutAll = alike.Count() == statistics.Length;
            string subject = isAboutAll ? "" : $"{Phrase.List(alike.Select(one => one.Name))}: ";
            terminal.Output.WriteLine(Phrase.Printable(subject + alike.Key));
        }

        if (document.Warning is null && document.Population?.Describe() is { } population)
        {
            terminal.Output.WriteLine(population);
        }

        if (hasBounds)
        {
            terminal.Output.WriteLine(
                "'For everyone' counts those out of reach too, whatever they would answer. "
                    + "For a mean, it takes their answers to be within the range that was seen."
            );
        }
    }

    /// <summary>The estimate with its interval, or why it has none.</summary>
    public static string InBrief(StatisticDocument statistic)
    {
        string estimate = Fixed(statistic.Estimate, DecimalsOf(statistic));
        return statistic.Warning ?? $"{estimate} (95% interval: {Range(statistic, statistic.Low, statistic.High)})";
    }

    private static string[] Cells(StatisticDocument statistic)
    {
        string estimate = Fixed(statistic.Estimate, DecimalsOf(statistic));
        bool isGuess = statistic is { Warning: not null, Estimate: not null };
        return
        [
            statistic.Name,
            isGuess ? $"a guess: {estimate}" : estimate,
            statistic.Warning is null ? Range(statistic, statistic.Low, statistic.High) : "none",
            Fixed(statistic.EffectiveSize, 0),
            statistic.Everyone is { } everyone ? Range(statistic, everyone.Low, everyone.High) : "",
        ];
    }

    private static string Range(StatisticDocument statistic, double? low, double? high) =>
        $"{Fixed(low, DecimalsOf(statistic))} to {Fixed(high, DecimalsOf(statistic))}";

    /// <summary>As many decimals as show two digits of the margin of error, or of an estimate that has none.</summary>
    private static int DecimalsOf(StatisticDocument statistic) =>
        DecimalsFor(
            (statistic.High - statistic.Low) / 2 is > 0 and var margin ? margin : statistic.Estimate ?? 0,
            digits: 2
        );
}
