using System.Text.Json;
using Emptor.Learning.Blending;

namespace Emptor.Learning;

/// <summary>Converts a <see cref="Model"/> to and from the versioned JSON that the <c>emptor</c> tool uses.</summary>
public static class ModelJson
{
    private const string Format = "emptor-model";

    /// <summary>
    /// A model whose scores the first version's reader would get wrong has the second, which that reader refuses. It
    /// ignores the other new fields, and predicts as it always did.
    /// </summary>
    private const int LinearVersion = 1;

    private const int LatestVersion = 2;

    private static readonly SchemaConverter Entries = new("The model is damaged");

    /// <summary>The model as JSON, which reads back to the very same predictions.</summary>
    public static string Serialize(Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return JsonSerializer.Serialize(ToDocument(model), ModelDocumentContext.Default.ModelDocument) + "\n";
    }

    /// <summary>Reads a model written by this version or an earlier one.</summary>
    /// <exception cref="InputException">The text is no model, is damaged, or comes from a later version.</exception>
    public static Model Deserialize(string json)
    {
        try
        {
            using var parsed = JsonDocument.Parse(json);
            CheckVersion(parsed.RootElement);
            var document = parsed.Deserialize(ModelDocumentContext.Default.ModelDocument);
            Entries.Check(document is not null, "it is empty");
            return Read(document);
        }
        catch (JsonException error)
        {
            throw new InputException(
                error.Path is null
                    ? $"This is not an Emptor model: it is not valid JSON at line {error.LineNumber + 1}."
                    : $"The model is damaged: a value is missing or wrong at {Phrase.Quote(error.Path)}."
            );
        }
    }

    internal static ModelDocument ToDocument(Model model)
    {
        var hypothesis = model.Hypothesis;
        var predictor = model.Predictor;
        float[] weights = hypothesis.Parameters[..hypothesis.Shape.WeightCount].ToArray();
        float[] intercepts = hypothesis.Parameters[hypothesis.Shape.WeightCount..].ToArray();
        return new ModelDocument(
            Format,
            predictor is { Blend: null, LogPriors: null } && model.Schema.HasOnlyFirstKinds
                ? LinearVersion
                : LatestVersion,
            SchemaConverter.Label(model.Schema),
            SchemaConverter.Features(model.Schema),
            hypothesis.ScoresAreLogOdds,
            [.. weights.Chunk(hypothesis.Dimension)],
            intercepts,
            hypothesis.Offset,
            predictor.Minimum,
            predictor.SawOneLabel ? true : null,
            predictor.LogPriors,
            model.Reading,
            predictor.Blend is { } blend ? BlendWriter.Write(blend) : null
        );
    }

    internal static Model Read(ModelDocument document, bool needsFeatures = true)
    {
        var schema = Entries.Read(document.Label, document.Features, needsFeatures);
        var linear = ReadLinear(document, schema);
        CheckOptionalFields(document, schema.Target);
        var predictor = new Predictor(linear)
        {
            Blend = document.Blend is { } blend ? new BlendReader(blend, schema, Entries).Read() : null,
            LogPriors = document.LogPriors,
            Minimum = document.Minimum,
            SawOneLabel = document.SawOneLabel ?? false,
        };
        return new Model(schema, predictor) { Reading = document.Reading };
    }

    private static LinearModel ReadLinear(ModelDocument document, Schema schema)
    {
        int outputs = schema.Target.Outputs;
        bool weightsFit =
            document.Weights.Length == outputs && document.Weights.All(row => row?.Length == schema.Dimension);
        bool interceptsFit = document.Intercepts.Length == 0 || document.Intercepts.Length == outputs;
        Entries.Check(weightsFit && interceptsFit, "its weights do not match its features and classes");

        float[] parameters = [.. document.Weights.SelectMany(row => row), .. document.Intercepts];
        Entries.Check(parameters.All(float.IsFinite) && double.IsFinite(document.Offset), "a weight is too large");
        return new LinearModel(schema.Dimension, outputs, parameters)
        {
            ScoresAreLogOdds = document.ScoresAreLogOdds,
            Offset = document.Offset,
        };
    }

    private static void CheckOptionalFields(ModelDocument document, Target target)
    {
        if (document.LogPriors is { } priors)
        {
            bool priorsFit = priors.Length == target.Outputs && priors.All(double.IsFinite);
            Entries.Check(priorsFit, "its priors do not match its classes");
        }

        if (document.Minimum is { } least)
        {
            bool minimumFits = double.IsFinite(least) && target.Task == TaskKind.Regression;
            Entries.Check(minimumFits, "its minimum must be a number, and belongs to a regression");
        }

        foreach (string[]? values in document.Reading?.Values ?? [])
        {
            bool hasValues = values is not null && values.All(value => value is not null);
            Entries.Check(hasValues, "a setting of its reading has no value");
        }
    }

    private static void CheckVersion(JsonElement root)
    {
        bool isModel = Field(root, "format", JsonValueKind.String)?.ValueEquals(Format) ?? false;
        if (!isModel)
        {
            throw new InputException($"This is not an Emptor model: it lacks \"format\": \"{Format}\".");
        }

        int version = 0;
        bool isWhole = Field(root, "version", JsonValueKind.Number)?.TryGetInt32(out version) ?? false;
        Entries.Check(isWhole && version > 0, "it has no version");
        if (version > LatestVersion)
        {
            throw new InputException(
                $"The model has format version {version}, and this Emptor reads up to {LatestVersion}. Upgrade Emptor."
            );
        }
    }

    /// <summary>An object's field, or null if there is none of that name and kind.</summary>
    private static JsonElement? Field(JsonElement root, string name, JsonValueKind kind)
    {
        if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty(name, out var field))
        {
            return null;
        }

        return field.ValueKind == kind ? field : null;
    }
}
