using Emptor.Campaigns;
using Emptor.Campaigns.Settings;
using Emptor.Files.Input;
using Emptor.Files.Reading;
using Emptor.Files.Tables;
using Emptor.Learning;
using Emptor.Pricing;

namespace Emptor.Cli.Demo;

/// <summary>The demo's market: the synthetic clinic table, split into a pilot, sellers, and rows that only measure the model.</summary>
internal sealed class Clinic
{
    private const string FileName = "clinic.csv",
        Label = "diagnosis",
        CostColumn = "asking_price";
    private const int PilotRows = 500,
        Sellers = 3_000;

    private readonly CampaignFile _file;
    private readonly List<Patient> _tests;

    public Clinic()
    {
        using var reader = new StreamReader(
            typeof(Clinic).Assembly.GetManifestResourceStream(FileName) ?? throw new InvalidOperationException()
        );
        string[] lines = reader.ReadToEnd().Split('\n');
        var pilot = Read(lines[..(1 + PilotRows)])
            .ToDataset(
                new()
                {
                    Label = Label,
                    Positive = ["diabetes"],
                    Ignore = [CostColumn],
                },
                _ => { }
            );
        _file = CampaignFile.FromPilot(pilot, Money.FromMajor(1_000), Money.FromMajor(20), Sellers);

        var (table, schema) = (Read(lines), new CampaignSettings(_file).Schema);
        var (ids, costs) = (table.Columns[0], table.Find(CostColumn, null).AsNumbers());
        var patients = Enumerable
            .Range(PilotRows, table.RowCount - PilotRows)
            .Select(row => new Patient(ids.Text(row), table.ToRecord(schema, row), Money.Covering(costs[row])))
            .ToList();
        (Patients, _tests) = (patients[..Sellers], patients[Sellers..]);
    }

    public IReadOnlyList<Patient> Patients { get; }

    /// <summary>What every record would cost at its seller's own price.</summary>
    public Money AskingTotal => Money.FromMicros(Patients.Sum(patient => patient.Cost.Micros));

    public double GuessingError =>
        1 - ((double)_tests.CountBy(patient => patient.Record[Label] ?? "").Max(group => group.Value) / _tests.Count);

    public CampaignFile Campaign(Protocol protocol, int spareArrivals) =>
        _file with
        {
            Name = "Diabetes screening study",
            Buyer = "Example Clinic",
            Purpose =
                "We are building a model that flags diabetes early, from the measurements of a routine check-up. This is a demonstration, so make up your answers.",
            Consent =
                "Example Clinic may keep the answers that I sell, and use them to train and test its model. I can ask it to erase them at any time, and I keep the payment.",
            Protocol = CampaignJson.Name(protocol),
            Arrivals = Sellers + spareArrivals,
            Questions = new(_file.Questions)
            {
                ["age"] = "Age in years",
                ["bmi"] = "Body mass index",
                ["systolic_bp"] = "Systolic blood pressure (mmHg)",
                ["fasting_glucose"] = "Fasting glucose (mg/dL)",
                ["hdl"] = "HDL cholesterol (mg/dL)",
                ["triglycerides"] = "Triglycerides (mg/dL)",
                ["smoker"] = "Do you smoke?",
                ["activity"] = "How active are you?",
                ["family_history"] = "Does diabetes run in your family?",
            },
        };

    public double ErrorOf(Model model) =>
        _tests.Average(patient => model.Predict(patient.Record).Class == patient.Record[Label] ? 0.0 : 1.0);

    private static SourceTable Read(string[] lines) =>
        TableReader.Read(
            new InputFile(FileName, System.Text.Encoding.UTF8.GetBytes(string.Join('\n', lines))),
            new ReadOptions()
        );
}

internal sealed record Patient(string Id, Dictionary<string, string?> Record, Money Cost);
