using System.Text;
using Emptor.Files.Onnx;
using Emptor.Files.Output;
using Emptor.Learning;

namespace Emptor.Files;

/// <summary>The formats of a model. Each name is also the file's extension.</summary>
internal enum ModelFormat
{
    Json,
    Onnx,
}

/// <summary>Saves and loads the model files that the <c>emptor</c> tool writes and reads. Thread-safe.</summary>
public static class ModelFile
{
    /// <summary>An ONNX file starts with the tag of its version, which no text does.</summary>
    private const byte OnnxFirstByte = 0x08;

    /// <summary>Saves a model: as ONNX if the path ends in <c>.onnx</c>, and otherwise as JSON.</summary>
    /// <remarks>
    /// The file appears whole or not at all, and replaces one of the same name. Where
    /// <see cref="Model.HoldsRecords"/> is true, guard it as you guard the purchased records.
    /// </remarks>
    /// <exception cref="InputException">The path is no file's, its folder is missing, or access is denied.</exception>
    /// <exception cref="IOException">The disk failed or is full.</exception>
    public static void Save(Model model, string path)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(path);
        new OutputFile(path).Write(ToBytes(model, FormatOf(path)));
    }

    /// <summary>Loads a model that Emptor saved, as JSON or as ONNX.</summary>
    /// <exception cref="InputException">The file cannot be read, or holds no such model.</exception>
    public static Model Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Read(InputFile.OnDisk(path));
    }

    internal static ModelFormat FormatOf(string path) =>
        path.EndsWith(".onnx", StringComparison.OrdinalIgnoreCase) ? ModelFormat.Onnx : ModelFormat.Json;

    internal static byte[] ToBytes(Model model, ModelFormat format) =>
        format == ModelFormat.Onnx ? OnnxModel.Write(model) : Encoding.UTF8.GetBytes(ModelJson.Serialize(model));

    internal static Model Read(InputFile input)
    {
        string json = ReadJson(input);
        try
        {
            return ModelJson.Deserialize(json);
        }
        catch (InputException error)
        {
            throw new InputException($"{input.Name}: {error.Message}");
        }
    }

    private static string ReadJson(InputFile input)
    {
        if (input.ReadStart(1) is not [OnnxFirstByte])
        {
            return TextFile.ReadAll(input);
        }

        return OnnxModel.ReadJson(input.ReadAll())
            ?? throw new InputException($"{input.Name} is not an ONNX model that Emptor wrote, or is damaged.");
    }
}
