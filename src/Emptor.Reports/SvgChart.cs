using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Components;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Emptor.Reports;

/// <summary>Draws a chart as SVG that scales with its page and takes the page's colours, light or dark.</summary>
internal static partial class SvgChart
{
    public const int Colours = 6;

    private const int Width = 480;
    private const int Height = 320;

    // These are numbered like the series' colours, and page.css has a variable for each: --c100 and --c101.
    private const int TextColour = 100;
    private const int GridColour = 101;

    /// <param name="chart">What to draw.</param>
    /// <param name="id">A name that no other chart on the page has.</param>
    /// <param name="description">What a screen reader says in its place.</param>
    public static MarkupString Render(Chart chart, string id, string description)
    {
        string svg = SvgExporter.ExportToString(Plot(chart), Width, Height, isDocument: false);

        string label = WebUtility.HtmlEncode(description);
        string scalingTag = $"""<svg viewBox="0 0 {Width} {Height}" role="img" aria-label="{label}">""";
        svg = OpeningTag().Replace(svg, _ => scalingTag);

        // Ids are shared by all the charts of a page.
        svg = ClipId().Replace(svg, $"{id}-clip$1");

        // A strict content security policy forbids style attributes, but allows an attribute for each property.
        svg = StyleAttribute().Replace(svg, style => ToAttributes(style.Groups[1].Value));

        svg = PlaceholderColour().Replace(svg, "var(--c$1)");
        return new MarkupString(svg);
    }

    /// <summary>
    /// OxyPlot writes literal colours. So each gets a placeholder, which then becomes a CSS variable.
    /// </summary>
    private static OxyColor Placeholder(int colour) => OxyColor.FromRgb(1, 2, (byte)colour);

    private static string ToAttributes(string style)
    {
        string[] properties = style.Split(';', StringSplitOptions.RemoveEmptyEntries);
        var attributes = properties.Select(property => property.Replace(":", "=\"", StringComparison.Ordinal) + '"');
        return string.Join(' ', attributes);
    }

    private static PlotModel Plot(Chart chart)
    {
        var plot = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "inherit",
            DefaultFontSize = 13,
            TextColor = Placeholder(TextColour),
            PlotAreaBorderThickness = new OxyThickness(0),
            PlotMargins = new OxyThickness(76, 6, 14, 42),
            Padding = new OxyThickness(2),
        };

        var points = chart.Series.SelectMany(series => series.Points).ToList();
        plot.Axes.Add(Axis(chart.X, AxisPosition.Bottom, points.ConvertAll(point => point.X)));
        plot.Axes.Add(Axis(chart.Y, AxisPosition.Left, points.ConvertAll(point => point.Y)));

        foreach (var series in chart.Series)
        {
            plot.Series.Add(Line(series));
            plot.Series.Add(ErrorBars(series));
        }

        return plot;
    }

    private static LineSeries Line(ChartSeries series)
    {
        var colour = Placeholder(series.Colour % Colours);
        bool hasMarkers = series.Stroke is Stroke.Points or Stroke.LineWithPoints;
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
            Dashes = series.Stroke == Stroke.Dashed ? [6, 5] : null,
            MarkerType = hasMarkers ? MarkerType.Circle : MarkerType.None,
            MarkerFill = colour,
            MarkerSize = 3,
        };
        line.Points.AddRange(series.Points.Select(point => new DataPoint(point.X, point.Y)));
        return line;
    }

    private static LineSeries ErrorBars(ChartSeries series)
    {
        var bars = new LineSeries
        {
            Color = Placeholder(series.Colour % Colours),
            StrokeThickness = 1,
            LineStyle = LineStyle.Solid,
        };
        foreach (var (x, y, standardError) in series.Points)
        {
            // A bar that reaches zero cannot be drawn on a logarithmic axis.
            double halfLength = 2 * (standardError ?? 0);
            if (halfLength > 0 && y > halfLength)
            {
                bars.Points.Add(new DataPoint(x, y - halfLength));
                bars.Points.Add(new DataPoint(x, y + halfLength));
                bars.Points.Add(DataPoint.Undefined);
            }
        }

        return bars;
    }

    private static Axis Axis(ChartAxis description, AxisPosition position, List<double> values)
    {
        bool isVertical = position == AxisPosition.Left;
        Axis axis = description.Logarithmic ? Logarithmic(description, values) : Linear(description, isVertical);
        axis.Position = position;
        axis.Title = description.Title;
        axis.TickStyle = TickStyle.None;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = Placeholder(GridColour);
        axis.LabelFormatter = value => Label(value, description.Percent);

        // OxyPlot measures text in a narrower font than most browsers draw it in.
        axis.AxisTitleDistance = isVertical ? (description.Percent ? 38 : 22) : 10;
        return axis;
    }

    private static LinearAxis Linear(ChartAxis description, bool isVertical) =>
        new()
        {
            Minimum = description.StartsAtZero ? 0 : double.NaN,
            MaximumPadding = 0.04,
            IntervalLength = isVertical ? 45 : 70,
        };

    private static LabelledLogarithmicAxis Logarithmic(ChartAxis description, List<double> values)
    {
        var axis = new LabelledLogarithmicAxis(description.Ticks) { MinimumPadding = 0.05, MaximumPadding = 0.05 };
        bool isTooNarrowForLabels = values.Count > 0 && values.Max() < 1.5 * values.Min();
        if (isTooNarrowForLabels)
        {
            axis.Minimum = values.Min() / 2;
            axis.Maximum = values.Max() * 2;
        }

        return axis;
    }

    private static string Label(double value, bool isPercent)
    {
        string numberFormat = Math.Abs(value) < 1e6 ? "#,0.######" : "0.##e0";
        return value.ToString(isPercent ? "0.##%" : numberFormat, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"\A.*?<svg[^>]*>", RegexOptions.Singleline)]
    private static partial Regex OpeningTag();

    [GeneratedRegex(@"clipPath(\d+)")]
    private static partial Regex ClipId();

    [GeneratedRegex("style=\"([^\"]*)\"")]
    private static partial Regex StyleAttribute();

    [GeneratedRegex(@"rgb\(1,2,(\d+)\)")]
    private static partial Regex PlaceholderColour();
}
