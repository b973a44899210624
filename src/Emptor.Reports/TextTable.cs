namespace Emptor.Reports;

/// <summary>A table for people, on a page or in a terminal.</summary>
/// <param name="Headings">The columns' headings.</param>
/// <param name="Rows">The cells, as plain text.</param>
/// <param name="TextColumns">How many columns align left. The rest are numbers, and align right.</param>
internal sealed record TextTable(
    IReadOnlyList<string> Headings,
    IEnumerable<IEnumerable<string>> Rows,
    int TextColumns = 1
);
