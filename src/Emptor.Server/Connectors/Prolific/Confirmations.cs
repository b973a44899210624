namespace Emptor.Server.Connectors.Prolific;

/// <summary>
/// A confirmation names the sum that the operator saw, so it cannot hold for one that has changed since.
/// </summary>
internal static class Confirmations
{
    /// <param name="confirmed">The sum in the request.</param>
    /// <param name="sum">The sum as it is now.</param>
    /// <param name="action">What is about to happen, to be followed by the sum.</param>
    public static void Require(Money? confirmed, Money sum, string action, Currency currency)
    {
        if (confirmed != sum)
        {
            string remedy = confirmed is null
                ? "Give that sum as 'confirm'."
                : "That is not the sum that was confirmed.";
            throw new RefusalException(
                Refusal.NotConfirmed,
                $"{action} {currency.Show(sum)}. {remedy} Nothing was done."
            );
        }
    }
}
