using CsCheck;

namespace Emptor.Tests.Learning;

public class ModelJsonTests
{
    private const string Sample = """
        { "format": "emptor-model", "version": 1,
          "label": { "column": "ill", "task": "binary",
                     "classes": [ { "name": "no", "values": ["no"] }, { "name": "yes", "values": ["yes"] } ] },
          "features": [
            { "column": "age", "flagsMissing": true, "number": { "center": 50, "scale": 10, "min": -4, "max": 4 } },
            { "column": "sex", "flagsMissing": false, "categories": ["f", "m"] } ],
          "scoresAreLogOdds": true, "weights": [[2, 0.25, -1, 1]], "intercepts": [-0.5], "offset": 0 }
        """;

    [Theory]
    [InlineData("60", "m", "yes", 2.5)]
    [InlineData("", "f", "no", -1.25)]
    [InlineData("999", "x", "yes", 7.5)]
    public void A_version_1_file_predicts_as_documented(string age, string sex, string expected, double score)
    {
        var prediction = ModelJson
            .Deserialize(Sample)
            .Predict(new Dictionary<string, string> { ["sex"] = sex, ["Age"] = age });
        Assert.Equal((expected, score), (prediction.Class, prediction.Score));
        Assert.Equal(1 / (1 + Math.Exp(-Math.Abs(score))), prediction.Confidence!.Value, 1e-12);
    }

    [Theory]
    [InlineData("ill")]
    [InlineData("stage")]
    [InlineData("bill")]
    public void A_saved_model_predicts_exactly_as_before(string label)
    {
        var model = Simulator.Run(PeopleData(300, label), new() { Budgets = [Usd(40)], Trials = 1 }).Results[0].Model;
        var reopened = ModelJson.Deserialize(ModelJson.Serialize(model));
        var rows = People(50, seed: 2);
        Assert.Equal(
            model.Predict(rows).Select(p => (p.Class, p.Score)),
            reopened.Predict(rows).Select(p => (p.Class, p.Score))
        );
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 3", "Upgrade Emptor")]
    [InlineData("emptor-model", "other", "not an Emptor model")]
    [InlineData("2, 0.25,", "2,", "weights do not match")]
    [InlineData("\"scale\": 10", "\"scale\": 0", "'age' needs")]
    [InlineData("[-0.5]", "[1e99]", "too large")]
    [InlineData("\"binary\"", "\"regression\"", "do not fit")]
    [InlineData("\"flagsMissing\": true,", "", "$.features[0]")]
    public void A_damaged_file_is_refused_with_the_cause(string part, string replacement, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => ModelJson.Deserialize(Sample.Replace(part, replacement))).Message
        );

    [Fact]
    public void Mutated_text_gives_a_working_model_or_a_clear_error()
    {
        var values = System.Text.RegularExpressions.Regex.Matches(
            Sample,
            """ "[^"]*"|\[[^\[\]]*\]|\{[^{}]*\}|-?[\d.]+|true|false""".Trim()
        );
        Gen.Select(
                Gen.Int[0, values.Count - 1],
                Gen.OneOf("null", "[]", "{}", "[null]", "\"\"", "-1", "1e999", "", "\"\\ud800\"")
            )
            .Check(
                change =>
                {
                    var value = values[change.Item1];
                    string text = Sample[..value.Index] + change.Item2 + Sample[(value.Index + value.Length)..];
                    var error = Record.Exception(() =>
                        Assert.True(
                            double.IsFinite(
                                ModelJson
                                    .Deserialize(text)
                                    .Predict(new Dictionary<string, string> { ["sex"] = "f", ["age"] = "1" })
                                    .Score
                            )
                        )
                    );
                    Assert.True(error is null or InputException, $"{error}");
                },
                cases: 2000
            );
    }
}
