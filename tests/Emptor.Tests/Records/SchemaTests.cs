namespace Emptor.Tests.Records;

public class SchemaTests
{
    private static Dataset With(Column feature) =>
        new(
            new Table(feature, Column.Numbers("y", Enumerable.Range(0, feature.Length).Select(i => i % 2.0))),
            new() { Label = "y" }
        );

    private static float[] Encode(Schema schema, string x) =>
        schema.Encode(new Dictionary<string, string> { ["X"] = x, ["y"] = "1.0" }).Features.ToArray();

    [Fact]
    public void Numbers_are_standardised_and_clipped_at_four_deviations()
    {
        var (schema, _) = With(Column.Numbers("x", [8, 12, 8, 12])).Encode();
        Assert.Equal([1.5f], Encode(schema, "13"));
        Assert.Equal([4f], Encode(schema, "1e300"));
        Assert.Equal([0f], Encode(schema, null));
        Assert.Equal(4, schema.MaxNorm);
    }

    [Fact]
    public void A_missing_number_is_the_mean_with_a_flag()
    {
        var (_, records) = With(Column.Numbers("x", [8, 12, double.NaN])).Encode();
        Assert.Equal(
            [
                [-1, 0],
                [1, 0],
                [0, 1],
            ],
            records.Select(record => record.Features.ToArray())
        );
    }

    [Fact]
    public void Categories_ignore_case_and_spaces_and_an_unseen_one_is_zero()
    {
        var (schema, _) = With(Column.Categories("x", ["red", "Blue", " RED ", null])).Encode();
        Assert.Equal([1, 0, 0], Encode(schema, "blue"));
        Assert.Equal([0, 1, 0], Encode(schema, "Red"));
        Assert.Equal([0, 0, 1], Encode(schema, ""));
        Assert.Equal([0, 0, 0], Encode(schema, "green"));
    }

    [Fact]
    public void A_wide_table_is_stored_sparsely_with_the_same_values()
    {
        var (_, records) = With(Column.Categories("x", Enumerable.Range(10, 30).Select(i => $"c{i}"))).Encode();
        Assert.All(records.Index(), row =>
            Assert.Equal(Enumerable.Range(0, 30).Select(i => i == row.Index ? 1f : 0), row.Item.Features.ToArray())
        );
    }

    [Theory]
    [InlineData(1e9)]
    [InlineData(1e308)]
    public void One_huge_value_does_not_flatten_its_column(double huge)
    {
        var (schema, _) = With(
                Column.Numbers("x", [huge, .. Enumerable.Range(0, 100).Select(i => i % 2 == 0 ? 8.0 : 12)])
            )
            .Encode();
        Assert.Equal([1f], Encode(schema, "12"));
    }

    [Fact]
    public void Constant_and_empty_columns_give_finite_features()
    {
        Assert.Equal([0f], With(Column.Numbers("x", [0.1, 0.1, 0.1])).Encode().Records[0].Features.ToArray());
        Assert.Equal(
            [0, 1],
            With(Column.Numbers("x", [double.NaN, double.NaN])).Encode().Records[0].Features.ToArray()
        );
        Assert.Equal([1f], With(Column.Categories("x", [null, null])).Encode().Records[0].Features.ToArray());
    }

    [Fact]
    public void Scaling_and_categories_come_from_the_pilot_rows_alone()
    {
        var (numbers, _) = With(Column.Numbers("x", [8, 12, 500, double.NaN])).Encode([0, 1]);
        var (categories, _) = With(Column.Categories("x", ["a", "b", "c", "d"])).Encode([0, 1]);
        Assert.Equal([1f], Encode(numbers, "12"));
        Assert.Equal([0, 0], Encode(categories, "c"));
    }

    [Fact]
    public void A_bad_record_is_refused_by_its_field()
    {
        var (schema, _) = With(Column.Numbers("x", [8, 12])).Encode();
        Assert.Contains(
            "'x' must be a number, not 'NaN'",
            Assert.Throws<InputException>(() => Encode(schema, "NaN")).Message
        );
        Assert.Contains(
            "no column 'x'",
            Assert.Throws<InputException>(() => schema.Encode(new Dictionary<string, string> { ["y"] = "1" })).Message
        );
        Assert.Contains(
            "'7' is not a value of the label",
            Assert
                .Throws<InputException>(() =>
                    schema.Encode(new Dictionary<string, string> { ["x"] = "1", ["y"] = "7" })
                )
                .Message
        );
    }
}
