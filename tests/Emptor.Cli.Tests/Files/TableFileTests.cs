using System.Globalization;
using System.Text;
using Emptor.Files;
using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Records;
using Emptor.Simulation;

namespace Emptor.Cli.Tests.Files;

/// <summary>A program that uses the package gets what the tool gets.</summary>
public class TableFileTests : Scratch
{
    private static readonly Lazy<StrategyResult> Clinic = new(() => Simulate(TableFile.Read(Places.Clinic)));

    public static TheoryData<string> FormNames { get; } = [.. Forms.All.Keys.Except(["no header"])];

    private static string[][] ClinicRows => [.. File.ReadLines(Places.Clinic).Select(line => line.Split(','))];

    private static StrategyResult Simulate(Table table)
    {
        var data = new Dataset(table, new() { Label = "diagnosis" });
        var options = new SimulationOptions
        {
            Budgets = [Money.FromMajor(20)],
            Strategies = [Strategies.Paper()],
            Trials = 1,
        };
        return Simulator.Run(data, options).Results[0];
    }

    private static double[] Numbers(Table table, string name)
    {
        var column = Assert.IsAssignableFrom<NumericColumn>(table.Find(name));
        return [.. Enumerable.Range(0, table.RowCount).Select(row => column[row])];
    }

    [Fact]
    public void A_simulation_is_that_of_the_tool_and_leaves_the_identifier_out()
    {
        string command = "simulate {} --label diagnosis --budget 20 --strategy paper --trials 1 --model {} --json";
        ToolRun.Of(command, Places.Clinic, PathOf("tool.json")).Succeeded();

        var model = Clinic.Value.Model;
        Assert.DoesNotContain(model.Schema.Features, feature => feature.Name == "patient_id");
        Assert.Equal(ModelFile.Load(PathOf("tool.json")).Hypothesis.Parameters, model.Hypothesis.Parameters);
    }

    [Slow]
    [Theory]
    [MemberData(nameof(FormNames))]
    public void Each_way_to_save_a_table_gives_the_same_result(string form)
    {
        var table = TableFile.Read(Write(Forms.All[form](ClinicRows), "saved"));

        Assert.Equal(Clinic.Value.Error.Mean, Simulate(table).Error.Mean);
    }

    [Fact]
    public void Options_override_what_is_detected()
    {
        byte[] text = Encoding.Latin1.GetBytes("1,500;01/02/2024;7;é\n-999;03/02/2024;8;è\n2,000;05/02/2024;9;x\n");
        var options = new TableFileOptions
        {
            Encoding = Encoding.Latin1,
            Delimiter = ';',
            Header = false,
            Decimal = ',',
            Dates = DateOrder.DayFirst,
            Missing = ["-999"],
            Categorical = ["3"],
            SkipLast = 1,
        };

        var table = TableFile.Read(Write(text), options);

        double[] days = Numbers(table, table.Columns[1].Name);
        Assert.Equal([1.5, double.NaN], Numbers(table, table.Columns[0].Name));
        Assert.Equal(2, days[1] - days[0]);
        Assert.IsType<CategoryColumn>(table.Columns[2]);
        Assert.Equal(["è", "é"], table.Columns[3].AsCategories().Names.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_guess_is_reported()
    {
        var notices = new List<string>();

        TableFile.Read(Write("Survey of 2024\n\na,b\n1,2\n3,4\n"), new() { Notify = notices.Add });

        Assert.Contains("starts in line 3", Assert.Single(notices));
    }

    [Fact]
    public void A_cell_that_could_mean_two_things_names_the_option()
    {
        string path = Write("day,y\n01/02/2024,a\n03/04/2024,b\n");

        var error = Assert.Throws<InputException>(() => TableFile.Read(path));

        Assert.Equal(nameof(TableFileOptions.Dates), error.Setting);
    }

    [Fact]
    public void An_option_that_is_not_valid_is_named()
    {
        var bad = new Dictionary<string, TableFileOptions>
        {
            ["InputFormat"] = new() { InputFormat = "spss" },
            ["Delimiter"] = new() { Delimiter = '"' },
            ["Decimal"] = new() { Decimal = ';' },
            ["Dates"] = new() { Dates = (DateOrder)9 },
            ["SkipFirst"] = new() { SkipFirst = -1 },
            ["SkipLast"] = new() { SkipLast = -1 },
            ["Numeric"] = new() { Numeric = ["absent"] },
        };

        foreach (var (setting, options) in bad)
        {
            var error = Assert.Throws<InputException>(() => TableFile.Read(Places.Clinic, options));
            Assert.Equal(setting, error.Setting);
        }
    }

    [Fact]
    public void A_dash_is_a_file_s_name_and_not_standard_input() =>
        Assert.Contains("-", Assert.Throws<InputException>(() => TableFile.Read("-")).Message);

    [Fact]
    public void The_program_s_culture_changes_nothing()
    {
        var original = CultureInfo.CurrentCulture;
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        commas.NumberFormat.NumberGroupSeparator = ".";
        commas.NumberFormat.NegativeSign = "−";
        CultureInfo.CurrentCulture = commas;
        try
        {
            Assert.Equal([1.5, -2.25], Numbers(TableFile.Read(Write("x,y\n1.5,a\n-2.25,b\n")), "x"));
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    [Fact]
    public void Gzip_data_is_read_to_the_end_of_its_last_member_or_refused()
    {
        byte[] first = SyntheticIdx.Gzip(Encoding.UTF8.GetBytes("x,y\n1,a\n"));
        byte[] second = SyntheticIdx.Gzip(Encoding.UTF8.GetBytes("2,b\n3,a\n"));

        Assert.Equal([1, 2, 3], Numbers(TableFile.Read(Write([.. first, .. second])), "x"));
        Assert.Throws<InputException>(() => TableFile.Read(Write([.. first, .. second[..^4]])));
    }

    [Theory]
    [InlineData("model.json", '{')]
    [InlineData("model.ONNX", '\x08')]
    public void A_saved_model_predicts_as_before(string name, char firstByte)
    {
        var table = TableFile.Read(Places.Clinic);
        var model = Clinic.Value.Model;

        ModelFile.Save(model, PathOf(name));

        Assert.Equal((byte)firstByte, File.ReadAllBytes(PathOf(name))[0]);
        Assert.Equal(Scores(model, table), Scores(ModelFile.Load(PathOf(name)), table));
    }

    [Fact]
    public void A_model_predicts_for_a_table_in_which_a_numeric_column_is_empty()
    {
        string[][] rows = ClinicRows[..3];
        int bmi = Array.IndexOf(rows[0], "bmi");
        rows[1][bmi] = "";
        rows[2][bmi] = "";
        string path = Write(string.Join('\n', rows.Select(row => string.Join(',', row))));
        var model = Clinic.Value.Model;
        var records = rows[1..].Select(row => rows[0].Zip(row).ToDictionary());

        // The two sum a score's terms in different orders, in single precision.
        Assert.Equal(
            records.Select(record => model.Predict(record).Score),
            Scores(model, TableFile.Read(path)),
            (expected, actual) => Math.Abs(expected - actual) < 1e-5
        );
    }

    [Fact]
    public void A_path_that_cannot_hold_or_give_a_model_is_refused()
    {
        Assert.Throws<InputException>(() => ModelFile.Save(Clinic.Value.Model, PathOf("absent/model.json")));
        Assert.Contains("clinic.csv", Assert.Throws<InputException>(() => ModelFile.Load(Places.Clinic)).Message);
    }

    private static IEnumerable<double> Scores(Model model, Table table) =>
        model.Predict(table).Select(prediction => prediction.Score);
}
