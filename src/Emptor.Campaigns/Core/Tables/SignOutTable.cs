namespace Emptor.Campaigns;

/// <summary>The hashes of the sign-ins that were ended early, each until it would have expired.</summary>
internal static class SignOutTable
{
    public static void AddSignOut(this Session db, byte[] hash, DateTime expires) =>
        db.Run("INSERT INTO sign_outs VALUES ($1, $2) ON CONFLICT (hash) DO NOTHING", hash, expires.Milliseconds());

    public static bool HasSignOut(this Session db, byte[] hash) =>
        db.HasRows("SELECT 1 FROM sign_outs WHERE hash = $1", hash);

    public static void RemoveSignOuts(this Session db, DateTime expiredBefore) =>
        db.Run("DELETE FROM sign_outs WHERE expires < $1", expiredBefore.Milliseconds());
}
