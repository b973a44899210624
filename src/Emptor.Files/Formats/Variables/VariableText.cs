using System.Globalization;

namespace Emptor.Files.Formats.Variables;

/// <summary>Writes a variable's values as the texts that its twin in a clean CSV file would have.</summary>
internal sealed class VariableText
{
    private static readonly double FirstDay = Dates.Days(DateTime.MinValue);
    private static readonly double LastDay = Dates.Days(DateTime.MaxValue);

    private readonly Variable _variable;
    private readonly FileTexts _texts;
    private readonly Dictionary<Value, string> _categoryOf = [];
    private readonly bool _isTimeOfDay;

    public VariableText(Variable variable, FileTexts texts)
    {
        _variable = variable;
        _texts = texts;

        var answers = variable.Values.FindAll(value => !variable.IsMissing(value));
        int labelled = answers.Count(HasLabel);
        IsPartlyLabelled = labelled > 0 && labelled < answers.Count;
        _isTimeOfDay = variable.ClockUnit is not null && answers.TrueForAll(IsWithinOneDay);
        if (labelled > 0 && !IsPartlyLabelled)
        {
            Categories = NameCategories();
        }
    }

    /// <summary>If every value that occurs has a label: the labels, in the order of their codes.</summary>
    public IReadOnlyList<string>? Categories { get; }

    public bool IsPartlyLabelled { get; }

    public string Cell(Value value)
    {
        if (_variable.IsMissing(value))
        {
            return "";
        }

        return Categories is null ? Code(value) : _categoryOf[value];
    }

    /// <summary>The value itself, even if it has a label or is declared missing.</summary>
    public string Code(Value value)
    {
        if (value.Text is { } text)
        {
            return _texts.Decode(text);
        }

        if (_isTimeOfDay && IsWithinOneDay(value))
        {
            var time = new TimeOnly((long)Milliseconds(value) * TimeSpan.TicksPerMillisecond);
            return time.ToString("HH:mm:ss.FFF", CultureInfo.InvariantCulture);
        }

        // A date beyond the calendar stays a number, which is then reported as a stray cell.
        if (_variable.ToDays?.Invoke(value.Number) is { } days && days >= FirstDay && days <= LastDay)
        {
            return Dates.Write(days);
        }

        return _variable.IsSinglePrecision
            ? ((float)value.Number + 0f).ToString(CultureInfo.InvariantCulture)
            : Phrase.Number(value.Number);
    }

    private bool HasLabel(Value value) => _variable.ValueLabels.GetValueOrDefault(value, "").Length > 0;

    private double Milliseconds(Value value) => Math.Round(value.Number * _variable.ClockUnit.GetValueOrDefault());

    private bool IsWithinOneDay(Value value) => Milliseconds(value) is >= 0 and < TimeSpan.MillisecondsPerDay;

    /// <summary>Codes that share a label stay apart, as in "Other (7)" and "Other (8)".</summary>
    private List<string> NameCategories()
    {
        var codes = _variable
            .ValueLabels.Keys.Where(code => HasLabel(code) && !_variable.IsMissing(code))
            .OrderBy(code => code.Number)
            .ThenBy(code => code.Text, StringComparer.Ordinal)
            .ToList();
        var labels = codes.ConvertAll(code => _texts.Decode(_variable.ValueLabels[code]));
        var uses = labels.CountBy(label => label, CategoryColumn.Comparer).ToDictionary(CategoryColumn.Comparer);
        foreach (var (code, label) in codes.Zip(labels))
        {
            bool isDistinct = uses[label] == 1 && label.Length > 0;
            _categoryOf[code] = isDistinct ? label : $"{label} ({Code(code)})".TrimStart();
        }

        return codes.ConvertAll(code => _categoryOf[code]);
    }
}
