namespace Emptor.Campaigns;

/// <summary>A request to create something, which must take effect only once however often it is sent.</summary>
/// <param name="Key">The client's idempotency key.</param>
/// <param name="Request">The hash of what it asks for.</param>
internal sealed record Creation(string Key, string Request);

/// <summary>What each idempotency key has created.</summary>
internal static class CreationTable
{
    /// <summary>
    /// Gives a key to a new id, unless it has one. A second writer of the key waits for the first's commit.
    /// </summary>
    /// <returns>The id that the key had already, or null if it is new or there is none.</returns>
    /// <exception cref="InputException">The key was used for another request.</exception>
    public static string? ClaimOrFindEarlier(this Session db, Creation? creation, string id)
    {
        if (creation is null)
        {
            return null;
        }

        db.Run("INSERT INTO creations VALUES ($1, $2, $3) ON CONFLICT DO NOTHING", creation.Key, creation.Request, id);
        const string Sql = "SELECT request, campaign FROM creations WHERE idempotency_key = $1";
        var (request, made) = db.Query(Sql, row => (row.GetString(0), row.GetString(1)), creation.Key).Single();
        if (request != creation.Request)
        {
            throw new InputException(
                $"This 'Idempotency-Key' has made {made}, by another request. Use a new key for each new campaign.",
                "Idempotency-Key"
            );
        }

        return made == id ? null : made;
    }
}
