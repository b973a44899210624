using System.Globalization;
using Emptor.Learning;

namespace Emptor.Files.Output;

/// <summary>Predictions as CSV, one line for each row of the input.</summary>
/// <param name="model">The model that made them.</param>
/// <param name="id">The input's column that names each row, if there is one.</param>
/// <param name="withProbabilities">Whether each class gets a column with its probability.</param>
internal sealed class PredictionCsv(Model model, SourceColumn? id, bool withProbabilities)
{
    /// <summary>A regression's prediction, without the digits that single-precision weights cannot support.</summary>
    public static double Rounded(Model model, double prediction)
    {
        const int SignificantDigits = 7;
        const int MostDecimals = 15;
        double size = Math.Abs(prediction - model.Hypothesis.Offset);
        if (size == 0)
        {
            return prediction;
        }

        double digitsBeforePoint = Math.Floor(Math.Log10(size)) + 1;
        int decimals = (int)Math.Max(0, SignificantDigits - digitsBeforePoint);
        return decimals > MostDecimals ? prediction : Math.Round(prediction, decimals);
    }

    public void Write(TextWriter output, IEnumerable<Prediction> predictions) =>
        CsvOutput.Write(output, Header(), predictions.Select(Cells));

    /// <summary>Scores are sums in single precision, so further digits would be noise.</summary>
    private static string Number(double value) => ((float)value).ToString(CultureInfo.InvariantCulture);

    /// <summary>Further columns follow the prediction's own, which programs may count from the left.</summary>
    private List<string> Header()
    {
        var target = model.Schema.Target;
        List<string> header = ["prediction"];
        if (target.Task != TaskKind.Regression)
        {
            header.AddRange(model.Hypothesis.ScoresAreLogOdds ? ["score", "confidence"] : ["score"]);
        }

        List<string> classes = withProbabilities ? [.. target.Classes.Select(name => $"probability_{name}")] : [];
        if (id is not null)
        {
            bool isTaken = header.Concat(classes).Contains(id.Name, CategoryColumn.Comparer);
            header.Add(isTaken ? $"input_{id.Name}" : id.Name);
        }

        return [.. header, .. classes];
    }

    private List<string> Cells(Prediction prediction, int row)
    {
        List<string> cells = prediction switch
        {
            { Class: null } => [Phrase.Number(Rounded(model, prediction.Score))],
            { Confidence: { } confidence } => [prediction.Class, Number(prediction.Score), Number(confidence)],
            _ => [prediction.Class, Number(prediction.Score)],
        };
        if (id is not null)
        {
            cells.Add(id.Text(row));
        }

        if (withProbabilities)
        {
            cells.AddRange(prediction.Probabilities?.Select(Number) ?? []);
        }

        return cells;
    }
}
