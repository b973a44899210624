namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>The largest inputs that only a label campaign takes.</summary>
internal static class LabelLimits
{
    public const int Items = 1_000_000;
    public const int ItemsAtOnce = 2_000;
    public const int ShownColumns = 200;
    public const int ImageBytes = 8 << 20;
    public const int Tiers = 20;
    public const int TierNameLength = 64;
    public const int ImportedAnswers = 10_000_000;
    public const int AnswersAtOnce = 10_000;

    /// <summary>A worker can change an answer until they have got so many further items.</summary>
    public const int TurnsToChange = 10;
}
