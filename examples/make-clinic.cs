// Writes the synthetic clinic table:  dotnet run examples/make-clinic.cs > examples/clinic.csv
// No real person is in it, and its figures are no medical evidence.
#:property PublishAot=false

using System.Globalization;

const int Patients = 6000;
var random = new Random(2015);
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Console.Out.NewLine = "\n";
Console.WriteLine(
    "patient_id,age,sex,bmi,systolic_bp,fasting_glucose,hdl,triglycerides,"
        + "smoker,activity,family_history,diagnosis,asking_price"
);

for (int patient = 1; patient <= Patients; patient++)
{
    double age = Math.Clamp(52 + (14 * Normal()), 18, 90);
    bool female = Chance(0.52);
    string activity = Pick(("low", 0.35), ("moderate", 0.45), ("high", 0.2));
    string smoker = Pick(("never", 0.55), ("former", 0.27), ("current", 0.18));
    bool familyHistory = Chance(0.3);
    double bmiShift = activity switch
    {
        "low" => 1.8,
        "high" => -1.8,
        _ => 0,
    };
    double bmi = Math.Clamp(27 + bmiShift + (4.5 * Normal()), 16, 52);

    double risk =
        -1.6
        + (0.04 * (age - 52))
        + (0.15 * (bmi - 27))
        + (familyHistory ? 1 : 0)
        + (smoker == "current" ? 0.5 : 0)
        + (activity == "low" ? 0.5 : 0);
    bool ill = Chance(1 / (1 + Math.Exp(-risk)));

    double pressure = 122 + (0.4 * (age - 52)) + (0.7 * (bmi - 27)) + (ill ? 7 : 0) + (12 * Normal());
    double glucose = (ill ? 124 : 96) * Math.Exp(0.125 * Normal());
    double hdl = Math.Max(20, (female ? 60 : 50) - (ill ? 8 : 0) + (11 * Normal()));
    double triglycerides = (ill ? 170 : 118) * Math.Exp(0.4 * Normal());

    // The ill have more to lose by parting with their record, and ask about twice as much.
    double price = Math.Clamp((ill ? 8 : 4) * Math.Exp(0.6 * Normal()), 0.25, 20);

    // One patient in twelve had no blood lipids measured.
    string lipids = Chance(1 / 12.0) ? "," : $"{hdl:F0},{triglycerides:F0}";
    Console.WriteLine(
        $"P{patient:D4},{age:F0},{(female ? "female" : "male")},{bmi:F1},{pressure:F0},{glucose:F0},{lipids},"
            + $"{smoker},{activity},{(familyHistory ? "yes" : "no")},{(ill ? "diabetes" : "healthy")},{price:F2}"
    );
}

bool Chance(double probability) => random.NextDouble() < probability;

double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

string Pick(params (string Name, double Share)[] choices)
{
    double left = random.NextDouble();
    foreach (var (name, share) in choices)
    {
        left -= share;
        if (left < 0)
        {
            return name;
        }
    }

    return choices[^1].Name;
}
