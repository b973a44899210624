using System.Text;
using Emptor.Files.Formats.Stata;
using Emptor.Files.Formats.Variables;

namespace Emptor.Files.Formats;

/// <summary>Reads a Stata .dta file, from Stata 8 on. Stata's <c>help dta</c> describes the format.</summary>
internal static class StataFile
{
    private const string Description = "a Stata file";

    public static BinaryFormat Format { get; } = new("stata", StataHeader.HasSignature, Read);

    private static SourceTable Read(InputFile input, ReadOptions options)
    {
        if (!StataHeader.HasSignature(input.ReadStart(BinaryFormat.SignatureLength)))
        {
            throw new InputException($"{input.Name} is not {Description}.", nameof(options.InputFormat));
        }

        return input.ReadSeekable(source => Read(new ByteReader(source, input.Name, Description), options));
    }

    private static SourceTable Read(ByteReader file, ReadOptions options)
    {
        var table = new VariableTable(file.Name);
        var header = StataHeader.Read(file);
        var sections = new StataSections(file, header.Release, table.Texts);
        table.Texts.Declared = header.Release.IsUnicode ? Encoding.UTF8 : null;
        var fields = sections.ReadFields(header.Variables);

        // The long strings that the rows refer to come after them.
        var row = new byte[fields.Sum(field => field.Size)];
        long firstRow = sections.SkipRows(header.Rows, row.Length);
        FileLimits.CheckWholeSize(file.Name, header.Rows, fields.Count);
        var longStrings = new StataLongStrings(file, header.Release, table.Texts);
        longStrings.Read();
        sections.ReadValueLabels(fields);

        file.MoveTo(firstRow);
        for (long i = 0; i < header.Rows; i++)
        {
            file.Fill(row);
            int offset = 0;
            foreach (var field in fields)
            {
                field.Add(row.AsSpan(offset, field.Size), file, table.Texts, longStrings);
                offset += field.Size;
            }
        }

        return table.Build(PlainVariables(fields, table), Description, options);
    }

    /// <summary>The variables that hold numbers or text. The others are left out, with a notice.</summary>
    private static List<Variable> PlainVariables(List<StataField> fields, VariableTable table)
    {
        var binary = fields.Where(field => field.HoldsBytes).Select(field => table.Texts.Decode(field.Variable.Name));
        if (binary.Any())
        {
            table.Notices.Add(new Notice($"Left out {Phrase.List(binary)}: binary data is not one value."));
        }

        return [.. fields.Where(field => !field.HoldsBytes).Select(field => field.Variable)];
    }
}
