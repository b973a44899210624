namespace Emptor.Cli.Options;

/// <summary>The built-in strategies, as the help lists them.</summary>
internal static class StrategyNames
{
    public const string Default = "adaptive";

    public static string ForSimulations => Describe(Strategies.All(labelBlind: false));

    public static string ForCampaigns =>
        Describe(Strategies.All(labelBlind: false).Where(strategy => !strategy.HasNoBudget));

    private static string Describe(IEnumerable<StrategyFactory> strategies)
    {
        string[] names = [.. strategies.Select(strategy => strategy.Name)];
        return $"{string.Join(", ", names[..^1])} or {names[^1]}. "
            + $"[default: {Default}, or {RepresentativeStrategy.Name} for a number]";
    }
}
