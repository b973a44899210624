using Emptor.Files.Output;
using Emptor.Files.Tables;

namespace Emptor.Cli.Commands.Campaign;

internal sealed record SavedBatch(int Id, Money Total, List<string> Files);

/// <summary>Saves batches' files of one format in a folder.</summary>
internal sealed class PayoutSaver(CampaignClient campaign, PayoutFormat format, string folder)
{
    public bool HasDecimalComma { get; init; }

    /// <exception cref="InputException">No file can be written there.</exception>
    public void CheckWritable()
    {
        OutputFile.CreateFolder(folder);
        _ = new OutputFile(Path.Combine(folder, campaign.Id + ".csv"));
    }

    /// <summary>Saves a batch, which then counts as partly fetched until it is confirmed.</summary>
    /// <param name="mustBeFirst">Whether to fail if someone else has fetched it, and so may be paying it.</param>
    public async Task<SavedBatch> SaveAsync(PayoutDocument payout, bool mustBeFirst)
    {
        if (payout.GoesThroughProlific())
        {
            throw new InputException(
                $"Batch {payout.Id} is paid through Prolific, so it has no files. "
                    + "'emptor campaign sellers' lists who was paid."
            );
        }

        try
        {
            var files = await campaign.SavePayoutAsync(payout, format, folder, mustBeFirst, HasDecimalComma);

            // PayPal's file may have moved some payments to the next batch.
            var saved = format == PayoutFormat.Paypal ? await campaign.PayoutAsync(payout.Id) : payout;
            return new SavedBatch(payout.Id, payout.Total - (saved.Bounced ?? Money.Zero), files);
        }
        catch (Exception error) when (error is IOException or InputException)
        {
            throw new IOException($"{error.Message} The batch is made, and --batch {payout.Id} saves it.");
        }
    }

    /// <summary>Tells the server that a batch is saved. The files are good even if that fails.</summary>
    /// <returns>What the operator should know before paying it.</returns>
    public async Task<List<Notice>> ConfirmAsync(PayoutDocument payout)
    {
        var warnings = (payout.Warnings ?? []).Where(warning => warning.Format == format);
        List<Notice> notices = [.. warnings.Select(warning => new Notice(warning.Message))];
        if (payout.Fetches is null)
        {
            notices.Add(
                new Notice(
                    "The server is from release 1.0.0, so it neither checks recipients nor splits Prolific's files."
                )
            );
            return notices;
        }

        try
        {
            await campaign.ConfirmPayoutAsync(payout, format);
        }
        catch (IOException error)
        {
            notices.Add(
                new Notice($"Batch {payout.Id} is saved, but may still be listed as partly fetched. {error.Message}")
            );
        }

        return notices;
    }
}
