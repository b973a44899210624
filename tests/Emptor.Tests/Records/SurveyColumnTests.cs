namespace Emptor.Tests.Records;

/// <summary>Times of day, select-all questions, ordered answers, and other spellings of a category.</summary>
public class SurveyColumnTests
{
    private static Schema SchemaOf(Column column)
    {
        var label = Column.Numbers("y", Enumerable.Range(0, column.Length).Select(row => row % 2.0));
        return new Dataset(new Table(column, label), new() { Label = "y" }).Encode().Schema;
    }

    private static float[] Encode(Schema schema, string cell) =>
        schema.Encode(new Dictionary<string, string> { ["x"] = cell, ["y"] = "1" }).Features.ToArray();

    [Fact]
    public void Bedtimes_on_both_sides_of_midnight_lie_in_a_row()
    {
        var schema = SchemaOf(Column.Times("x", [new(23, 0), new(1, 0), new(23, 0), new(1, 0)]));

        Assert.Equal(
            [-1, 0, 0.5f, 2],
            new[] { "23:00", "00:00", "00:30:00", "02:00" }.Select(time => Encode(schema, time)[0])
        );
        Assert.Contains("07:30", Assert.Throws<InputException>(() => Encode(schema, "25:00")).Message);
    }

    [Fact]
    public void Each_chosen_option_sets_a_feature_and_an_unknown_one_is_refused()
    {
        var schema = SchemaOf(
            Column.Choices(
                "x",
                [
                    ["bus", "bike"],
                    ["car"],
                    [],
                    ["Bus"],
                ]
            )
        );

        Assert.Equal([1, 0, 1, 0], Encode(schema, "CAR; bike;bike"));
        Assert.Equal([0, 0, 0, 1], Encode(schema, null));
        Assert.Equal(Math.Sqrt(3), schema.MaxNorm, 1e-9);
        Assert.Contains("semicolons", Assert.Throws<InputException>(() => Encode(schema, "bike,bus")).Message);
        Assert.Throws<InputException>(() =>
            Column.Choices(
                "x",
                [
                    ["a;b"],
                ]
            )
        );
    }

    [Theory]
    [InlineData("Strongly disagree|Disagree|Neutral|Agree|Don't know", 4)]
    [InlineData("Under 18|18–29|30–59|60+", 4)]
    [InlineData("Not at all important|Slightly important|Very important|Extremely important", 4)]
    [InlineData("Very unhappy|Unhappy|Neither happy nor unhappy|Somewhat happy|Very happy", 5)]
    [InlineData("(0,5]|(5,10]|(10,20]", 3)]
    [InlineData("0-500 m|1-5 km|500 m-1 km", 0)]
    [InlineData("blue|green|red", 0)]
    [InlineData("00501|02134|10002", 0)]
    [InlineData("agree|disagree", 0)]
    public void Answers_on_a_scale_keep_its_order(string inOrder, int onScale)
    {
        var feature = (CategoryFeature)SchemaOf(Column.Categories("x", inOrder.Split('|').Reverse())).Features[0];

        Assert.Equal((inOrder, onScale), (string.Join('|', feature.Categories), feature.Ordered));
    }

    [Fact]
    public void A_given_scale_keeps_the_answers_that_the_pilot_lacks()
    {
        var column = Column.OrderedCategories("x", ["ja", "egal", "nein"], scale: ["nein", "teils", "ja"]);
        var feature = (CategoryFeature)SchemaOf(column).Features[0];

        Assert.Equal(("nein|teils|ja|egal", 3), (string.Join('|', feature.Categories), feature.Ordered));
        Assert.Throws<InputException>(() => Column.OrderedCategories("x", ["a"], ["a", "A"]));
    }

    [Theory]
    [InlineData("Bern|Zürich", "Zu\u0308rich", 1)]
    [InlineData("False|True", "0.0", 0)]
    [InlineData("no|yes", "WAHR", 1)]
    [InlineData("02134|10002", "2134", 0)]
    [InlineData("Zürich|Zu\u0308rich", "Zu\u0308rich", 1)]
    [InlineData("1|2|3", "yes", null)]
    [InlineData("01|001", "1", null)]
    [InlineData("Bern|Zürich", "Zurich", null)]
    [InlineData("9007199254740993|5", "9007199254740992", null)]
    public void Another_spelling_is_found_only_where_it_can_mean_one_name(string names, string text, int? found) =>
        Assert.Equal(found, new Spellings(names.Split('|')).Find(text));

    [Fact]
    public void The_unicode_forms_of_a_category_are_one() =>
        Assert.Equal(
            ["Bern", "Zürich"],
            Column.Categories("x", ["Zürich", "Zu\u0308rich", "Zürich", "Bern"]).AsCategories().Names
        );
}
