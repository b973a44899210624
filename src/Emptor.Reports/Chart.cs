namespace Emptor.Reports;

/// <summary>
/// A line chart. Its text is Emptor's own, except for the series' names, which the page shows beside it.
/// </summary>
internal sealed record Chart(ChartAxis X, ChartAxis Y, IReadOnlyList<ChartSeries> Series);

/// <summary>An axis.</summary>
internal sealed record ChartAxis(string Title)
{
    public bool Logarithmic { get; init; }

    /// <summary>Of an axis that is not logarithmic.</summary>
    public bool StartsAtZero { get; init; } = true;

    /// <summary>Where to put the labels, or null for round numbers.</summary>
    public IReadOnlyList<double>? Ticks { get; init; }

    /// <summary>Whether 0.25 is shown as 25%.</summary>
    public bool Percent { get; init; }
}

internal enum Stroke
{
    LineWithPoints,
    Line,
    Dashed,
    Points,
}

/// <summary>One line, in the colour with the given index.</summary>
internal sealed record ChartSeries(
    string Name,
    int Colour,
    IEnumerable<ChartPoint> Points,
    Stroke Stroke = Stroke.LineWithPoints
);

/// <summary>A point, with a bar of two standard errors to either side if one is given.</summary>
internal readonly record struct ChartPoint(double X, double Y, double? StandardError = null);
