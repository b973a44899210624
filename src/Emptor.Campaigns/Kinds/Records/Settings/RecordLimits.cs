namespace Emptor.Campaigns.Kinds.Records;

/// <summary>The largest inputs that only a record campaign takes.</summary>
internal static class RecordLimits
{
    public const int ShortestSalt = 16;
    public const int LongestSalt = 256;
    public const int WarmStartRows = 10_000;
    public const int AttentionQuestions = 20;
    public const int AttentionChoices = 20;
    public const int PurchasesAtOnce = 10_000;
}
