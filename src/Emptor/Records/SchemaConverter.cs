using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace Emptor.Records;

/// <summary>Converts a schema to and from the form that it has in a model file and in a campaign file.</summary>
/// <param name="faultIntro">What a message about a bad entry starts with.</param>
internal sealed class SchemaConverter(string faultIntro)
{
    /// <summary>A stored scale's Min and Max must be smaller than this in magnitude.</summary>
    private const double ClampLimit = 1e9;

    public static LabelEntry Label(Schema schema)
    {
        var target = schema.Target;
        var classes = target.Definitions.Select(definition => new ClassEntry(definition.Name, [.. definition.Values]));
        return new LabelEntry(target.Column, target.Task.ToString().ToLowerInvariant(), [.. classes]);
    }

    public static FeatureEntry[] Features(Schema schema) => [.. schema.Features.Select(ToEntry)];

    public Schema Read(LabelEntry label, FeatureEntry[] entries, bool needsFeatures = true)
    {
        var target = ReadTarget(label);
        Feature[] features = [.. entries.Select(ReadFeature)];
        var columns = features.Select(feature => feature.Name).Append(target.Column);
        Check(
            (features.Length > 0 || !needsFeatures) && AreDistinct(columns.Select(name => name.Trim())),
            "it needs features with distinct names, none of them the label's"
        );
        return new Schema(features, target);
    }

    /// <summary>Reports a fault in the file unless a condition holds.</summary>
    public void Check([DoesNotReturnIf(false)] bool condition, string fault)
    {
        if (!condition)
        {
            throw new InputException($"{faultIntro}: {fault}.");
        }
    }

    private static FeatureEntry ToEntry(Feature feature)
    {
        var entry = new FeatureEntry(feature.Name, feature.FlagsMissing);
        return feature switch
        {
            NumberFeature { Kind: CellKind.Date } date => entry with { Date = ScaleOf(date) },
            NumberFeature { Kind: CellKind.Time } time => entry with { Time = ScaleOf(time) },
            NumberFeature number => entry with { Number = ScaleOf(number) },
            ChoicesFeature choices => entry with { Choices = [.. choices.Options] },
            TextFeature text => entry with { Text = new TextEntry(text.Buckets) },
            CategoryFeature category => entry with
            {
                Categories = [.. category.Categories],
                Ordered = category.Ordered > 0 ? category.Ordered : null,
            },
            _ => throw new UnreachableException(),
        };
    }

    private static NumberEntry ScaleOf(NumberFeature number) =>
        new(number.Center, number.Scale, number.Min, number.Max);

    private Target ReadTarget(LabelEntry label)
    {
        TaskKind? task = (label.Task, label.Classes.Length) switch
        {
            ("binary", 2) => TaskKind.Binary,
            ("multiclass", >= 2 and <= Limits.Classes) => TaskKind.Multiclass,
            ("regression", 0) => TaskKind.Regression,
            _ => null,
        };
        Check(
            task is not null && !string.IsNullOrWhiteSpace(label.Column) && label.Classes.All(HasValues),
            "its label's column, task and classes do not fit together"
        );
        Check(AreDistinct(label.Classes.SelectMany(entry => entry.Values)), "a value of its label is in two classes");

        var classes = label.Classes.Select(entry => new TargetClass(entry.Name, entry.Values));
        return new Target(label.Column, task.Value, [.. classes]);
    }

    private Feature ReadFeature(FeatureEntry? entry)
    {
        Check(!string.IsNullOrWhiteSpace(entry?.Column), "a feature has no column");
        object?[] kinds = [entry.Number, entry.Date, entry.Time, entry.Categories, entry.Choices, entry.Text];
        Feature? feature = entry switch
        {
            _ when kinds.Count(kind => kind is not null) != 1 => null,
            { Number: { } number } => ToNumberFeature(entry, number, CellKind.Number),
            { Date: { } date } => ToNumberFeature(entry, date, CellKind.Date),
            { Time: { } time } => ToNumberFeature(entry, time, CellKind.Time),
            { Categories: { } categories } => ToCategoryFeature(entry, categories),
            { Choices: { } options } => ToChoicesFeature(entry, options),
            { Text.Buckets: <= TextFeature.MostBuckets, FlagsMissing: false } => new TextFeature(
                entry.Column,
                entry.Text.Buckets
            ),
            _ => null,
        };
        string name = Phrase.Quote(entry.Column);
        Check(
            feature?.Width > 0,
            $"{name} needs one of a valid number scale, a valid date scale, a valid time scale, distinct categories, "
                + "distinct choices without a semicolon, and text with up to a million buckets and no flag for missing"
        );
        Check(
            entry.Ordered is null || (entry.Ordered >= 2 && entry.Ordered <= entry.Categories?.Length),
            $"'ordered' of {name} must be from 2 to the number of its categories"
        );
        return feature;
    }

    /// <summary>The feature, or null if the scale is not valid.</summary>
    private static NumberFeature? ToNumberFeature(FeatureEntry entry, NumberEntry scale, CellKind kind)
    {
        bool scaleIsValid = scale.Scale > 0 && double.IsFinite(scale.Center + scale.Scale);
        bool clampIsValid = -ClampLimit < scale.Min && scale.Min <= scale.Max && scale.Max < ClampLimit;
        if (!scaleIsValid || !clampIsValid)
        {
            return null;
        }

        return new NumberFeature(
            entry.Column,
            scale.Center,
            scale.Scale,
            scale.Min,
            scale.Max,
            entry.FlagsMissing,
            kind
        );
    }

    /// <summary>The feature, or null if a category is null or repeated.</summary>
    private static CategoryFeature? ToCategoryFeature(FeatureEntry entry, string[] categories)
    {
        bool areValid = categories.All(name => name is not null) && AreDistinct(categories);
        return areValid
            ? new CategoryFeature(entry.Column, categories, entry.FlagsMissing) { Ordered = entry.Ordered ?? 0 }
            : null;
    }

    /// <summary>The feature, or null if an option is repeated or would not come back whole from a record.</summary>
    private static ChoicesFeature? ToChoicesFeature(FeatureEntry entry, string[] options)
    {
        bool areValid = options.All(IsOneOption) && AreDistinct(options);
        return areValid ? new ChoicesFeature(entry.Column, options, entry.FlagsMissing) : null;

        static bool IsOneOption(string? option) =>
            option is not null && ChoicesColumn.Split(option).SequenceEqual([option]);
    }

    private static bool HasValues(ClassEntry? entry) =>
        entry?.Values.Length > 0 && entry.Values.All(value => value is not null);

    private static bool AreDistinct(IEnumerable<string> names)
    {
        var seen = new HashSet<string>(CategoryColumn.Comparer);
        return names.All(seen.Add);
    }
}
