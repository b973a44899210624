using System.Security.Cryptography;

namespace Emptor.Server;

/// <summary>Finds out whose a key is, from its hash.</summary>
internal sealed class KeyCheck(Store store, ServerOptions options)
{
    public const int LongestKey = 1_000;
    private const string OperatorSetting = "operator-key";

    private readonly Lazy<KeySigner> _signer = new(
        () => store.Read(KeySigner.Of),
        LazyThreadSafetyMode.PublicationOnly
    );
    private readonly KeyLookup _lookup = new(store);
    private byte[]? _operatorHash = options.OperatorKey is { } key ? Keys.Hash(key) : null;

    public KeySigner Signer => _signer.Value;

    /// <summary>Takes the key that the operator chose, or else the store's, or else generates one.</summary>
    /// <returns>The key if it was generated now, and otherwise null.</returns>
    public string? SetUpOperatorKey()
    {
        if (options.OperatorKey is { } chosen)
        {
            ForgetGeneratedKey(chosen);
            return null;
        }

        // Replicas may start at once, and the first key to be stored wins.
        string key = Keys.New("operator");
        using var db = store.Write();
        bool isNew = db.AddSetting(OperatorSetting, Keys.HexHash(key));
        string? storedHash = db.FindSetting(OperatorSetting);
        db.Commit();

        _operatorHash = Convert.FromHexString(storedHash ?? "");
        return isNew ? key : null;
    }

    /// <summary>The key's holder, or null if it is not known.</summary>
    /// <param name="asksStore">If not, only the operator's key is known.</param>
    public Caller? Find(string key, bool asksStore)
    {
        if (key.Length is 0 or > LongestKey)
        {
            return null;
        }

        byte[] hash = Keys.Hash(key);
        if (CryptographicOperations.FixedTimeEquals(hash, _operatorHash))
        {
            return new Caller(Role.Operator, key);
        }

        if (!asksStore || _lookup.Find(hash) is not { } row)
        {
            return null;
        }

        return row.Invite is { } invite
            ? new Caller(Role.Participant, key, row.Campaign, invite) { HasSharedToken = row.IsShared }
            : new Caller(Role.Buyer, key, row.Campaign);
    }

    /// <summary>A replaced key may have leaked, so it must not come back at a start without a chosen one.</summary>
    private void ForgetGeneratedKey(string chosen)
    {
        string? storedHash = store.Read(db => db.FindSetting(OperatorSetting));
        if (storedHash is not null && storedHash != Keys.HexHash(chosen))
        {
            using var db = store.Write();
            db.RemoveSetting(OperatorSetting);
            db.Commit();
        }
    }
}
