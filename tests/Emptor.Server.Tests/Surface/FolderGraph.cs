using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Emptor.Server.Tests.Surface;

/// <summary>One folder's use of something that another declares. Both are paths within their project.</summary>
internal sealed record FolderUse(string From, string To, string Example);

/// <summary>
/// Which folders of a project use which. The compiler binds each name, since a public type keeps its namespace wherever
/// its file moves. A Razor component is judged by its <c>@using</c> lines.
/// </summary>
internal static partial class FolderGraph
{
    private static readonly string[] ImplicitUsings =
    [
        "System",
        "System.Collections.Generic",
        "System.IO",
        "System.Linq",
        "System.Net.Http",
        "System.Threading",
        "System.Threading.Tasks",
    ];

    public static List<FolderUse> Of(string project)
    {
        string root = Path.Combine(Places.Root, "src", project);
        return
        [
            .. UsesInCode(project, root).Concat(UsesInComponents(project, root)).DistinctBy(use => (use.From, use.To)),
        ];
    }

    /// <summary>
    /// The uses that lie on a cycle. Within each folder, each subfolder counts as a whole, and so do its own files.
    /// </summary>
    public static IEnumerable<FolderUse> OnCycles(IEnumerable<FolderUse> uses)
    {
        var betweenSiblings = uses.Where(use => use.From != use.To).Select(BetweenSiblings).ToList();
        var usedBy = betweenSiblings.ToLookup(use => use.From, use => use.To);
        return betweenSiblings.Where(use => Reaches(use.To, use.From, seen: []));

        bool Reaches(string from, string to, HashSet<string> seen) =>
            from == to || (seen.Add(from) && usedBy[from].Any(next => Reaches(next, to, seen)));
    }

    /// <summary>Cuts both paths off where they part. A folder's own files are written as a final dot.</summary>
    private static FolderUse BetweenSiblings(FolderUse use)
    {
        string[] from = [.. use.From.Split('/', StringSplitOptions.RemoveEmptyEntries), "."];
        string[] to = [.. use.To.Split('/', StringSplitOptions.RemoveEmptyEntries), "."];
        int length = from.AsSpan().CommonPrefixLength(to) + 1;
        return use with { From = string.Join('/', from[..length]), To = string.Join('/', to[..length]) };
    }

    private static IEnumerable<FolderUse> UsesInCode(string project, string root)
    {
        var compilation = Compile(project, root);
        foreach (var tree in compilation.SyntaxTrees.Where(tree => tree.FilePath != ""))
        {
            var model = compilation.GetSemanticModel(tree);
            foreach (var name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
            {
                var symbol = model.GetSymbolInfo(name).Symbol;
                if (symbol is not (null or INamespaceSymbol) && symbol.Locations is [{ SourceTree: { } source }, ..])
                {
                    string example = $"{Path.GetFileName(tree.FilePath)} uses {symbol.Name}";
                    yield return new FolderUse(FolderOf(tree.FilePath, root), FolderOf(source.FilePath, root), example);
                }
            }
        }
    }

    private static IEnumerable<FolderUse> UsesInComponents(string project, string root) =>
        from path in Directory.GetFiles(root, "*.razor", SearchOption.AllDirectories)
        from match in RazorUsing().Matches(File.ReadAllText(path))
        let space = match.Groups[1].Value
        where space.StartsWith(project + ".", StringComparison.Ordinal)
        let folder = space[(project.Length + 1)..].Replace('.', '/')
        select new FolderUse(FolderOf(path, root), folder, $"{Path.GetFileName(path)} uses {space}");

    private static CSharpCompilation Compile(string project, string root)
    {
        var usings = XDocument
            .Load(Path.Combine(root, $"{project}.csproj"))
            .Descendants("Using")
            .Select(element => element.Attribute("Include").Value)
            .Concat(ImplicitUsings);
        var trees = Directory
            .GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path))
            .Append(CSharpSyntaxTree.ParseText(string.Concat(usings.Select(space => $"global using {space};"))));
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) != project)
            .Select(path => MetadataReference.CreateFromFile(path));
        return CSharpCompilation.Create(project, trees, references);
    }

    private static string FolderOf(string path, string root) =>
        Path.GetDirectoryName(Path.GetRelativePath(root, path)).Replace('\\', '/');

    [GeneratedRegex(@"^@using ([\w.]+)", RegexOptions.Multiline)]
    private static partial Regex RazorUsing();
}
