namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>Someone whose answers were got elsewhere.</summary>
/// <param name="Number">Their place in the order of first imports, from 1.</param>
/// <param name="Name">What the import calls them.</param>
/// <param name="Price">What their answers cost there.</param>
/// <param name="IsTrusted">Whether those are taken as true.</param>
internal sealed record ImportedWorker(int Number, string Name, Money Price, bool IsTrusted)
{
    /// <summary>What they have in a pool's events in place of an invite.</summary>
    public int Invite => -Number;
}

/// <summary>The workers of a campaign's imports.</summary>
internal static class ImportedWorkerTable
{
    /// <summary>Stores a worker, in place of any that has their number.</summary>
    public static void SaveImportedWorker(this Session db, string campaign, ImportedWorker worker) =>
        db.Run(
            """
            INSERT INTO imported_workers VALUES ($1, $2, $3, $4, $5)
            ON CONFLICT (campaign, number) DO UPDATE SET price = excluded.price, is_trusted = excluded.is_trusted
            """,
            campaign,
            worker.Number,
            worker.Name,
            worker.Price.Micros,
            worker.IsTrusted.AsNumber()
        );

    public static List<ImportedWorker> ImportedWorkers(this Session db, string campaign) =>
        db.Query(
            "SELECT number, name, price, is_trusted FROM imported_workers WHERE campaign = $1 ORDER BY number",
            row => new ImportedWorker(row.GetInt32(0), row.GetString(1), row.Amount(2), row.Flag(3)),
            campaign
        );
}
