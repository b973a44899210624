using Emptor.Files.Reading;

namespace Emptor.Files;

/// <summary>Reads a table from a file, as the <c>emptor</c> tool does.</summary>
/// <remarks>
/// The file may be delimited text, an Excel workbook, Parquet, JSON, JSON Lines, SPSS, Stata, ARFF, LIBSVM or .npy,
/// plain or
/// gzipped, or a folder with MNIST's IDX files. Its content tells its format, encoding, header and the type of each
/// column. Identifiers, names, constant columns and a survey tool's own stay in the table, but a
/// <see cref="Dataset"/> does not take them as features. Thread-safe.
/// </remarks>
public static class TableFile
{
    /// <summary>Reads a file, and works out everything from its content.</summary>
    /// <exception cref="InputException">
    /// The file cannot be read, or a cell could mean two things. <see cref="InputException.Setting"/> names the
    /// property of <see cref="TableFileOptions"/> that would settle it, if one would.
    /// </exception>
    public static Table Read(string path) => Read(path, new TableFileOptions());

    /// <summary>Reads a file, with overrides for what would otherwise be worked out.</summary>
    /// <exception cref="InputException">
    /// The file cannot be read, a cell could mean two things, or an option is not valid.
    /// </exception>
    public static Table Read(string path, TableFileOptions options)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(options);

        var source = TableReader.Read(InputFile.OnDisk(path), options.ToReadOptions());
        source.NoticesForTraining.ForEach(Notify);
        return source.ToTable(Notify);

        void Notify(Notice notice) => options.Notify?.Invoke(notice.Message);
    }
}
