using System.Globalization;

namespace Emptor.Files.Formats.Arff;

/// <summary>A column as an <c>@attribute</c> line declares it.</summary>
internal sealed class ArffAttribute(string name)
{
    private HashSet<string>? _allowed;
    private ArffDateFormat? _dateFormat;

    public string Name => name;

    public bool IsNumeric { get; private init; }

    /// <summary>The values of a nominal attribute.</summary>
    public IReadOnlyList<string>? Categories { get; private init; }

    /// <summary>
    /// The cell of a sparse row that leaves it out. That is not missing: it is what Weka stores as 0.
    /// </summary>
    public string Absent { get; private init; } = "";

    /// <summary>Reads what follows the keyword.</summary>
    public static ArffAttribute Read(ArffLine line)
    {
        string name = line.ReadWord();
        if (line.TrySkip('{'))
        {
            return ReadNominal(name, line);
        }

        string type = line.ReadWord();
        return type.ToLowerInvariant() switch
        {
            "numeric" or "integer" or "real" => new(name) { IsNumeric = true, Absent = "0" },
            "string" => new(name),
            "date" => new(name) { _dateFormat = new ArffDateFormat(line.ReadListItem()), Absent = Dates.Write(0) },
            "relational" => throw line.Fault(
                $"{Phrase.Quote(name)} is a relational attribute, which has a table in each cell. "
                    + "Flatten it with Weka's MultiInstanceToPropositional filter"
            ),
            _ => throw line.Fault(
                $"{Phrase.Quote(type)} is not numeric, string, date or a list in braces. "
                    + "Put a name that has spaces in quotes"
            ),
        };
    }

    /// <summary>Checks a value against the declaration, and gives its cell.</summary>
    public string Cell(string? value, ArffLine line)
    {
        if (value is null || (value.Length == 0 && _allowed is null))
        {
            return "";
        }

        if (IsNumeric && !double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
        {
            throw Fault("is not a number");
        }

        if (_allowed is not null && value.Length > 0 && !_allowed.Contains(value))
        {
            throw Fault($"is not one of its declared values, {Phrase.List(Categories ?? [])}");
        }

        if (_dateFormat is null)
        {
            return value;
        }

        return _dateFormat.Cell(value) ?? throw Fault($"is not a date of the form {Phrase.Quote(_dateFormat.Pattern)}");

        InputException Fault(string cause) => line.Fault($"{Phrase.Quote(value)} in {Phrase.Quote(name)} {cause}");
    }

    private static ArffAttribute ReadNominal(string name, ArffLine line)
    {
        var values = line.ReadList();
        line.ExpectEnd();
        var categories = values.OfType<string>().Where(value => value.Length > 0).Distinct().ToList();
        return new(name)
        {
            _allowed = [.. categories],
            Categories = categories,
            Absent = values.FirstOrDefault() ?? "",
        };
    }
}
