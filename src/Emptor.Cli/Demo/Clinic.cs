using System.Text;
using Emptor.Campaigns.Kinds.Records;
using Emptor.Estimates;
using Emptor.Files.Reading;
using Emptor.Files.Tables;
using Emptor.Learning;

namespace Emptor.Cli.Demo;

/// <summary>
/// The demo's market: the synthetic clinic table, split into a pilot, sellers, and rows that only measure the model.
/// </summary>
internal sealed class Clinic
{
    private const string FileName = "clinic.csv";
    private const string Label = "diagnosis";
    private const string Ill = "diabetes";
    private const string CostColumn = "asking_price";
    private const int PilotRows = 500;
    private const int Sellers = 3_000;

    private readonly RecordCampaignFile _file;
    private readonly List<Patient> _testPatients;

    public Clinic()
    {
        string[] lines = ReadLines();
        var options = new DatasetOptions
        {
            Label = Label,
            Positive = [Ill],
            Ignore = [CostColumn],
        };
        var pilot = Parse(lines[..(1 + PilotRows)]).ToDataset(options, notify: _ => { });
        _file = RecordCampaignFile.FromPilot(pilot, Money.FromMajor(1_000), Money.FromMajor(20), Sellers);

        Schema = new RecordSettings(_file).Schema;
        var others = PatientsAfterPilot(Parse(lines), Schema).ToList();
        Patients = others[..Sellers];
        _testPatients = others[Sellers..];
    }

    public Schema Schema { get; }

    public IReadOnlyList<Patient> Patients { get; }

    /// <summary>What every record would cost at its seller's own price.</summary>
    public Money AskingTotal => Money.FromMicros(Patients.Sum(patient => patient.Cost.Micros));

    public double GuessingError
    {
        get
        {
            int commonest = _testPatients.CountBy(patient => patient.Record[Label] ?? "").Max(group => group.Value);
            return 1 - ((double)commonest / _testPatients.Count);
        }
    }

    /// <summary>The share of the sellers who are ill.</summary>
    public double TrueShare => ShareIll(Patients);

    /// <summary>
    /// That share among those who would sell at the highest flat price that a budget can pay them all.
    /// </summary>
    public double ShareAtAFlatPrice(Money budget) =>
        ShareIll(
            Patients
                .OrderBy(patient => patient.Cost)
                .TakeWhile((patient, cheaper) => patient.Cost.Times(cheaper + 1) <= budget)
        );

    public RecordCampaignFile CampaignForShare(Protocol protocol, int spareArrivals) =>
        Campaign(protocol, spareArrivals).ForNumber(Quantity.Share(Label, Ill)) with
        {
            Name = "Diabetes survey",
            Purpose = "We want to know how common diabetes is. This is a demonstration, so make up your answers.",
            Consent =
                "Example Clinic may keep the answers that I sell, and publish statistics from them. "
                + "I can ask it to erase them at any time, and I keep the payment.",
            Budget = Money.FromMajor(4_000),
        };

    public RecordCampaignFile Campaign(Protocol protocol, int spareArrivals) =>
        _file with
        {
            Name = "Diabetes screening study",
            Buyer = "Example Clinic",
            Purpose =
                "We are building a model that flags diabetes early, from the measurements of a routine check-up. "
                + "This is a demonstration, so make up your answers.",
            Consent =
                "Example Clinic may keep the answers that I sell, and use them to train and test its model. "
                + "I can ask it to erase them at any time, and I keep the payment.",
            Contact = "study@clinic.example",
            Protocol = CampaignJson.Name(protocol),
            Arrivals = Sellers + spareArrivals,
            Questions = new(_file.Questions)
            {
                ["age"] = "How old are you?",
                ["bmi"] = "What is your body mass index?",
                ["systolic_bp"] = "What is your systolic blood pressure?",
                ["fasting_glucose"] = "What is your fasting blood glucose?",
                ["hdl"] = "What is your HDL cholesterol?",
                ["triglycerides"] = "What are your triglycerides?",
                ["smoker"] = "Do you smoke?",
                ["activity"] = "How active are you?",
                ["family_history"] = "Does diabetes run in your family?",
                ["diagnosis"] = "What has your doctor found?",
            },
            Form = new(_file.Form ?? [])
            {
                ["age"] = new() { Step = "About you", Unit = "years" },
                ["bmi"] = new()
                {
                    Unit = "kg/m²",
                    Help = "Your weight in kilograms, over the square of your height in metres.",
                },
                ["systolic_bp"] = new()
                {
                    Step = "Your last check-up",
                    Unit = "mmHg",
                    Help = "The higher of the two numbers.",
                },
                ["fasting_glucose"] = new() { Unit = "mg/dL" },
                ["hdl"] = new() { Unit = "mg/dL" },
                ["triglycerides"] = new() { Unit = "mg/dL" },
                ["smoker"] = new() { Step = "Your life and health", Order = ["never", "former", "current"] },
            },
        };

    public double ErrorOf(Model model) =>
        _testPatients.Average(patient => model.Predict(patient.Record).Class == patient.Record[Label] ? 0.0 : 1.0);

    private static double ShareIll(IEnumerable<Patient> patients) =>
        patients.Average(patient => patient.Record[Label] == Ill ? 1.0 : 0);

    private static string[] ReadLines()
    {
        var resource = typeof(Clinic).Assembly.GetManifestResourceStream(FileName);
        using var reader = new StreamReader(resource ?? throw new InvalidOperationException("No clinic table."));
        return reader.ReadToEnd().Split('\n');
    }

    private static SourceTable Parse(string[] lines)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(string.Join('\n', lines));
        return TableReader.Read(new InputFile(FileName, bytes), new ReadOptions());
    }

    private static IEnumerable<Patient> PatientsAfterPilot(SourceTable table, Schema schema)
    {
        var ids = table.Columns[0];
        var costs = table.Find(CostColumn, setting: null).AsNumbers();
        for (int row = PilotRows; row < table.RowCount; row++)
        {
            yield return new Patient(ids.Text(row), table.ToRecord(schema, row), Money.Covering(costs[row]));
        }
    }
}

internal sealed record Patient(string Id, Dictionary<string, string?> Record, Money Cost);
