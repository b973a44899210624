using System.Text;
using System.Text.RegularExpressions;

namespace Emptor.Files.Formats;

/// <summary>Formats that Emptor knows and does not read, each with a way to convert it.</summary>
/// <remarks>Each signature has control characters or is long, so that no CSV file starts with it.</remarks>
internal static partial class UnreadFormats
{
    private const string SaveInSpss = "Open it in SPSS, and choose File > Save As > SPSS Statistics (*.sav)";
    private const string CopyTable = "Copy its table into a spreadsheet, and save that as .xlsx or CSV";

    private static readonly UnreadFormat Rds = new(
        "an R data file",
        "In R, run: write.csv(readRDS(\"data.rds\"), \"data.csv\", row.names = FALSE)"
    );

    private static readonly UnreadFormat RData = new(
        "an R workspace",
        "In R, run: write.csv(get(load(\"data.RData\")[1]), \"data.csv\", row.names = FALSE)"
    );

    private static readonly UnreadFormat Word = new("a Word document", CopyTable);

    private static readonly UnreadFormat NumPyArchive = new(
        "a NumPy archive",
        "In Python, for the array x, run: numpy.save(\"data.npy\", numpy.load(\"data.npz\")[\"x\"])"
    );

    /// <summary>How each starts, as a regular expression over one character for each byte.</summary>
    private static readonly (string Start, UnreadFormat Format)[] Signatures =
    [
        (@"\x00{12}\xC2\xEA\x81\x60", Pandas("a SAS data set", "read_sas(\"data.sas7bdat\", encoding=\"infer\")")),
        (@"HEADER RECORD\*{7}LIB", Pandas("a SAS transport file", "read_sas(\"data.xpt\", encoding=\"latin1\")")),
        (@".{40,300}0123456789ABCDEFGHIJ.{100,220}SPSSPORT", new("an SPSS portable file", SaveInSpss)),
        (@"\x1C\x00{7}ENCRYPTEDSAV", new("an encrypted SPSS file", $"{SaveInSpss}, without a password")),
        (@"\x5B\xC6\xD3\xF2.{60}\x00", new("an SPSS file in EBCDIC", SaveInSpss)),
        (@"RD[XAB][23]\r?\n[XAB]\r?\n", RData),
        (@"X\n\x00{3}[\x02\x03]|B\n[\x02\x03]\x00{3}|A\n[23]\n\d{6}\n(131840|197888)\n", Rds),
        (@"ARROW1\x00\x00|FEA1\x00{4}", Pandas("a Feather or Arrow file", "read_feather(\"data.feather\")")),
        (
            @"\xFF{4}..\x00\x00",
            Python("an Arrow stream", "pyarrow.ipc.open_stream(\"data.arrows\").read_pandas().to_csv(\"data.csv\")")
        ),
        (@"ORC.{0,60}[\x00-\x08]", Pandas("an ORC file", "read_orc(\"data.orc\")")),
        (@"Obj\x01", Python("an Avro file", "polars.read_avro(\"data.avro\").write_csv(\"data.csv\")")),
        (
            @"MATLAB .{117}(\x00[\x01\x02]IM|[\x01\x02]\x00MI)",
            new("a MATLAB file", "In MATLAB, load it and, for the table T, run: writetable(T, \"data.csv\")")
        ),
        (@"\x89HDF\r\n\x1A\n", Pandas("an HDF5 file", "read_hdf(\"data.h5\")")),
        (
            @"\x80([\x04\x05]\x95|[\x02\x03][c(\]}])",
            new(
                "a Python pickle",
                "If you trust its source, run in Python: "
                    + "pandas.read_pickle(\"data.pkl\").to_csv(\"data.csv\", index=False)"
            )
        ),
        (
            @"SQLite format 3\x00",
            new("an SQLite database", "Run: sqlite3 -header -csv data.db \"select * from TABLE\" > data.csv")
        ),
        (@"\xD0\xCF\x11\xE0.{508}\xEC\xA5", Word),
        (@"\{\\rtf1\\", new("a rich text document", CopyTable)),
        (@"%PDF-\d\.\d *[\r\n]", new("a PDF document", CopyTable)),
        (@"BZh[1-9]1AY&SY", Packed("bzip2", "bzip2 -dk FILE")),
        (@"\xFD7zXZ\x00", Packed("xz", "xz -dk FILE")),
        (@"\x28\xB5\x2F\xFD", Packed("Zstandard", "zstd -d FILE")),
        (@"7z\xBC\xAF\x27\x1C", new("a 7z archive", "Unpack it first: 7z x FILE")),
        (@"Rar!\x1A\x07", new("a RAR archive", "Unpack it first: unrar x FILE")),
        (@".{257}ustar(\x00|  \x00)", new("a tar archive", "Unpack it first: tar -xf FILE")),
    ];

