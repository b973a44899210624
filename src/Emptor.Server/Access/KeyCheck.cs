using System.Security.Cryptography;
using Emptor.Campaigns.Storage;

namespace Emptor.Server.Access;

/// <summary>Finds out whose a key is, from its hash.</summary>
internal sealed class KeyCheck(Store store, ServerOptions options)
{
    public const int LongestKey = 1_000;
    private const string OperatorSetting = "operator-key";

    private byte[]? _operator = options.OperatorKey is { } key ? Keys.Hash(key) : null;

    /// <summary>Settles the operator's key, and returns it if it is new.</summary>
    public string? SettleOperatorKey()
    {
        if (options.OperatorKey is { } chosen)
        {
            // A generated key that has been replaced may have leaked, so it must not come back at a start without a chosen one.
            if (store.Read(db => db.FindSetting(OperatorSetting)) is { } generated && generated != Keys.HexHash(chosen))
            {
                using var db = store.Write();
                db.RemoveSetting(OperatorSetting);
                db.Commit();
            }

            return null;
        }

        string key = Keys.New("operator");
        var (isNew, stored) = store.Write(db =>
            (db.AddSetting(OperatorSetting, Keys.HexHash(key)), db.FindSetting(OperatorSetting))
        );
        _operator = Convert.FromHexString(stored ?? "");
        return isNew ? key : null;
    }

    public Caller? Find(string key)
    {
        if (key.Length is 0 or > LongestKey)
        {
            return null;
        }

        byte[] hash = Keys.Hash(key);
        return CryptographicOperations.FixedTimeEquals(hash, _operator) ? new Caller(Role.Operator, key)
            : store.Read(db => db.FindKey(hash)) is { } row
                ? new Caller(row.Invite is null ? Role.Buyer : Role.Seller, key, row.Campaign, row.Invite ?? 0)
            : null;
    }
}
