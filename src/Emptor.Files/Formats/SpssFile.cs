using Emptor.Files.Formats.Spss;
using Emptor.Files.Formats.Variables;

namespace Emptor.Files.Formats;

/// <summary>Reads an SPSS system file, .sav or .zsav. The PSPP Developers Guide describes the format.</summary>
internal static class SpssFile
{
    private const string Description = "an SPSS file";

    public static BinaryFormat Format { get; } = new("spss", SpssHeader.HasSignature, Read);

    private static SourceTable Read(InputFile input, ReadOptions options)
    {
        if (!SpssHeader.HasSignature(input.ReadStart(BinaryFormat.SignatureLength)))
        {
            throw new InputException($"{input.Name} is not {Description}.", nameof(options.InputFormat));
        }

        return input.ReadSeekable(source => Read(new ByteReader(source, input.Name, Description), options));
    }

    private static SourceTable Read(ByteReader file, ReadOptions options)
    {
        var table = new VariableTable(file.Name);
        var header = SpssHeader.Read(file);
        var fields = new SpssDictionary(file, table.Texts).Read();
        if (header.IsWeighted)
        {
            table.Notices.Add(new Notice("The file weights its cases, but Emptor counts each row once."));
        }

        using var cases = new SpssCases(file, header);
        ReadCases(cases, fields, header.Cases, table, file);
        return table.Build(fields.ConvertAll(field => field.Variable), Description, options);
    }

    private static void ReadCases(
        SpssCases cases,
        List<SpssField> fields,
        int? declared,
        VariableTable table,
        ByteReader file
    )
    {
        var bytes = new byte[fields.Sum(field => field.Size)];
        int rows = 0;
        while (rows != declared && cases.TryRead(bytes))
        {
            rows++;
            FileLimits.CheckSize(file.Name, rows, (long)rows * fields.Count);
            int offset = 0;
            foreach (var field in fields)
            {
                field.Add(bytes.AsSpan(offset, field.Size), file, table.Texts);
                offset += field.Size;
            }
        }

        if (rows < declared)
        {
            throw file.CutShort();
        }

        if (rows == declared && cases.HasMore())
        {
            string count = Phrase.Count(rows, "case");
            table.Notices.Add(new Notice($"The file declares {count}, and the data after them is left out."));
        }
    }
}
