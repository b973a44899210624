// Removes from an assembly's XML docs every member that other assemblies cannot see.
// Its arguments are the assembly, and a file that lists the assemblies that it references.
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

string assemblyPath = args[0];
var references = File.ReadLines(args[1]).Prepend(assemblyPath).Select(path => MetadataReference.CreateFromFile(path));
var compilation = CSharpCompilation.Create("Outside", references: references);

string docsPath = Path.ChangeExtension(assemblyPath, ".xml");
var docs = XDocument.Load(docsPath);
docs.Descendants("member").Where(member => !IsVisible(SymbolOf(member))).Remove();
docs.Save(docsPath);

ISymbol? SymbolOf(XElement member) =>
    DocumentationCommentId.GetFirstSymbolForDeclarationId((string?)member.Attribute("name") ?? "", compilation);

static bool IsVisible(ISymbol? symbol)
{
    bool isVisibleInItsType =
        symbol?.DeclaredAccessibility
        is Accessibility.Public
            or Accessibility.Protected
            or Accessibility.ProtectedOrInternal;
    return isVisibleInItsType && (symbol?.ContainingType is not { } outer || IsVisible(outer));
}
