namespace FastReach.Measure.Support;

/// <summary>Writes one graph of packages in each format. A package needs the next few.</summary>
internal sealed class PackageFiles(int count)
{
    public const int NeedsEach = 3;

    public static readonly (string Name, Func<PackageFiles, IEnumerable<string>> Write)[] Writers =
    [
        ("`npm`", files => files.Npm()),
        ("`yarn`, version 1", files => files.Yarn1()),
        ("`yarn`, later", files => files.Berry()),
        ("`pnpm`", files => files.Pnpm()),
        ("`cargo`", files => files.Cargo()),
        ("`uv`", files => files.Uv()),
        ("`poetry`", files => files.Poetry()),
        ("`bundler`", files => files.Bundler()),
        ("`composer`", files => files.Composer()),
        ("`maven`", files => files.Maven()),
        ("`gradle`", files => files.Gradle()),
        ("`cyclonedx`, XML", files => files.CycloneDxXml()),
        ("`spdx`, tags", files => files.SpdxTags()),
        ("`spdx`, version 3", files => files.Spdx3()),
    ];

    /// <summary>A text for each package, with something between them.</summary>
    private string Each(Func<int, string> text, string joint = "\n") =>
        string.Join(joint, Enumerable.Range(0, count).Select(text));

    /// <summary>A text for each need of a package.</summary>
    private string Needs(int package, Func<int, string> text, string joint = "") =>
        string.Join(joint, Enumerable.Range(package + 1, Math.Min(NeedsEach, count - package - 1)).Select(text));

    /// <summary>A heading and its lines, or nothing for the last package, which has no needs.</summary>
    private string Section(int package, string heading, Func<int, string> line) =>
        package + 1 < count ? heading + Needs(package, line) : "";

    /// <summary>Each package under a root, and its needs under it, in the branches of a drawn tree.</summary>
    private string Tree(string dash, Func<int, string> node)
    {
        string Branch(bool isLast) => $"{(isLast ? '\\' : '+')}{dash} ";
        string trunk = "|".PadRight(Branch(isLast: false).Length);
        return Each(p =>
            Branch(p == count - 1)
            + node(p)
            + Needs(p, n => $"\n{trunk}{Branch(n == Math.Min(p + NeedsEach, count - 1))}{node(n)}")
        );
    }

