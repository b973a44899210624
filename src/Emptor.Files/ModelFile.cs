using System.Text;
using Emptor.Files.Input;
using Emptor.Files.Onnx;
using Emptor.Learning;

namespace Emptor.Files;

/// <summary>The formats of a model. Each name is also the file's extension.</summary>
internal enum ModelFormat
{
    Json,
    Onnx,
}

/// <summary>A model as a file.</summary>
internal static class ModelFile
{
    public static ModelFormat FormatOf(string path) =>
        path.EndsWith(".onnx", StringComparison.OrdinalIgnoreCase) ? ModelFormat.Onnx : ModelFormat.Json;

    public static byte[] ToBytes(Model model, ModelFormat format) =>
        format == ModelFormat.Onnx ? OnnxModel.Write(model) : Encoding.UTF8.GetBytes(ModelJson.Serialize(model));

    public static Model Load(string path) => Read(new InputFile(path));

    public static Model Read(InputFile input)
    {
        // An ONNX file starts with the tag of its version, which no text does.
        string json = input.ReadStart(1) is [0x08]
            ? OnnxModel.ReadJson(input.ReadAll())
                ?? throw new InputException($"{input.Name} is not an ONNX model that Emptor wrote, or is damaged.")
            : TextFile.ReadAll(input);
        try
        {
            return ModelJson.Deserialize(json);
        }
        catch (InputException error)
        {
            throw new InputException($"{input.Name}: {error.Message}");
        }
    }
}
