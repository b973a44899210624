using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json;
using Emptor.Records;

namespace Emptor.Benchmarks.Stock;

/// <summary>A stock model's test error, and the time that it took to fit and predict.</summary>
internal sealed record StockResult(double Error, double Seconds);

/// <summary>A linear SVM on the TF-IDF of words and of 2 to 5 letters, fitted to the purchases alone.</summary>
/// <param name="WordGrams">1 for single words, 2 for pairs too.</param>
/// <param name="C">The SVM's C.</param>
internal sealed record TextRival(int WordGrams, double C);

/// <summary>scikit-learn on one thread, in a process of its own. The variable PYTHON names the interpreter.</summary>
internal sealed class ScikitLearn : IDisposable
{
    private const string Remedy = "Install scikit-learn, and set PYTHON to its interpreter if that is not python3.";

    private readonly DirectoryInfo _scratch;
    private readonly Process _python;
    private int _features;

    public ScikitLearn()
    {
        string script = Path.Combine(AppContext.BaseDirectory, "Stock", "stock_models.py");
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("PYTHON") ?? "python3", [script])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["OMP_NUM_THREADS"] = "1", ["OPENBLAS_NUM_THREADS"] = "1" },
        };
        try
        {
            _python = Process.Start(start) ?? throw new Win32Exception();
        }
        catch (Win32Exception)
        {
            throw new InputException($"Python did not start. {Remedy}");
        }

        _scratch = Directory.CreateTempSubdirectory("emptor-");
    }

    public static IReadOnlyList<string> Models { get; } = ["linear", "SVM", "forest", "boosting"];

    private string TestFile => Path.Combine(_scratch.FullName, "test");

    /// <summary>Sets the rows that the following fits are measured on.</summary>
    public void TestOn(Example[] records)
    {
        _features = records[0].Features.Dimension;
        Save(TestFile, records);
    }

    public StockResult Fit(string model, IEnumerable<Example> records, TaskKind task)
    {
        string train = Path.Combine(_scratch.FullName, "train");
        Save(train, records);
        var request = new
        {
            model,
            train,
            test = TestFile,
            features = _features,
            regression = task == TaskKind.Regression,
        };
        return Ask<StockResult>(request);
    }

    /// <summary>The first rival's time is that of a whole fit and test. The others reuse its work.</summary>
    public StockResult[] FitTexts(TextRival[] rivals, Example[] train, Example[] test)
    {
        return Ask<StockResult[]>(
            new
            {
                rivals,
                train = Describe(train),
                test = Describe(test),
            }
        );

        static object Describe(Example[] records) =>
            new
            {
                texts = records.Select(record => record.Features.Texts?[0] ?? ""),
                labels = records.Select(record => record.Label),
            };
    }

    public void Dispose()
    {
        _python.StandardInput.Close();
        _python.WaitForExit();
        _python.Dispose();
        _scratch.Delete(recursive: true);
    }

    private T Ask<T>(object request)
    {
        _python.StandardInput.WriteLine(JsonSerializer.Serialize(request, JsonSerializerOptions.Web));
        return JsonSerializer.Deserialize<T>(_python.StandardOutput.ReadLine() ?? "null", JsonSerializerOptions.Web)
            ?? throw new InputException($"Python gave no answer. {Remedy}");
    }

    private static void Save(string path, IEnumerable<Example> records)
    {
        using var file = File.Create(path);
        foreach (var record in records)
        {
            float[] row = [(float)record.Label, .. record.Features.ToArray()];
            file.Write(MemoryMarshal.AsBytes(row.AsSpan()));
        }
    }
}
