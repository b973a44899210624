using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Emptor.Server.Tests.Surface;

/// <summary>One folder's use of something that another declares. Both are paths within their project.</summary>
internal sealed record FolderUse(string From, string To, string Example);

/// <summary>
/// Which folders of a project use which. The compiler binds each name, since a namespace spans several folders. A Razor
/// component is judged by the components that it shows and the models that it takes.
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
        return [.. UsesInCode(project, root).Concat(UsesInComponents(root)).DistinctBy(use => (use.From, use.To))];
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

    private static IEnumerable<FolderUse> UsesInComponents(string root)
    {
        string[] components = Directory.GetFiles(root, "*.razor", SearchOption.AllDirectories);
        var fileByType = Directory
            .GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .SelectMany(
                path => Declaration().Matches(File.ReadAllText(path)),
                (path, match) => (match.Groups[1].Value, path)
            )
            .Concat(components.Select(path => (Path.GetFileNameWithoutExtension(path), path)))
            .ToLookup(type => type.Item1, type => type.path);
        return from path in components
            from match in RazorUse().Matches(File.ReadAllText(path))
            from declared in fileByType[match.Groups[1].Value]
            select new FolderUse(
                FolderOf(path, root),
                FolderOf(declared, root),
                $"{Path.GetFileName(path)} has {match}"
            );
    }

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

    [GeneratedRegex(@"(?:<|@inherits |private )([A-Z]\w+)")]
    private static partial Regex RazorUse();

    [GeneratedRegex(@"^(?:internal|public) [a-z ]+ ([A-Z]\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
