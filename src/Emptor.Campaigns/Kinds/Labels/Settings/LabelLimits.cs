namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>The largest inputs that only a label campaign takes.</summary>
internal static class LabelLimits
{
    public const int Items = 1_000_000;
    public const int ItemsAtOnce = 2_000;
    public const int ShownColumns = 200;
    public const int ImageBytes = 8 << 20;
}