    private static readonly (Regex Start, UnreadFormat Format)[] Patterns = Array.ConvertAll(Signatures, signature =>
        (new Regex($@"\A(?:{signature.Start})", RegexOptions.Singleline), signature.Format)
    );

    /// <summary>The formats that are zip archives, by a part that each has.</summary>
    private static readonly (string Part, UnreadFormat Format)[] Archives =
    [
        ("word/document.xml", Word),
        ("ppt/presentation.xml", new("a PowerPoint presentation", CopyTable)),
        (
            "META-INF/manifest.xml",
            new("an OpenDocument file", "Open it in LibreOffice, and choose File > Save As > Excel (.xlsx)")
        ),
        ("Index/Document.iwa", new("an Apple Numbers file", "Open it in Numbers, and choose File > Export To > CSV")),
    ];

    /// <summary>Refuses a file that starts with one of the signatures.</summary>
    public static void CheckStart(InputFile input, byte[] start)
    {
        string text = Encoding.Latin1.GetString(start);
        if (Array.Find(Patterns, pattern => pattern.Start.IsMatch(text)).Format is not { } format)
        {
            return;
        }

        // R may pack its files with bzip2 or xz, and only their names then tell them from other packed files.
        var byName = Path.GetExtension(input.Path).ToLowerInvariant() switch
        {
            ".rds" => Rds,
            ".rdata" or ".rda" => RData,
            _ => format,
        };
        throw (format.IsCompression ? byName : format).Refusal(input.Name);
    }

    /// <summary>Refuses a zip archive whose parts show it to be a document.</summary>
    public static void CheckArchive(string name, IReadOnlyList<string> parts)
    {
        if (Archives.FirstOrDefault(archive => parts.Contains(archive.Part)).Format is { } format)
        {
            throw format.Refusal(name);
        }

        if (parts.Count > 0 && parts.All(part => part.EndsWith(".npy", StringComparison.Ordinal)))
        {
            throw NumPyArchive.Refusal(name);
        }
    }

    /// <summary>Refuses HTML and XML, which come in any encoding.</summary>
    public static void CheckText(string name, string sample)
    {
        if (!Markup().IsMatch(sample) || FirstLineHasCells().IsMatch(sample))
        {
            return;
        }

        const string Remedy = "Open it in Excel, and choose File > Save As > Excel Workbook (.xlsx)";
        var format = Html().IsMatch(sample)
            ? new UnreadFormat("an HTML page", $"{Remedy}. If it came from a link, download the file itself")
            : new UnreadFormat("an XML file", Remedy);
        throw format.Refusal(name);
    }

    /// <summary>A declaration or an outer tag, or any tag that is alone on its line, and then another tag.</summary>
    [GeneratedRegex(
        @"\A\s*(<((\?xml|!doctype|html|head|meta|table)\b|!--)[^<>]*>[ \r\n]*|<\w[^<>\r\n]*>[\r\n]\s*)<",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Markup();

    /// <summary>A row of CSV may start with a cell of markup, but goes on after its last tag.</summary>
    [GeneratedRegex(@"\A[^\r\n]*>[,;\t|][^<>\r\n]+[\r\n]")]
    private static partial Regex FirstLineHasCells();

    [GeneratedRegex(@"<(!doctype html|html|tr)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Html();

    private static UnreadFormat Python(string description, string command) =>
        new(description, $"In Python, run: {command}");

    private static UnreadFormat Pandas(string description, string call) =>
        Python(description, $"pandas.{call}.to_csv(\"data.csv\", index=False)");

    private static UnreadFormat Packed(string method, string command) =>
        new($"compressed with {method}", $"Unpack it first: {command}") { IsCompression = true };

    private sealed record UnreadFormat(string Description, string Remedy)
    {
        public bool IsCompression { get; init; }

        /// <summary>A remedy that ends in a command takes no full stop, which could be copied with it.</summary>
        public InputException Refusal(string name)
        {
            string stop = Remedy.Contains(": ", StringComparison.Ordinal) ? "" : ".";
            return new($"{name} is {Description}, which Emptor does not read. {Remedy}{stop}");
        }
    }
}
