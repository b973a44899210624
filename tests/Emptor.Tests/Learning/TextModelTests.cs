using System.Text.Json.Nodes;
using Emptor.Pricing.Lies;
using Emptor.Testing;

namespace Emptor.Tests.Learning;

public class TextModelTests
{
    private static readonly Lazy<Table> Sentences = new(() =>
    {
        var random = new Random(1);
        int[] topics = [.. Enumerable.Range(0, 800).Select(_ => random.Next(3))];
        return new Table(
            Column.Texts("text", topics.Select(topic => SyntheticTexts.Sentence(random, topic))),
            Column.Categories("y", topics.Select(topic => $"topic {topic}"))
        );
    });

    private static StrategyResult Simulate(
        Table table,
        LearnerKind learner = LearnerKind.Auto,
        int trials = 1,
        SentenceEncoder encoder = null,
        int budget = 60
    )
    {
        var options = new SimulationOptions
        {
            Budgets = [Money.FromMajor(budget)],
            Strategies = [Strategies.Adaptive(new() { Learner = learner })],
            Trials = trials,
            Encoder = encoder,
        };
        return Simulator.Run(new Dataset(table, new() { Label = "y" }), options).Results[0];
    }

    private static IEnumerable<double> Scores(Model model, Table table) =>
        model.Predict(table).Select(one => one.Score);

