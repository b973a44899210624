namespace Emptor.Cli.Demo;

/// <summary>What the demo's campaign came to.</summary>
internal sealed record DemoSummary(
    string Currency,
    Money Budget,
    Money Spent,
    int Arrivals,
    int Purchases,
    double Error,
    double GuessingError,
    Money AskingTotal,
    long AuditedEntries,
    DemoFiles Files
)
{
    public void Write(TextWriter output)
    {
        var currency = Campaigns.Currency.Of(Currency);
        string bought = $"{Phrase.Count(Purchases)} of {Phrase.Count(Arrivals)} records";
        string guessing = NumberText.Percent(GuessingError);

        output.WriteLine($"Spent    {currency.Show(Spent)} of {currency.Show(Budget)}");
        output.WriteLine($"Bought   {bought}; all of them would have cost {currency.Show(AskingTotal)}");
        output.WriteLine($"Error    {NumberText.Percent(Error)} on other patients, against {guessing} for guessing");
        output.WriteLine($"Audit    passed, on {Phrase.Count(AuditedEntries)} entries");
        output.WriteLine();
        output.WriteLine($"Campaign {Files.Campaign}");
        output.WriteLine($"Model    {Files.Model}");
        output.WriteLine($"Records  {Files.Records}");
        output.WriteLine($"Payout   {Files.Payout}");
        output.WriteLine($"Journal  {Files.Journal}");
    }
}

internal sealed record DemoFiles(string Campaign, string Model, string Records, string Payout, string Journal);