    private string[] Npm() =>
        [
            """{"name": "app", "lockfileVersion": 3, "packages": {"": {"dependencies": {"p0": "1"}},""",
            Each(
                p =>
                    $"\"node_modules/p{p}\": {{\"version\": \"1.0.0\", "
                    + $"\"dependencies\": {{{Needs(p, n => $"\"p{n}\": \"1\"", ",")}}}}}",
                ",\n"
            ),
            "}}",
        ];

    private string[] Yarn1() =>
        [
            "# yarn lockfile v1\n",
            Each(p =>
                $"p{p}@^1.0.0:\n  version \"1.0.0\"\n{Section(p, "  dependencies:\n", n => $"    p{n} \"^1.0.0\"\n")}"
            ),
        ];

    private string[] Berry() =>
        [
            "__metadata:\n  version: 8\n",
            Each(p =>
                $"\"p{p}@npm:^1.0.0\":\n  version: 1.0.0\n  resolution: \"p{p}@npm:1.0.0\"\n"
                + Section(p, "  dependencies:\n", n => $"    p{n}: \"npm:^1.0.0\"\n")
                + "  languageName: node\n  linkType: hard\n"
            ),
            "\"app@workspace:.\":\n  version: 0.0.0-use.local\n  resolution: \"app@workspace:.\"",
            "  dependencies:\n    p0: \"npm:^1.0.0\"\n  languageName: unknown\n  linkType: soft",
        ];

    private string[] Pnpm() =>
        [
            "lockfileVersion: '9.0'\nimporters:\n  .:\n    dependencies:\n      p0: {specifier: '1', version: 1.0.0}",
            "packages:",
            Each(p => $"  p{p}@1.0.0:\n    resolution: {{integrity: sha512-AAAA}}"),
            "snapshots:",
            Each(p =>
                $"  p{p}@1.0.0:{(p + 1 < count ? "" : " {}")}"
                + Section(p, "\n    dependencies:", n => $"\n      p{n}: 1.0.0")
            ),
        ];

    private string[] Cargo() =>
        [
            "version = 4",
            Each(p =>
                $"[[package]]\nname = \"p{p}\"\nversion = \"1.0.0\"\n"
                + $"dependencies = [{Needs(p, n => $"\"p{n}\"", ", ")}]"
            ),
        ];

    private string[] Uv() =>
        [
            "version = 1\nrequires-python = \">=3.9\"",
            Each(p =>
                $"[[package]]\nname = \"p{p}\"\nversion = \"1.0\"\nsource = {{ registry = \"r\" }}\n"
                + $"dependencies = [{Needs(p, n => $"{{ name = \"p{n}\" }}", ", ")}]"
            ),
        ];

    private string[] Poetry() =>
        [
            Each(p =>
                $"[[package]]\nname = \"p{p}\"\nversion = \"1.0\"\ndescription = \"\"\n"
                + Section(p, "[package.dependencies]\n", n => $"p{n} = \">=1\"\n")
            ),
            "[metadata]\nlock-version = \"2.0\"\ncontent-hash = \"0\"",
        ];

    private string[] Bundler() =>
        [
            "GEM\n  remote: r\n  specs:",
            Each(p => $"    p{p} (1.0){Needs(p, n => $"\n      p{n} (>= 1)")}"),
            "\nDEPENDENCIES\n  p0",
        ];

    private string[] Composer() =>
        [
            """{"content-hash": "0", "packages": [""",
            Each(
                p =>
                    $"{{\"name\": \"v/p{p}\", \"version\": \"1.0\", "
                    + $"\"require\": {{{Needs(p, n => $"\"v/p{n}\": \"1\"", ",")}}}}}",
                ",\n"
            ),
            "]}",
        ];

    private string[] Maven() => ["org.x:app:jar:1.0", Tree("-", p => $"org.x:p{p}:jar:1.0:compile")];

    private string[] Gradle() => ["runtimeClasspath - Runtime classpath.", Tree("---", p => $"org.x:p{p}:1.0")];

    private string[] CycloneDxXml() =>
        [
            "<bom xmlns=\"http://cyclonedx.org/schema/bom/1.5\"><components>",
            Each(p =>
                $"<component bom-ref=\"{p}\"><name>p{p}</name><version>1.0</version>"
                + $"<purl>pkg:npm/p{p}@1.0</purl></component>"
            ),
            "</components><dependencies>",
            Each(p => $"<dependency ref=\"{p}\">{Needs(p, n => $"<dependency ref=\"{n}\"/>")}</dependency>"),
            "</dependencies></bom>",
        ];

    private string[] SpdxTags() =>
        [
            "SPDXVersion: SPDX-2.3\nSPDXID: SPDXRef-DOCUMENT",
            Each(p =>
                $"PackageName: p{p}\nSPDXID: SPDXRef-{p}\nPackageVersion: 1.0"
                + Needs(p, n => $"\nRelationship: SPDXRef-{p} DEPENDS_ON SPDXRef-{n}")
            ),
        ];

    private string[] Spdx3() =>
        [
            """{"@context": "https://spdx.org/rdf/3.0.1/spdx-context.jsonld", "@graph": [""",
            Each(
                p =>
                    $"{{\"type\": \"software_Package\", \"spdxId\": \"urn:{p}\", \"name\": \"p{p}\"}},"
                    + $"{{\"type\": \"Relationship\", \"spdxId\": \"urn:r{p}\", \"relationshipType\": \"dependsOn\", "
                    + $"\"from\": \"urn:{p}\", \"to\": [{Needs(p, n => $"\"urn:{n}\"", ",")}]}}",
                ",\n"
            ),
            "]}",
        ];
}
