using Emptor.Files.Formats.Variables;

namespace Emptor.Files.Formats.Stata;

/// <summary>Reads the sections of a .dta file that describe its variables. They come in a fixed order.</summary>
internal sealed class StataSections(ByteReader file, StataRelease release, FileTexts texts)
{
    private const int LabelNamePadding = 3;

    public List<StataField> ReadFields(int count)
    {
        var types = ReadList("variable_types", count, release.TypeSize);
        var names = ReadList("varnames", count, release.NameSize);
        ReadList("sortlist", count + 1, release.VariableNumberSize);
        var formats = ReadList("formats", count, release.FormatSize);
        var labelSets = ReadList("value_label_names", count, release.NameSize);
        var labels = ReadList("variable_labels", count, release.VariableLabelSize);
        SkipCharacteristics();

        List<StataField> fields = [];
        for (int i = 0; i < count; i++)
        {
            var (type, size) = StataField.TypeOf(file.Unsigned(types[i]), release, file);
            var field = new StataField(type, size, Text(names[i]), Text(formats[i])) { LabelSet = Text(labelSets[i]) };
            field.Variable.Label = Text(labels[i]);
            fields.Add(field);
        }

        return fields;
    }

    /// <summary>Moves past the rows, and gives the position of the first.</summary>
    public long SkipRows(long count, int size)
    {
        release.Expect(file, "<data>");
        long start = file.Position;
        file.Require(count, size);
        file.Skip(count * size);
        release.Expect(file, "</data>");
        return start;
    }

    public void ReadValueLabels(List<StataField> fields)
    {
        var users = fields.Where(field => field.IsNumeric).ToLookup(field => field.LabelSet);
        release.Expect(file, "<value_labels>");
        while (release.HasTags ? file.TrySkip("<lbl>") : file.Remaining > 0)
        {
            int length = file.ReadInt32();
            string name = Text(file.ReadBytes(release.NameSize));
            file.Skip(LabelNamePadding);
            var labels = ReadLabelSet(file.Over(file.ReadBytes(length)));
            release.Expect(file, "</lbl>");
            if (name.Length == 0)
            {
                continue;
            }

            foreach (var field in users[name])
            {
                texts.AddLabels(field.Variable, labels);
            }
        }

        release.Expect(file, "</value_labels></stata_dta>");
    }

    private string Text(ReadOnlySpan<byte> field) => texts.Keep(StataField.UpToZero(field));

    /// <summary>Reads a section that has one item of a fixed size for each variable.</summary>
    private byte[][] ReadList(string tag, int count, int size)
    {
        release.Expect(file, $"<{tag}>");
        byte[] items = file.ReadBytes((long)count * size);
        release.Expect(file, $"</{tag}>");
        return [.. items.Chunk(size)];
    }

    private void SkipCharacteristics()
    {
        if (!release.HasTags)
        {
            // Each has a type and a length, and the list ends with both zero.
            while (file.ReadUnsigned(sizeof(byte)) != 0)
            {
                file.Skip(file.ReadInt32());
            }

            if (file.ReadInt32() != 0)
            {
                throw file.Damaged("the start of its data is not marked");
            }

            return;
        }

        release.Expect(file, "<characteristics>");
        while (file.TrySkip("<ch>"))
        {
            file.Skip(file.ReadInt32());
            release.Expect(file, "</ch>");
        }

        release.Expect(file, "</characteristics>");
    }

    /// <summary>A set has the offsets of its labels, then their codes, then all their text.</summary>
    private Dictionary<Value, string> ReadLabelSet(ByteReader set)
    {
        int count = set.ReadInt32();
        int textLength = set.ReadInt32();
        var offsets = set.Over(set.ReadBytes((long)count * sizeof(int)));
        var codes = set.Over(set.ReadBytes((long)count * sizeof(int)));
        byte[] text = set.ReadBytes(textLength);

        Dictionary<Value, string> labels = [];
        long usedLength = 0;
        for (int i = 0; i < count; i++)
        {
            // Labels that overlap could make a small file fill the memory.
            int offset = offsets.ReadInt32();
            if (offset < 0 || offset > textLength || usedLength > textLength)
            {
                throw file.Damaged("a value label is out of place");
            }

            var label = StataField.UpToZero(text.AsSpan(offset));
            usedLength += label.Length;
            labels.TryAdd(StataField.ValueOfLong(codes.ReadInt32()), texts.Keep(label));
        }

        return labels;
    }
}
