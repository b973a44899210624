using System.Text.Json.Serialization;
using Emptor.Learning.Blending;

namespace Emptor.Learning;

/// <summary>A model with its schema: the file that <c>emptor predict</c> reads.</summary>
internal sealed record ModelDocument(
    string Format,
    int Version,
    LabelEntry Label,
    FeatureEntry[] Features,
    bool ScoresAreLogOdds,
    float[][] Weights,
    float[] Intercepts,
    double Offset,
    double? Minimum = null,
    bool? SawOneLabel = null,
    double[]? LogPriors = null,
    IReadOnlyDictionary<string, string[]>? Reading = null,
    BlendDocument? Blend = null
);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    WriteIndented = true,
    NewLine = "\n"
)]
[JsonSerializable(typeof(ModelDocument))]
internal sealed partial class ModelDocumentContext : JsonSerializerContext;
