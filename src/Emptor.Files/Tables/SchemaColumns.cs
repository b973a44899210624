namespace Emptor.Files.Tables;

/// <summary>Types a file's columns as an existing schema has them: to predict, or to sell a record.</summary>
internal static class SchemaColumns
{
    /// <summary>
    /// A column is far out if over one value in so many is clipped. By Chebyshev's inequality, at most a sixteenth of
    /// any column lies beyond four of its own deviations.
    /// </summary>
    private const int FarOutRatio = 8;

    /// <summary>The columns that a model needs, found by name and read as it read them in training.</summary>
    public static Table ToTable(this SourceTable source, Schema schema, Action<Notice> notify)
    {
        string[] names = [.. schema.Features.Select(feature => feature.Name)];
        var byName = FindAll(source, names, user: "model");
        string[] empty = Array.FindAll(names, name => byName[name].Missing == source.RowCount);
        if (empty.Length > 0)
        {
            notify(new Notice($"No row has a value in {Phrase.List(empty)}, which the model uses."));
        }

        if (source.BlankRows > 0)
        {
            string message =
                $"The file has {Phrase.Count(source.BlankRows, "blank row")} among its data, with no prediction, "
                + "so the output does not line up with its lines.";
            notify(new Notice(message));
        }

        var table = new Table(schema.Features.Select(Typed));
        ReportFarOut(schema, table, notify);
        return table;

        Column Typed(Feature feature) =>
            feature switch
            {
                CategoryFeature known => AsCategories(byName[feature.Name], known, notify),
                ChoicesFeature known => AsChoices(byName[feature.Name], known, notify),
                TextFeature => byName[feature.Name].AsText(),
                _ => AsNumbers(byName[feature.Name], feature.Kind, source.RowCount),
            };
    }

    /// <summary>
    /// One row as a seller sends it: the schema's columns only, checked, with numbers in their plain spelling.
    /// </summary>
    public static Dictionary<string, string?> ToRecord(
        this SourceTable source,
        Schema schema,
        int row,
        bool hasLabel = true
    )
    {
        var encoder = schema.Encoder;
        string[] names = [.. encoder.Columns.SkipLast(hasLabel ? 0 : 1)];
        var byName = FindAll(source, names, user: "record");
        Dictionary<string, string?> record = [];
        foreach (var (index, name) in names.Index())
        {
            record.Add(name, schema.Spelling.Respell(index, PlainCell(byName[name], row, encoder, index)));
        }

        try
        {
            if (hasLabel)
            {
                schema.Encode(record);
            }

            return record;
        }
        catch (InputException error)
        {
            throw new InputException($"In {source.Locate(row)}: {error.Message}");
        }
    }

    /// <summary>The rows of a data set made from this table, each as <see cref="ToRecord"/> gives it.</summary>
    public static IEnumerable<Dictionary<string, string?>> ToRecords(this SourceTable source, Dataset data)
    {
        var (schema, _) = data.Encode();
        return data.TableRows.Select(row => source.ToRecord(schema, row));
    }

    private static string? PlainCell(SourceColumn column, int row, RecordEncoder encoder, int index)
    {
        string text = column.Text(row);
        var kind = encoder.KindOf(index);
        if (kind == CellKind.Text)
        {
            return text.Length > 0 ? text : null;
        }

        if (column.IsMissing(row) && !encoder.Knows(index, text))
        {
            return null;
        }

        if (kind == CellKind.Choices)
        {
            return ChoicesColumn.Join(ChoiceDetection.Split(text, ChoicesColumn.Separator));
        }

        return column.ReadAs(kind)?.Number(row) is { } number ? NumericColumn.Write(number, kind) : text;
    }

    private static Dictionary<string, SourceColumn> FindAll(
        SourceTable source,
        IReadOnlyList<string> names,
        string user
    )
    {
        return names.ToDictionary(name => name, name => source.Named(name) ?? throw Lacking());

        InputException Lacking()
        {
            string lacking = Phrase.List(names.Where(name => source.Named(name) is null));
            return new($"The {user} needs {lacking}, but the columns are {Phrase.List(source.ColumnNames)}.");
        }
    }

    private static NumericColumn AsNumbers(SourceColumn column, CellKind needed, int rows)
    {
        bool isEmpty = column.Missing == rows;
        var fitting = isEmpty ? column : column.ReadAs(needed);
        return fitting?.AsNumbers()
            ?? throw new InputException(
                $"The model needs {SourceColumn.InWords(needed)} in {Phrase.Quote(column.Name)}, "
                    + "and that is not what it holds."
            );
    }

    private static CategoryColumn AsCategories(SourceColumn column, CategoryFeature feature, Action<Notice> notify)
    {
        var categories = column.AsCategories(feature.Categories);
        var known = new Spellings(feature.Categories);
        ReportUnseen([.. categories.Names.Where(name => known.Find(name) is null)], feature, notify);
        return categories;
    }

    private static ChoicesColumn AsChoices(SourceColumn column, ChoicesFeature feature, Action<Notice> notify)
    {
        var choices = column.AsChoices(hasKnownOptions: true);
        var known = new Spellings(feature.Options);
        var chosen = choices.AsCategories().Names.SelectMany(answer => ChoicesFeature.Read(answer, known));
        ReportUnseen(
            [.. chosen.Where(one => one.Position is null).Select(one => one.Option).Distinct()],
            feature,
            notify
        );
        return choices;
    }

    private static void ReportUnseen(string[] unseen, Feature feature, Action<Notice> notify)
    {
        if (unseen.Length > 0)
        {
            string message =
                $"The model has not seen {Phrase.List(unseen)} in {Phrase.Quote(feature.Name)}, "
                + "and predicts those rows from the other columns.";
            notify(new Notice(message));
        }
    }

    private static void ReportFarOut(Schema schema, Table table, Action<Notice> notify)
    {
        var numbers = schema.Features.OfType<NumberFeature>();
        var farOut = numbers.Where(feature => IsFarOut(feature, table.Find(feature.Name))).ToList();
        if (farOut.Count > 0)
        {
            string names = Phrase.List(farOut.Select(feature => feature.Name));
            string message =
                $"Many values in {names} lie far outside what the model learnt from, and are clipped. Check the unit.";
            notify(new Notice(message));
        }
    }

    private static bool IsFarOut(NumberFeature feature, Column column)
    {
        if (column is not NumberColumn numbers)
        {
            return false;
        }

        long clipped = 0;
        for (int row = 0; row < numbers.Length; row++)
        {
            double scaled = feature.Standardize(numbers[row]);
            clipped += scaled < feature.Min || scaled > feature.Max ? 1 : 0;
        }

        return clipped * FarOutRatio > numbers.Length;
    }
}
