using System.IO.Compression;
using System.Text.RegularExpressions;

namespace Emptor.Files.Formats;

/// <summary>The one table in a zip archive, which is how survey sites hand out their downloads.</summary>
/// <param name="File">The table's file, in memory.</param>
/// <param name="Notice">Which file was read, if the archive has documents beside it.</param>
internal sealed partial record ZippedTable(InputFile File, Notice? Notice)
{
    /// <summary>Deflate packs no more bytes than about so many into one.</summary>
    private const int HighestRatio = 1_100;

    private const int MostTables = 10_000;
    private const uint CrcPolynomial = 0xEDB8_8320;
    private const int BitsPerByte = 8;

    private static readonly uint[] CrcTable = [.. Enumerable.Range(0, byte.MaxValue + 1).Select(CrcOfByte)];

    /// <summary>An archive starts with its first file or, if it is empty, with the end of its list of files.</summary>
    public static bool HasSignature(byte[] start) => start is [0x50, 0x4B, 3, 4, ..] or [0x50, 0x4B, 5, 6, ..];

    /// <summary>Unpacks the table. Gives null for a workbook, and for what may be a damaged one.</summary>
    public static ZippedTable? Unpack(InputFile input) =>
        Unpack(input, mostTables: 1) is var (tables, notice) ? new ZippedTable(tables[0], notice) : null;

    /// <summary>
    /// Each table in an archive, as doccano has one for each annotator. Any other file is given back.
    /// </summary>
    public static InputFile[] UnpackAll(InputFile input, Action<Notice> notify)
    {
        if (
            !HasSignature(input.ReadStart(BinaryFormat.SignatureLength))
            || Unpack(input, MostTables) is not var (tables, notice)
        )
        {
            return [input];
        }

        if (notice is not null)
        {
            notify(notice);
        }

        return tables;
    }

    private static (InputFile[] Tables, Notice? Notice)? Unpack(InputFile input, int mostTables) =>
        input.ReadSeekable<(InputFile[], Notice?)?>(source =>
        {
            using var archive = TryOpen(source);
            if (archive is null)
            {
                return null;
            }

            var parts = archive.Entries.Select(PathOf).ToList();
            UnreadFormats.CheckArchive(input.Name, parts);
            return parts.Exists(WorkbookPart().IsMatch) ? null : Unpack(archive, input, source.Length, mostTables);
        });

    private static (InputFile[], Notice?) Unpack(
        ZipArchive archive,
        InputFile input,
        long archiveLength,
        int mostTables
    )
    {
        var files = archive.Entries.Where(entry => !FolderOrSystemFile().IsMatch(PathOf(entry))).ToList();
        var tables = files.Count == 1 ? files : files.FindAll(entry => !Document().IsMatch(PathOf(entry)));
        if (tables.Count == 0)
        {
            throw new InputException($"{input.Name} is a zip archive with no table in it.");
        }

        string names = Phrase.List(tables.Select(PathOf));
        if (tables.Count > mostTables)
        {
            throw new InputException(
                $"{input.Name} is a zip archive of several files: {names}. Unpack it, and name the one to read."
            );
        }

        if (tables.Sum(table => (double)table.Length) > FileLimits.HeldBytes)
        {
            throw FileLimits.TooLarge(input.Name, FileLimits.HeldBytes);
        }

        var notice = new Notice(
            $"Of the files in the archive, only {names} {(tables.Count == 1 ? "is" : "are")} read."
        );
        return ([.. tables.Select(FileOf)], files.Count > tables.Count ? notice : null);

        InputFile FileOf(ZipArchiveEntry table) =>
            new(
                input.Path == InputFile.StandardInput ? PathOf(table) : $"{input.Path}/{PathOf(table)}",
                ReadBytes(table, input.Name, archiveLength)
            );
    }

    private static ZipArchive? TryOpen(Stream source)
    {
        try
        {
            var archive = new ZipArchive(source, ZipArchiveMode.Read, leaveOpen: true);

            // The list of files is read when it is first asked for.
            _ = archive.Entries;
            return archive;
        }
        catch (Exception error) when (IsDamage(error))
        {
            return null;
        }
    }

    private static byte[] ReadBytes(ZipArchiveEntry entry, string name, long archiveLength)
    {
        if (entry.IsEncrypted)
        {
            throw new InputException($"{name} is a zip archive that is locked with a password. Unpack it first.");
        }

        bool isPossibleSize = entry.Length >= 0 && entry.Length <= archiveLength * HighestRatio;
        if (isPossibleSize && TryRead(entry) is { } bytes && Crc(bytes) == entry.Crc32)
        {
            return bytes;
        }

        throw new InputException(
            $"{name} is a zip archive that is damaged, or is packed by a method that Emptor lacks. "
                + "Unpack it first, or get a fresh copy."
        );
    }

    private static byte[]? TryRead(ZipArchiveEntry entry)
    {
        try
        {
            using var content = entry.Open();
            var bytes = new byte[entry.Length];
            content.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception error) when (IsDamage(error))
        {
            return null;
        }
    }

    private static bool IsDamage(Exception error) =>
        error is InvalidDataException or IOException or ArgumentException or NotSupportedException;

    /// <summary><see cref="ZipArchive"/> does not compare the checksum, so a changed byte would go unnoticed.</summary>
    private static uint Crc(byte[] bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte next in bytes)
        {
            crc = CrcTable[(byte)crc ^ next] ^ (crc >> BitsPerByte);
        }

        return ~crc;
    }

    private static uint CrcOfByte(int value)
    {
        uint crc = (uint)value;
        for (int bit = 0; bit < BitsPerByte; bit++)
        {
            crc = (crc >> 1) ^ (uint.IsOddInteger(crc) ? CrcPolynomial : 0);
        }

        return crc;
    }

    private static string PathOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/');

    [GeneratedRegex(@"(?i)\A/?(\[Content_Types]\.xml|xl/workbook\.(xml|bin))\z", RegexOptions.CultureInvariant)]
    private static partial Regex WorkbookPart();

    [GeneratedRegex(
        @"(?i)/\z|(\A|/)(__MACOSX/|\.[^./]|~\$|Thumbs\.db\z|desktop\.ini\z)",
        RegexOptions.CultureInvariant
    )]
    private static partial Regex FolderOrSystemFile();

    /// <summary>
    /// What often comes with a table. A file of any other name could be one, and so is never passed over.
    /// </summary>
    [GeneratedRegex(
        @"(?i)(\A|/)(readme|licen[cs]e)(\.txt)?\z|\.(md|pdf|docx?|rtf|html?|png|jpe?g|names|sps|do)\z",
        RegexOptions.CultureInvariant
    )]
    private static partial Regex Document();
}
