using Emptor.Estimates;

namespace Emptor.Files.Output;

/// <summary>
/// The columns of an export that say how its records were sampled. <c>emptor estimate</c> reads them back.
/// </summary>
internal static class SampleColumns
{
    public const string BuyProbability = "emptor_buy_probability";
    public const string Weight = "emptor_weight";
    public const string LeftOut = "emptor_left_out";
    public const string Sellers = "emptor_sellers";
    public const string OfferedMaxPrice = "emptor_offered_max_price";
    public const string RefusedMaxPrice = "emptor_refused_max_price";
    public const string Warning = "emptor_warning";

    /// <summary>The columns that are the same in every row.</summary>
    public static string[] OfTheWhole { get; } = [Sellers, OfferedMaxPrice, RefusedMaxPrice, Warning];

    /// <summary>The cells of those columns.</summary>
    public static string?[] CellsOf(SampleWeights weights)
    {
        var (sellers, offered, refused) = weights.Counts.GetValueOrDefault();
        string? warning = weights switch
        {
            { Fault: not null } => "cannot support an estimate: too few sellers were offered the max price",
            { Warning: not null } => "cannot support an estimate: the effective size is too small",
            _ => null,
        };
        return [Phrase.Number(sellers), Phrase.Number(offered), Phrase.Number(refused), warning];
    }
}
