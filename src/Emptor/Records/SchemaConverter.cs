using System.Diagnostics.CodeAnalysis;

namespace Emptor.Records;

/// <summary>What is predicted.</summary>
/// <param name="Column">The column's name.</param>
/// <param name="Task">binary, multiclass or regression.</param>
/// <param name="Classes">The classes, negative first. A regression has none.</param>
internal sealed record LabelEntry(string Column, string Task, ClassEntry[] Classes);

/// <summary>A class, and the label values that belong to it.</summary>
internal sealed record ClassEntry(string Name, string[] Values);

/// <summary>A column that the model reads, with a number's scale, a date's scale in days since 1970, or its categories.</summary>
internal sealed record FeatureEntry(
    string Column,
    bool FlagsMissing,
    NumberEntry? Number = null,
    NumberEntry? Date = null,
    string[]? Categories = null
);

/// <summary>A number becomes clamp((value − center) / scale, min, max).</summary>
internal sealed record NumberEntry(double Center, double Scale, double Min, double Max);

/// <summary>Converts a schema to and from the form that it has in a model file and in a campaign file.</summary>
/// <param name="faultIntro">What a message about a bad entry starts with.</param>
internal sealed class SchemaConverter(string faultIntro)
{
    public static LabelEntry Label(Schema schema) =>
        new(
            schema.Target.Column,
            schema.Target.Task.ToString().ToLowerInvariant(),
            [.. schema.Target.Definitions.Select(definition => new ClassEntry(definition.Name, [.. definition.Values]))]
        );

    public static FeatureEntry[] Features(Schema schema) =>
        [
            .. schema.Features.Select(feature =>
                feature is NumberFeature n && new NumberEntry(n.Center, n.Scale, n.Min, n.Max) is var scale
                    ? new FeatureEntry(
                        n.Name,
                        n.FlagsMissing,
                        Number: n.IsDate ? null : scale,
                        Date: n.IsDate ? scale : null
                    )
                    : new FeatureEntry(
                        feature.Name,
                        feature.FlagsMissing,
                        Categories: [.. ((CategoryFeature)feature).Categories]
                    )
            ),
        ];

    public Schema Read(LabelEntry label, FeatureEntry[] entries)
    {
        var target = Read(label);
        Feature[] features = [.. entries.Select(Read)];
        Check(
            features.Length > 0
                && features
                    .Select(f => f.Name)
                    .Append(target.Column)
                    .DistinctBy(name => name.Trim(), CategoryColumn.Comparer)
                    .Count() > features.Length,
            "it needs features with distinct names, none of them the label's"
        );
        return new Schema(features, target);
    }

    public void Check([DoesNotReturnIf(false)] bool condition, string fault)
    {
        if (!condition)
        {
            throw new InputException($"{faultIntro}: {fault}.");
        }
    }

    private Target Read(LabelEntry label)
    {
        TaskKind? task = (label.Task, label.Classes.Length) switch
        {
            ("binary", 2) => TaskKind.Binary,
            ("multiclass", >= 2 and <= Limits.Classes) => TaskKind.Multiclass,
            ("regression", 0) => TaskKind.Regression,
            _ => null,
        };
        Check(
            task is not null
                && !string.IsNullOrWhiteSpace(label.Column)
                && label.Classes.All(entry => entry?.Values.Length > 0 && entry.Values.All(value => value is not null)),
            "its label's column, task and classes do not fit together"
        );
        Check(AreDistinct(label.Classes.SelectMany(entry => entry.Values)), "a value of its label is in two classes");
        return new Target(label.Column, task.Value, [.. label.Classes.Select(c => new TargetClass(c.Name, c.Values))]);
    }

    private Feature Read(FeatureEntry? entry)
    {
        Check(!string.IsNullOrWhiteSpace(entry?.Column), "a feature has no column");
        Feature? feature = (entry.Number ?? entry.Date, entry.Categories) switch
        {
            ({ Scale: > 0, Min: > -1e9, Max: < 1e9 } n, null)
                when n.Min <= n.Max
                    && double.IsFinite(n.Center + n.Scale)
                    && (entry.Number is null || entry.Date is null) => new NumberFeature(
                entry.Column,
                n.Center,
                n.Scale,
                n.Min,
                n.Max,
                entry.FlagsMissing
            )
            {
                IsDate = entry.Date is not null,
            },
            (null, { } names) when names.All(name => name is not null) && AreDistinct(names) => new CategoryFeature(
                entry.Column,
                names,
                entry.FlagsMissing
            ),
            _ => null,
        };
        Check(
            feature?.Width > 0,
            $"{Wording.Quote(entry.Column)} needs one of a valid number scale, a valid date scale and distinct categories"
        );
        return feature;
    }

    private static bool AreDistinct(IEnumerable<string> names) =>
        names.All(new HashSet<string>(CategoryColumn.Comparer).Add);
}
