using System.Numerics.Tensors;
using System.Security.Cryptography;
using Emptor.Learning;
using Microsoft.ML.OnnxRuntime;

namespace Emptor.Cli.Encoders;

/// <summary>A sentence model in an ONNX file, as sentence-transformers exports one, run by ONNX Runtime.</summary>
internal sealed class OnnxEncoder : SentenceEncoder, IDisposable
{
    private const string TokensInput = "input_ids";
    private const string MaskInput = "attention_mask";
    private const string SegmentsInput = "token_type_ids";
    private const string PooledOutput = "sentence_embedding";
    private const int IdBytes = 16;
    private const OrtLoggingLevel QuietLog = OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL;

    private readonly string _name;
    private readonly InferenceSession _session;
    private readonly WordPieces _pieces;
    private readonly bool _poolsFirstToken;
    private readonly string _output;

    private OnnxEncoder(string path, byte[] model)
    {
        var folder = new EncoderFolder(path);
        _name = InputFile.Quote(path);
        _session = Open(model, _name);
        if (
            !_session.InputNames.Contains(TokensInput)
            || _session.InputNames.Except([TokensInput, MaskInput, SegmentsInput]).Any()
        )
        {
            throw new InputException(
                $"{_name} is no sentence encoder: it takes {Phrase.List(_session.InputNames)}, "
                    + $"where one takes '{TokensInput}' and perhaps '{MaskInput}' and '{SegmentsInput}'.",
                "Encoder"
            );
        }

        _pieces = WordPieces.Of(folder);
        _poolsFirstToken = folder.PoolsFirstToken;
        _output = _session.OutputNames.Contains(PooledOutput) ? PooledOutput : _session.OutputNames[0];
        Dimension = Encode("a").Length;
        byte[] all = [.. SHA256.HashData(model), .. _pieces.Vocabulary, Convert.ToByte(_poolsFirstToken)];
        Id = Convert.ToHexStringLower(SHA256.HashData(all), 0, IdBytes);
    }

    /// <summary>A hash of the model, its vocabulary and its pooling.</summary>
    public override string Id { get; }

    public override int Dimension { get; }

    /// <exception cref="InputException">The file is no such model, or its vocabulary is missing.</exception>
    public static OnnxEncoder Load(string path) => new(path, [.. InputFile.OnDisk(path).ReadAll()]);

    /// <summary>Each text is run alone, since its vector would otherwise depend a little on its batch.</summary>
    public override IReadOnlyList<float[]> Encode(IReadOnlyList<string> texts) =>
        Threads.All.Map(texts.Count, index => Encode(texts[index]));

    public void Dispose() => _session.Dispose();

    private static InferenceSession Open(byte[] model, string name)
    {
        try
        {
            OrtEnv.Instance().DisableTelemetryEvents();
            using var options = new SessionOptions { IntraOpNumThreads = 1, LogSeverityLevel = QuietLog };
            return new InferenceSession(model, options);
        }
        catch (OnnxRuntimeException)
        {
            throw new InputException($"{name} is not a whole ONNX model in one file, or is damaged.", "Encoder");
        }
        catch (Exception error) when (error is TypeInitializationException or DllNotFoundException)
        {
            throw new InputException(
                "A sentence encoder needs ONNX Runtime, which this copy of Emptor lacks for this system. "
                    + "Pack the tool with -p:WithOnnxRuntime=true, and install it again."
            );
        }
    }

    private float[] Encode(string text)
    {
        long[] ids = _pieces.Ids(text);
        var inputs = _session.InputNames.Select(name => ToInput(name, ids)).ToList();
        try
        {
            using var options = new RunOptions { LogSeverityLevel = QuietLog };
            using var outputs = _session.Run(options, _session.InputNames, inputs, [_output]);
            long[] shape = outputs[0].GetTensorTypeAndShape().Shape;
            return Pool(outputs[0].GetTensorDataAsSpan<float>(), dimension: (int)shape[^1]);
        }
        catch (OnnxRuntimeException)
        {
            throw new InputException(
                $"{_name} gives no vector of floats for a text. Is the vocabulary its own?",
                "Encoder"
            );
        }
        finally
        {
            inputs.ForEach(input => input.Dispose());
        }
    }

    private static OrtValue ToInput(string name, long[] ids)
    {
        long[] values = name == TokensInput ? ids : Array.ConvertAll(ids, _ => name == MaskInput ? 1L : 0L);
        return OrtValue.CreateTensorValueFromMemory(values, [1, ids.Length]);
    }

    /// <summary>The sum of the tokens' vectors, which points the same way as their mean.</summary>
    private float[] Pool(ReadOnlySpan<float> vectors, int dimension)
    {
        float[] sum = [.. vectors[..dimension]];
        for (int first = dimension; !_poolsFirstToken && first < vectors.Length; first += dimension)
        {
            TensorPrimitives.Add(sum, vectors.Slice(first, dimension), sum);
        }

        return sum;
    }
}
