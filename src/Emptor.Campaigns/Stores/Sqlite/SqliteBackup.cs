namespace Emptor.Campaigns;

/// <summary>Copies a SQLite store as it stands at one commit, while its server goes on.</summary>
internal static class SqliteBackup
{
    /// <summary>Makes a folder that a server can be started on.</summary>
    /// <exception cref="InputException">
    /// There is no store, it is from a later Emptor, or the target has one.
    /// </exception>
    public static void Take(string folder, string target)
    {
        string copy = Path.Combine(target, SqliteFile.Name);
        using var source = SqliteFile.Connect(SqliteFile.Existing(folder));
        SqliteFile.CheckIsOurs(source, folder);
        if (File.Exists(copy))
        {
            throw new InputException($"'{Phrase.Printable(target)}' has a store already. Choose a new folder.", "out");
        }

        // The copy gets its name only once it is whole.
        string temporary = $"{copy}.{Guid.NewGuid():N}.tmp";
        try
        {
            SqliteFile.Create(temporary, "out");
            source.Run("VACUUM INTO $1", Path.GetFullPath(temporary));
            MakeServable(temporary);
            File.Move(temporary, copy);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    /// <summary>Takes away the mark of a moved store. The commit also syncs the copy to the disk.</summary>
    private static void MakeServable(string path)
    {
        using var session = SqliteFile.Connect(path);
        session.RunScript("PRAGMA synchronous = FULL; BEGIN");
        session.RemoveSetting(MoveMark.Setting);
        session.SaveSetting("backup", Guid.NewGuid().ToString());
        session.Commit();
    }
}
