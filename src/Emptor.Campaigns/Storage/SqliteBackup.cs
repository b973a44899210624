namespace Emptor.Campaigns.Storage;

/// <summary>Copies a SQLite store as it stands at one commit, while its server goes on.</summary>
internal static class SqliteBackup
{
    /// <summary>Makes a folder that a server can be started on.</summary>
    /// <exception cref="InputException">There is no store, it is from a later Emptor, or the target has one.</exception>
    public static void Take(string folder, string target)
    {
        string copy = Path.Combine(target, SqliteFile.Name),
            scratch = $"{copy}.{Guid.NewGuid():N}.tmp";
        using var source = SqliteFile.Connect(SqliteFile.Existing(folder), session => session.Close());
        SqliteFile.CheckIsOurs(source, folder);
        if (File.Exists(copy))
        {
            throw new InputException($"'{Wording.Printable(target)}' has a store already. Choose a new folder.", "out");
        }

        try
        {
            SqliteFile.Create(scratch, "out");
            source.Run("VACUUM INTO $1", Path.GetFullPath(scratch));

            // This commit also syncs the copy to the disk.
            using (var made = SqliteFile.Connect(scratch, session => session.Close()))
            {
                made.RunScript("PRAGMA synchronous = FULL; BEGIN");
                made.Run("DELETE FROM settings WHERE name = $1", StoreMove.MovedSetting);
                made.SaveSetting("backup", Guid.NewGuid().ToString());
                made.Commit();
            }

            File.Move(scratch, copy);
        }
        finally
        {
            if (File.Exists(scratch))
            {
                File.Delete(scratch);
            }
        }
    }
}
