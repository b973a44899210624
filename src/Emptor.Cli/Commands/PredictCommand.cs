using System.Text.Json.Nodes;
using Emptor.Files;
using Emptor.Files.Output;
using Emptor.Files.Reading;
using Emptor.Files.Tables;
using Emptor.Learning;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands;

/// <summary><c>emptor predict</c>.</summary>
internal sealed class PredictCommand : Command
{
    private readonly Terminal _terminal;
    private readonly Argument<string> _model = new("MODEL")
    {
        Description = "A model from 'simulate --model' or 'campaign export'.",
    };
    private readonly TableArguments _table = new();
    private readonly Option<string> _id = Single(
        "--id",
        "COL",
        "The column to copy beside each prediction. Detected by default."
    );
    private readonly Option<bool> _noId = Flag("--no-id", "Copy no column.");
    private readonly Option<bool> _probabilities = Flag("--probabilities", "Also give each class's probability.");
    private readonly EncoderArgument _encoder = new("The sentence encoder that the model was trained with, if any.");
    private readonly Option<bool> _json = Json();

    public PredictCommand(Terminal terminal)
        : base("predict", "Print a model's prediction for each row, as CSV.")
    {
        _terminal = terminal;
        Add(_model);
        this.AddOptions(_id, _noId, _probabilities, _encoder.Option, _json);
        _table.AddFeaturesTo(this);
        _table.AddTo(this, typesAreFixed: true);
        SetAction(Run);
    }

    private static JsonObject ToJson(Model model, Prediction prediction, string? id, bool withProbabilities)
    {
        var json = new JsonObject();
        if (prediction.Class is null)
        {
            json["prediction"] = PredictionCsv.Rounded(model, prediction.Score);
        }
        else
        {
            json["prediction"] = prediction.Class;
            json["score"] = (float)prediction.Score;
            json["confidence"] = (float?)prediction.Confidence;
        }

        if (id is not null)
        {
            json["id"] = id;
        }

        if (withProbabilities && prediction.Probabilities is { } probabilities)
        {
            var byClass = new JsonObject();
            foreach (var (name, probability) in model.Schema.Target.Classes.Zip(probabilities))
            {
                byClass[name] = (float)probability;
            }

            json["probabilities"] = byClass;
        }

        return json;
    }

    private void Run(ParseResult parsed)
    {
        var model = ReadModel(parsed);
        using var encoder = _encoder.Load(parsed);
        model = encoder is null ? model : model.WithEncoder(encoder);

        var reading = new StoredReading(model.Reading ?? new Dictionary<string, string[]>());
        var input = new InputFile(_table.Path(parsed));
        var (source, table) = reading.Read(input, _table.Options(parsed), model.Schema, _terminal.Notify);
        var id = IdColumn(parsed, model, source, reading);
        bool withProbabilities = parsed.GetValue(_probabilities);
        var predictions = model.Predict(table);
        if (parsed.GetValue(_json))
        {
            var entries = predictions.Select(
                (prediction, row) => ToJson(model, prediction, id?.Text(row), withProbabilities)
            );
            _terminal.Write(new JsonObject { ["predictions"] = new JsonArray([.. entries]) });
        }
        else
        {
            new PredictionCsv(model, id, withProbabilities).Write(_terminal.Output, predictions);
        }
    }

    private Model ReadModel(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(_model);
        var model = ModelFile.Read(new InputFile(path));
        if (!model.HasLearnt)
        {
            throw new InputException($"{InputFile.Quote(path)} cannot predict. {ModelNotices.WhyUnlearnt(model)}");
        }

        if (parsed.GetValue(_probabilities) && !model.Hypothesis.ScoresAreLogOdds)
        {
            throw new InputException(
                model.Schema.Target.Task == TaskKind.Regression
                    ? "--probabilities needs classes, and this model predicts a number."
                    : "--probabilities needs a model from adaptive or flat. The paper's learner gives only scores."
            );
        }

        return model;
    }

    private SourceColumn? IdColumn(ParseResult parsed, Model model, SourceTable source, StoredReading reading)
    {
        if (parsed.GetValue(_id) is { } name)
        {
            return !parsed.GetValue(_noId)
                ? source.Find(name, "Id")
                : throw new InputException("Give either --id or --no-id.");
        }

        // A model of release 1.0.0 has no stored reading, and its output keeps the columns that it had.
        if (parsed.GetValue(_noId) || model.Reading is null)
        {
            return null;
        }

        var spare = source.Columns.Where(column => model.Schema.Encoder.CellOf(column.Name) is null).ToList();
        return spare.Find(column => CategoryColumn.Comparer.Equals(column.Name, reading.IdColumn))
            ?? spare.Find(column =>
                column is { Type: ColumnType.Identifier, IsPersonal: false }
                || ColumnTyping.NamesAnIdentifier(column.Name)
            );
    }
}
