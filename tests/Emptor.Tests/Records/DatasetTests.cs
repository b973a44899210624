namespace Emptor.Tests.Records;

public class DatasetTests
{
    private static readonly Table Digits = new(
        Column.Numbers("x", [1, 2, 3, 4, 5, 6]),
        Column.Numbers("digit", [1, 4, 8, 9, 7, double.NaN]),
        Column.Numbers("cost", [0.1, 0.2, 0.3, 0.4, 0.5, -1])
    );

    [Theory]
    [InlineData("ill", TaskKind.Binary)]
    [InlineData("stage", TaskKind.Multiclass)]
    [InlineData("bill", TaskKind.Regression)]
    public void The_task_follows_from_the_label(string label, TaskKind task) =>
        Assert.Equal(task, PeopleData(100, label).Target.Task);

    [Fact]
    public void With_both_classes_named_other_rows_are_left_out()
    {
        var data = new Dataset(
            Digits,
            new()
            {
                Label = "digit",
                Positive = ["8", "9.0"],
                Negative = ["1", "4"],
            }
        );
        Assert.Equal(["1|4", "8|9"], data.Target.Classes);
        Assert.Equal([0, 0, 1, 1], data.Encode().Records.Select(record => record.Label));
        Assert.Equal([true, false, true, false], data.RowsWhere("digit", "1", "8"));
        Assert.Equal(1, data.UnlabelledRows);
    }

    [Fact]
    public void With_one_class_named_the_rest_are_the_other()
    {
        var data = new Dataset(Digits, new() { Label = "digit", Negative = ["4"] });
        Assert.Equal(["4", "not 4"], data.Target.Classes);
        Assert.Equal([1, 0, 1, 1, 1], data.Encode().Records.Select(record => record.Label));
    }

    [Fact]
    public void A_cost_column_is_never_a_feature()
    {
        var data = new Dataset(Digits, new() { Label = "digit", CostColumn = "cost" });
        Assert.Equal(["x"], data.Encode().Schema.Features.Select(feature => feature.Name));
        Assert.Equal([0.1, 0.2, 0.3, 0.4, 0.5], data.Costs);
    }

    [Fact]
    public void Choices_that_leave_nothing_to_learn_are_refused()
    {
        Refused("no value '3'", new() { Label = "digit", Positive = ["3"] });
        Refused(
            "both positive and negative",
            new()
            {
                Label = "digit",
                Positive = ["1"],
                Negative = ["1"],
            }
        );
        Refused("listed in one class", new() { Label = "digit", Positive = ["1", "4", "7", "8", "9"] });
        Refused("needs two classes", new() { Label = "digit", Task = TaskKind.Binary });
        Refused("No column is left", new() { Label = "digit", Ignore = ["x", "cost"] });
        Refused("is -1 in row 6", new() { Label = "x", CostColumn = "cost" });

        static void Refused(string cause, DatasetOptions options) =>
            Assert.Contains(cause, Assert.Throws<InputException>(() => new Dataset(Digits, options)).Message);
    }
}
