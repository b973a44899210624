using System.Globalization;
using Emptor.Files.Formats.Arff;

namespace Emptor.Files.Formats;

/// <summary>Reads Weka's ARFF: a list of attributes, and then rows that are dense or sparse.</summary>
internal sealed class ArffFile(string name)
{
    private const string Relation = "@relation";
    private const string Attribute = "@attribute";
    private const string Data = "@data";

    private readonly TableBuilder _table = new(name, "line") { StoresMissing = true };
    private readonly List<ArffAttribute> _attributes = [];
    private bool _isInData;
    private bool _hasWeights;

    public static TextFormat Format { get; } = new("arff", StartsLike, Read);

    /// <summary>A header of CSV could start with one keyword, so two lines must.</summary>
    private static bool StartsLike(string sample)
    {
        int declarations = 0;
        foreach (var line in sample.AsSpan().EnumerateLines())
        {
            var text = line.TrimStart();
            if (text is [] or ['%', ..])
            {
                continue;
            }

            bool isDeclaration = StartsWith(text, Relation) || StartsWith(text, Attribute) || StartsWith(text, Data);
            if (!isDeclaration || ++declarations == 2)
            {
                return isDeclaration;
            }
        }

        return false;
    }

    private static bool StartsWith(ReadOnlySpan<char> text, string keyword) =>
        text.StartsWith(keyword, StringComparison.OrdinalIgnoreCase)
        && text[keyword.Length..] is [] or [' ' or '\t' or '\'' or '"', ..];

    private static SourceTable Read(TextFile text, ReadOptions options)
    {
        var file = new ArffFile(text.Input.Name);
        file._table.Measure = () => text.Read(Measure);
        return text.Read(file.ReadLines).Build("ARFF", options);
    }

    private static (long Rows, long Columns) Measure(TextReader reader)
    {
        var (rows, columns) = (0L, 0L);
        while (reader.ReadLine() is { } line)
        {
            var text = line.AsSpan().TrimStart();
            columns += StartsWith(text, Attribute) ? 1 : 0;
            rows += text is [] or ['%' or '@', ..] ? 0 : 1;
        }

        return (rows, columns);
    }

    private TableBuilder ReadLines(TextReader reader)
    {
        for (int number = 1; reader.ReadLine() is { } text; number++)
        {
            FileLimits.CheckSize(name, number, cells: 0);
            var line = new ArffLine(text, number, _table);
            if (line.IsAtEnd)
            {
                continue;
            }

            if (_isInData)
            {
                AddRow(line);
            }
            else
            {
                Declare(line);
            }
        }

        if (_hasWeights)
        {
            _table.Notices.Add(new Notice("The file weights its rows, but Emptor counts each row once."));
        }

        return _table;
    }

    private void Declare(ArffLine line)
    {
        string keyword = line.ReadWord();
        if (StartsWith(keyword, Attribute))
        {
            var attribute = ArffAttribute.Read(line);
            _table.AddColumn(attribute.Name, new ColumnDeclaration { Categories = attribute.Categories });
            _attributes.Add(attribute);
        }
        else if (StartsWith(keyword, Data) && _attributes.Count > 0)
        {
            _isInData = true;
            line.ExpectEnd();
        }
        else if (!StartsWith(keyword, Relation))
        {
            throw line.Fault($"{Phrase.Quote(keyword)} is out of place. ARFF has {Attribute} lines, then {Data}");
        }
    }

    private void AddRow(ArffLine line)
    {
        _table.AddRow(line.Number);
        string[] cells = line.TrySkip('{') ? ReadSparseRow(line) : ReadDenseRow(line);
        line.TrySkip(',');
        if (line.TrySkip('{'))
        {
            _hasWeights = true;
            line.ReadList();
        }

        line.ExpectEnd();
        for (int column = 0; column < cells.Length; column++)
        {
            _table.Cells[column].Add(cells[column], isExact: _attributes[column].IsNumeric);
        }
    }

    private string[] ReadDenseRow(ArffLine line)
    {
        var values = line.ReadRow();
        if (values.Count != _attributes.Count)
        {
            string expected = Phrase.Count(_attributes.Count, "attribute");
            throw line.Fault($"the row has {Phrase.Count(values.Count, "value")} for {expected}");
        }

        return [.. _attributes.Zip(values, (attribute, value) => attribute.Cell(value, line))];
    }

    /// <summary>Reads entries such as <c>3 yes</c>, in which the attributes count from 0.</summary>
    private string[] ReadSparseRow(ArffLine line)
    {
        var cells = new string?[_attributes.Count];
        while (!line.TrySkip('}'))
        {
            if (line.IsAtEnd)
            {
                throw line.Fault("a brace is not closed");
            }

            string word = line.ReadWord();
            bool isNumber = int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int index);
            if (!isNumber || index >= cells.Length)
            {
                throw line.Fault($"{Phrase.Quote(word)} is not an index from 0 to {cells.Length - 1}");
            }

            if (cells[index] is not null)
            {
                throw line.Fault($"index {index} is given twice");
            }

            cells[index] = _attributes[index].Cell(line.ReadListItem(), line);
            line.TrySkip(',');
        }

        return [.. cells.Select((cell, index) => cell ?? _attributes[index].Absent)];
    }
}
