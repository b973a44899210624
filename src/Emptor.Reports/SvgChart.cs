using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Emptor.Reports;

/// <summary>Draws a chart as SVG that scales with its page and takes the page's colours, light or dark.</summary>
internal static partial class SvgChart
{
    public const int Colours = 6;
    private const int Width = 480,
        Height = 320;

    // OxyPlot writes literal colours, so each role gets a stand-in, rgb(1,2,role), which then becomes a CSS variable.
    private const byte Ink = 100,
        Grid = 101;

    public static Html Render(Chart chart, string id, string description)
    {
        var model = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "inherit",
            DefaultFontSize = 13,
            TextColor = Role(Ink),
            PlotAreaBorderThickness = new OxyThickness(0),
            PlotMargins = new OxyThickness(76, 6, 14, 42),
            Padding = new OxyThickness(2),
        };
        var points = chart.Series.SelectMany(series => series.Points).ToList();
        model.Axes.Add(Axis(chart.X, AxisPosition.Bottom, points.ConvertAll(point => point.X)));
        model.Axes.Add(Axis(chart.Y, AxisPosition.Left, points.ConvertAll(point => point.Y)));
        foreach (var series in chart.Series)
        {
            AddSeries(model, series);
        }

        string svg = SvgExporter.ExportToString(model, Width, Height, isDocument: false);
        svg = OpeningTag()
            .Replace(svg, _ =>
                $"""<svg viewBox="0 0 {Width} {Height}" role="img" aria-label="{WebUtility.HtmlEncode(description)}">"""
            );

        // Ids are shared by all the charts of a page.
        svg = ClipId().Replace(svg, $"{id}-clip$1");

        // A strict content security policy forbids style attributes, and allows the same properties as attributes of their own.
        svg = Style()
            .Replace(svg, style =>
                string.Join(
                    ' ',
                    style
                        .Groups[1]
                        .Value.Split(';', StringSplitOptions.RemoveEmptyEntries)
                        .Select(property => property.Replace(":", "=\"", StringComparison.Ordinal) + '"')
                )
            );
        var markup = Html.None;
        markup.AppendLiteral(StandIn().Replace(svg, match => $"var(--c{match.Groups[1].Value})"));
        return markup;
    }

    private static OxyColor Role(int role) => OxyColor.FromRgb(1, 2, (byte)role);

    private static void AddSeries(PlotModel model, ChartSeries series)
    {
        var colour = Role(series.Colour % Colours);
        var line = new LineSeries
        {
            Color = colour,
            StrokeThickness = 2,
            LineStyle = series.Stroke switch
            {
                Stroke.Dashed => LineStyle.Dash,
                Stroke.Points => LineStyle.None,
                _ => LineStyle.Solid,
            },
            MarkerType = series.Stroke is Stroke.Points or Stroke.LineWithPoints ? MarkerType.Circle : MarkerType.None,
            Dashes = series.Stroke == Stroke.Dashed ? [6, 5] : null,
            MarkerFill = colour,
            MarkerSize = 3,
        };
        var bars = new LineSeries
        {
            Color = colour,
            StrokeThickness = 1,
            LineStyle = LineStyle.Solid,
        };
        foreach (var (x, y, error) in series.Points)
        {
            line.Points.Add(new DataPoint(x, y));
            if (error > 0 && y > 2 * error)
            {
                bars.Points.AddRange([
                    new(x, y - (2 * error.Value)),
                    new(x, y + (2 * error.Value)),
                    DataPoint.Undefined,
                ]);
            }
        }

        model.Series.Add(line);
        model.Series.Add(bars);
    }

    private static Axis Axis(ChartAxis description, AxisPosition position, List<double> values)
    {
        Axis axis = description.Logarithmic
            ? new MarkedLogarithmicAxis(description.Ticks) { MinimumPadding = 0.05, MaximumPadding = 0.05 }
            : new LinearAxis
            {
                Minimum = 0,
                MaximumPadding = 0.04,
                IntervalLength = position == AxisPosition.Left ? 45 : 70,
            };
        if (description.Logarithmic && values.Count > 0 && values.Max() < 1.5 * values.Min())
        {
            (axis.Minimum, axis.Maximum) = (values.Min() / 2, values.Max() * 2);
        }

        axis.Position = position;
        axis.Title = description.Title;
        axis.TickStyle = TickStyle.None;

        // OxyPlot measures text in a narrower font than most browsers draw it in.
        axis.AxisTitleDistance = position == AxisPosition.Left ? 22 : 10;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = Role(Grid);
        axis.LabelFormatter = value =>
            description.Percent
                ? value.ToString("0.##%", CultureInfo.InvariantCulture)
                : value.ToString(Math.Abs(value) < 1e6 ? "#,0.######" : "0.##e0", CultureInfo.InvariantCulture);
        return axis;
    }

    [GeneratedRegex(@"\A.*?<svg[^>]*>", RegexOptions.Singleline)]
    private static partial Regex OpeningTag();

    [GeneratedRegex(@"clipPath(\d+)")]
    private static partial Regex ClipId();

    [GeneratedRegex("style=\"([^\"]*)\"")]
    private static partial Regex Style();

    [GeneratedRegex(@"rgb\(1,2,(\d+)\)")]
    private static partial Regex StandIn();

    /// <summary>Labels given values, or else 1, 2 and 5 in each decade; OxyPlot would label only the decades.</summary>
    private sealed class MarkedLogarithmicAxis(IReadOnlyList<double>? ticks) : LogarithmicAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        )
        {
            int[] marks =
                ActualMaximum > 1000 * ActualMinimum ? [1]
                : ActualMaximum > 4 * ActualMinimum ? [1, 2, 5]
                : [1, 2, 3, 4, 5, 6, 7, 8, 9];
            var round = Enumerable.Range(-9, 25).SelectMany(power => marks.Select(mark => mark * Math.Pow(10, power)));
            majorLabelValues = majorTickValues = [
                .. (ticks ?? round).Where(value => value >= ActualMinimum && value <= ActualMaximum),
            ];
            minorTickValues = [];
        }
    }
}