    [Theory]
    [InlineData(LearnerKind.Auto, true)]
    [InlineData(LearnerKind.Linear, false)]
    [InlineData(LearnerKind.Kernel, true)]
    [InlineData(LearnerKind.Trees, true)]
    public void Every_learner_learns_from_text_and_reads_back_the_same(LearnerKind learner, bool holdsRecords)
    {
        var result = Simulate(Sentences.Value, learner);
        string json = ModelJson.Serialize(result.Model);

        // Guessing errs two times in three.
        Assert.InRange(result.Error.Mean, 0, 0.25);
        Assert.Equal((holdsRecords, 2), (result.Model.HoldsRecords, (int)JsonNode.Parse(json)["version"]));
        Assert.Equal(Scores(result.Model, Sentences.Value), Scores(ModelJson.Deserialize(json), Sentences.Value));
        Assert.DoesNotContain("Donaudampf", json, StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData("terms", "[]")]
    [InlineData("terms", "[null]")]
    [InlineData("terms", "[\"AQAAAAEAAAA=\"]")]
    [InlineData("scales", "\"AAAAAA==\"")]
    [InlineData("intercepts", "[1]")]
    [InlineData("encoder", "{\"id\":\"a\",\"dimension\":2000000000}")]
    public void A_damaged_model_of_text_is_refused(string field, string value)
    {
        var json = JsonNode.Parse(ModelJson.Serialize(Simulate(Sentences.Value, budget: 3).Model));
        json["blend"]["members"][0]["text"][field] = JsonNode.Parse(value);

        Assert.Contains(
            "damaged",
            Assert.Throws<InputException>(() => ModelJson.Deserialize(json.ToJsonString())).Message
        );
    }

    [Fact]
    public void Text_that_says_nothing_costs_little_beside_columns_that_do()
    {
        var random = new Random(2);
        double[][] x = [.. Enumerable.Range(0, 1_200).Select(_ => new[] { random.NextDouble(), random.NextDouble() })];
        Column[] columns =
        [
            Column.Numbers("a", x.Select(row => row[0])),
            Column.Numbers("b", x.Select(row => row[1])),
            Column.Numbers("y", x.Select(row => row[0] + row[1] + (0.4 * random.NextDouble()) > 1.2 ? 1.0 : 0)),
        ];
        var noise = Column.Texts("notes", x.Select(_ => SyntheticTexts.Sentence(random, random.Next(3))));

        var (without, with) = (
            Simulate(new Table(columns), trials: 6).Error,
            Simulate(new Table([noise, .. columns]), trials: 6).Error
        );
        Assert.InRange(
            with.Mean - without.Mean,
            -1,
            3 * double.Hypot(with.StandardError.Value, without.StandardError.Value)
        );
    }

    [Fact]
    public void Texts_that_are_all_blank_leave_a_model_that_guesses()
    {
        var table = new Table(
            Column.Texts("text", new string[200]),
            Column.Numbers("y", Enumerable.Range(0, 200).Select(row => row % 4 == 0 ? 1.0 : 0))
        );

        Assert.InRange(Simulate(table).Error.Mean, 0.1, 0.4);
    }

    [Fact]
    public void An_encoder_tells_what_unseen_words_mean_and_a_saved_model_needs_it_again()
    {
        // No word comes twice, and only its length tells its class.
        var random = new Random(3);
        string[] texts =
        [
            .. Enumerable
                .Range(0, 400)
                .Select(_ => random.GetString("abcdefghijklmnopqrstuvwxyz", 20 + random.Next(2))),
        ];
        var table = new Table(
            Column.Texts("text", texts),
            Column.Numbers("y", texts.Select(text => text.Length % 2.0))
        );
        var encoder = new ParityEncoder("parity");

        var result = Simulate(table, encoder: encoder, trials: 2);
        var saved = ModelJson.Deserialize(ModelJson.Serialize(result.Model));

        Assert.Equal(0, result.Error.Mean);
        Assert.InRange(Simulate(table).Error.Mean, 0.35, 0.65);
        Assert.Contains("'parity'", Assert.Throws<InputException>(() => saved.Predict(table)).Message);
        Assert.Contains(
            "'other'",
            Assert.Throws<InputException>(() => saved.WithEncoder(new ParityEncoder("other"))).Message
        );
        Assert.Equal(Scores(result.Model, table), Scores(saved.WithEncoder(encoder), table));
        Assert.Throws<InputException>(() => Simulate(table, encoder: new ParityEncoder("too short", dimension: 3)));
    }

    [Fact]
    public void A_repeated_sentence_is_a_copy_and_a_repeated_word_is_not()
    {
        var random = new Random(4);
        string[] texts =
        [
            .. Enumerable.Range(0, 60).Select(_ => SyntheticTexts.Sentence(random, 0)),
            "thanks",
            "thanks",
        ];
        texts[1] = texts[0] = "I would rather walk home along the river than wait for another bus";
        var table = new Table(Column.Texts("text", texts), Column.Numbers("y", texts.Select((_, row) => row % 2.0)));
        var (schema, records) = new Dataset(table, new() { Label = "y" }).Encode();

        var originals = Copies.Find([.. records.Select(record => new PurchasedRecord(record, Cost: 0))], schema.Layout);
        Assert.Equal((0, null), (originals[1], originals[^1]));
    }

    [Theory]
    [InlineData(LearnerKind.Linear)]
    [InlineData(LearnerKind.Kernel)]
    [InlineData(LearnerKind.Trees)]
    public void Knowing_the_order_of_answers_lowers_the_error(LearnerKind learner)
    {
        var random = new Random(5);
        string[] scale = [.. "qwertyuio".Select(letter => $"{letter}")];
        int[][] ranks =
        [
            .. Enumerable
                .Range(0, 800)
                .Select(_ => Enumerable.Range(0, 5).Select(_ => random.Next(scale.Length)).ToArray()),
        ];
        var label = Column.Numbers("y", ranks.Select(row => row.Sum() > 20 ? 1.0 : 0));

        var plain = ErrorWith(Column.Categories);
        var ordered = ErrorWith((name, values) => Column.OrderedCategories(name, values, scale));
        Assert.True(
            plain.Mean - ordered.Mean > 3 * double.Hypot(plain.StandardError.Value, ordered.StandardError.Value),
            $"{plain} {ordered}"
        );

        Estimate ErrorWith(Func<string, IEnumerable<string>, Column> toColumn)
        {
            var questions = Enumerable
                .Range(0, 5)
                .Select(question => toColumn($"q{question}", ranks.Select(row => scale[row[question]])));
            return Simulate(new Table(questions.Append(label)), learner, trials: 8, budget: 12).Error;
        }
    }

    private sealed class ParityEncoder(string id, int dimension = 2) : SentenceEncoder
    {
        public override string Id => id;

        public override int Dimension => dimension;

        public override IReadOnlyList<float[]> Encode(IReadOnlyList<string> texts) =>
            [.. texts.Select(text => text.Length % 2 == 0 ? new float[] { 7, 0 } : [0, 7])];
    }
}
