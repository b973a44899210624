using Emptor.Campaigns;

namespace Emptor.Server.Tests.Faults;

/// <summary>EMPTOR_SEEDS makes the run longer, and EMPTOR_SEED replays one.</summary>
public class FaultSimulationTests(ITestOutputHelper output) : Scratch
{
    private static int[] Seeds(int share) =>
        Programs.Size("EMPTOR_SEED", -1) is >= 0 and var one
            ? [one]
            : [.. Enumerable.Range(0, Programs.Size("EMPTOR_SEEDS", 200) / share)];

    private static int Run(Store store, int seed, Func<string, string> bug = null)
    {
        try
        {
            return new FaultSimulation(store, seed, bug).Run();
        }
        catch (Exception error)
        {
            throw new InvalidOperationException(
                $"Replay it with: EMPTOR_SEED={seed} scripts/test --filter FaultSimulationTests",
                error
            );
        }
    }

    [Slow]
    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 20)]
    public void The_ledger_follows_its_model_through_every_fault(bool onPostgres, int share)
    {
        using Store store = onPostgres ? new PostgresStore(SharedPostgres.NewDatabase()) : Desk.QuickStore(Folder);
        int[] seeds = Seeds(share);
        int sales = seeds.Sum(seed => Run(store, seed));
        output.WriteLine($"{seeds.Length} seeds, {sales} sales");
        Assert.True(seeds.Length == 1 || sales > 2 * seeds.Length, "The simulation hardly sells.");
    }

    [Slow]
    [Theory]
    [InlineData(false, 4)]
    [InlineData(true, 40)]
    public async Task A_label_campaign_follows_its_model_through_every_fault(bool onPostgres, int share)
    {
        using Store store = onPostgres ? new PostgresStore(SharedPostgres.NewDatabase()) : Desk.QuickStore(Folder);
        int[] seeds = Seeds(share);
        int answers = 0;

        foreach (int seed in seeds)
        {
            output.WriteLine($"EMPTOR_SEED={seed}");
            answers += await new LabelFaultSimulation(store, seed).Run();
        }

        Assert.True(seeds.Length == 1 || answers > 10 * seeds.Length, "The simulation buys hardly any answers.");
    }

    [Slow]
    [Theory]
    [InlineData("(SELECT tier FROM", "(SELECT NULL FROM")]
    [InlineData("AND label IS NOT NULL AND invite = $2", "AND label IS NOT NULL AND invite <= $2")]
    public async Task A_forgotten_tier_and_an_erasure_that_takes_too_much_are_caught(string right, string wrong)
    {
        using var store = Desk.QuickStore(Folder);

        await Assert.ThrowsAnyAsync<Exception>(async () =>
        {
            for (int seed = 0; seed < 10; seed++)
            {
                await new LabelFaultSimulation(store, seed, sql => sql.Replace(right, wrong)).Run();
            }
        });
    }

    [Fact]
    public void A_seed_replays_the_same_run()
    {
        using var store = Desk.QuickStore(Folder);
        Assert.Equal(
            Enumerable.Range(0, 10).Select(seed => Run(store, seed)),
            Enumerable.Range(0, 10).Select(seed => Run(store, seed))
        );
    }

    /// <summary>
    /// The first bug forgets that a bid has sold, and the second has the budget check read ten times the budget.
    /// </summary>
    [Slow]
    [Theory]
    [InlineData(
        "FROM offers WHERE campaign = $1 AND invite = $2",
        "FROM offers WHERE campaign = $1 AND invite = $2 AND (purchase IS NULL OR menu IS NOT NULL)",
        "Values differ"
    )]
    [InlineData(
        "SELECT body FROM snapshots",
        "SELECT json_set(body, '$.totals.budget', 10000) FROM snapshots",
        "could overspend"
    )]
    public void A_planted_double_payment_and_a_skipped_budget_check_are_caught(
        string right,
        string wrong,
        string finding
    )
    {
        using var store = Desk.QuickStore(Folder);
        Assert.Contains(
            Enumerable
                .Range(0, 300)
                .Select(seed => Record.Exception(() => Run(store, seed, sql => sql.Replace(right, wrong)))),
            caught =>
                caught?.InnerException.Message.Contains(finding) == true && caught.Message.Contains("EMPTOR_SEED=")
        );
    }
}
