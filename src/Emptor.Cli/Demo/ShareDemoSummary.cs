using static Emptor.Cli.Display.NumberText;

namespace Emptor.Cli.Demo;

/// <summary>What the demo's campaign for a share came to.</summary>
/// <param name="AtAFlatPrice">
/// The share among those whom the same budget would have bought at one price for all.
/// </param>
internal sealed record ShareDemoSummary(
    string Currency,
    Money Budget,
    Money Spent,
    int Arrivals,
    int Purchases,
    StatisticDocument Statistic,
    double Truth,
    double AtAFlatPrice,
    long AuditedEntries,
    ExportedFiles Files,
    string Payout
)
{
    public void Write(TextWriter output)
    {
        var currency = Campaigns.Currency.Of(Currency);
        output.WriteLine($"Spent    {currency.Show(Spent)} of {currency.Show(Budget)}");
        output.WriteLine($"Bought   {Phrase.Count(Purchases)} of {Phrase.Count(Arrivals)} records");
        output.WriteLine($"Share    with diabetes: {StatisticsText.InBrief(Statistic)}");
        output.WriteLine(
            $"Truth    {Fixed(Truth, 3)}; one flat price for all would have found {Fixed(AtAFlatPrice, 3)}"
        );
        output.WriteLine($"Audit    passed, on {Phrase.Count(AuditedEntries)} entries");
        output.WriteLine();
        output.WriteLine($"Number   {Files.Statistics}");
        output.WriteLine($"Records  {Files.Records}");
        output.WriteLine($"Payout   {Payout}");
        output.WriteLine($"Journal  {Files.Journal}");
    }
}
