namespace FastReach.Tests.Import.Formats.Packages;

public sealed class BillTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(BillSamples.CycloneDxXml, "@ui/menu>icons shop>@ui/menu shop>pay")]
    [InlineData(BillSamples.GitHub, "app>log[DEPENDS_ON] app>tap[DEV_TOOL_OF]")]
    [InlineData(BillSamples.Spdx3, "shop>@ui/menu[dependsOn] shop>tap[dependsOn:test] tap>flaw[affects]")]
    [InlineData(
        BillSamples.SpdxTags,
        "@ui/menu>menu.js[CONTAINS] SPDXRef-DOCUMENT>shop[DESCRIBES] loose.txt shop>@ui/menu[PREREQUISITE_FOR] "
            + "shop>main.c[CONTAINS]"
    )]
    [InlineData(
        BillSamples.Twins,
        "io (maven classifier=tests)>io (maven) io (maven)>yaml (gem) shop>@types/yaml "
            + "shop>io (maven classifier=tests) shop>yaml (npm)"
    )]
    public void EachFormIsKnownByItsContent(string text, string graph) => _folder.Read("input", text).IsPlainly(graph);

    [Theory]
    [InlineData("yaml", "yaml@2", true)]
    [InlineData("io", "yaml", true)]
    [InlineData("g:io", "pkg:gem/yaml@2", true)]
    [InlineData("io", "pkg:npm/yaml@2", false)]
    [InlineData("pkg:maven/g/io@1?classifier=tests", "pkg:maven/g/io@1?type=jar", true)]
    [InlineData("pkg:maven/g/io@1", "pkg:maven/g/io@1?classifier=tests", false)]
    public void TwinsAnswerToTheirPlainNameAndTheirUrls(string from, string to, bool reaches) =>
        Assert.Equal(reaches ? 0 : 1, Folder.Run("reach", _folder.Write("b.json", BillSamples.Twins), from, to).Status);

    [Theory]
    [InlineData("pkg:pypi/a-b@1", "pkg:PyPI/A.b@1", "a-b")]
    [InlineData("pkg:maven/g/a-b@1", "pkg:maven/g/a-b@1?type=jar", "a-b")]
    [InlineData("pkg:deb/d/a-b@1+2?x=1&y=2", "pkg:deb/d/a-b@1%2B2?Y=2&x=1", "a-b")]
    [InlineData("pkg:npm/a-b@1", "pkg:npm/a-b", "a-b")]
    [InlineData("pkg:npm/a-b@1", "pkg:npm/A-b@1", "A-b a-b")]
    [InlineData("unknown", "unknown", "a-b alias")]
    public void EqualUrlsAreOneNode(string first, string second, string graph)
    {
        string text = Bill(Component("alias", second), Component("a-b", first));
        _folder.Read("b.json", text, "--format cyclonedx").IsPlainly(graph);
    }

    [Fact]
    public void AReferenceWithTwoUrlsGetsAWarning()
    {
        static string Entry(string url) => $$"""{"bom-ref": "r", "name": "yaml", "purl": "{{url}}"}""";
        _folder.Read("b.json", Bill(Entry("pkg:npm/yaml@1"), Entry("pkg:gem/yaml@1"))).Says("another package URL");
        Assert.DoesNotContain(
            "URL",
            _folder.Read("b.json", Bill(Entry("pkg:npm/yaml@1"), Entry("pkg:npm/yaml@1"))).Said
        );
    }

    [Fact]
    public void AnNpmAliasStandsForItsPackage()
    {
        string text = Bill(Component("@ui/old", "pkg:npm/menu@1"));
        _folder.Read("b.json", text, "--format cyclonedx").IsPlainly("menu");
        Folder.Run("reach", _folder["b.json"], "@ui/old", "menu").Succeeds();
    }

    [Fact]
    public void FilesMeetByUrlsAndNotAcrossEcosystems()
    {
        string[] files =
        [
            _folder.Write("1.json", Bill(Component("a", "pkg:npm/a@1"))),
            _folder.Write("2.json", Bill(Component("a", "pkg:gem/a@1"))),
            _folder.Write("3.json", Bill(Component("alias", "pkg:gem/a@1"))),
        ];
        var read = Reader.Of(files, "--names id");
        read.Says("renamed 1 package");
        Assert.Equal("a@1 a@1 (gem)", read.Graph);
    }

    [Theory]
    [InlineData(
        "a>b",
        "DEPENDS_ON DESCENDANT_OF COPY_OF VARIANT_OF GENERATED_FROM FILE_MODIFIED descendantOf patchedBy"
    )]
    [InlineData("b>a", "GENERATES PATCH_APPLIED PATCH_FOR FILE_ADDED ANCESTOR_OF generates hasOutput copiedTo")]
    public void EachTypeHasItsOwnDirection(string edge, string types)
    {
        foreach (string type in types.Split(' '))
            _folder.Read("input", Tags($"a {type} b")).IsPlainly($"{edge}[{type}]");
    }

    [Fact]
    public void AnUnknownTypeIsKeptAsWrittenWithAWarning()
    {
        var read = _folder.Read("input", Tags("a FRIEND_OF b"));
        read.Says("FRIEND_OF");
        Assert.Equal("a>b[FRIEND_OF]", read.Graph);
        _folder.Read("input", Tags("a FRIEND_OF b"), "--format spdx").IsPlainly("a>b[FRIEND_OF]");
    }

    [Theory]
    [InlineData(BillSamples.Twins, "{\"ref\": \"0\"", "{\"ref\": \"2\"", "shop")]
    [InlineData(BillSamples.CycloneDxXml, "<dependency ref=\"0\"", "<dependency ref=\"3\"", "shop")]
    [InlineData(BillSamples.Spdx3, "\"from\": \"u:0\"", "\"from\": \"u:1\"", "shop")]
    [InlineData(BillSamples.SpdxTags, "DESCRIBES SPDXRef-shop", "DESCRIBES SPDXRef-loose", "loose.txt")]
    public void ARootThatNoDependencyMentionsIsNamed(string text, string sound, string changed, string root) =>
        Assert.Matches($"about .{root}., which no", _folder.Read("input", text.Replace(sound, changed)).Said);

    [Theory]
    [InlineData(BillSamples.Twins)]
    [InlineData(BillSamples.CycloneDxXml)]
    [InlineData(BillSamples.SpdxTags)]
    [InlineData(BillSamples.Spdx3)]
    [InlineData(BillSamples.NuGetProjects)]
    public void TheMarksOfAConflictAreNamed(string text)
    {
        var lines = text.Split('\n').ToList();
        lines.Insert(3, "<<<<<<< ours");
        _folder.Read("input", string.Join('\n', lines)).Refuses("line 4", "merge conflict");
    }

    [Theory]
    [InlineData(BillSamples.CycloneDxXml, "<services>", "cut off")]
    [InlineData(BillSamples.Spdx3, "Vulnerability", "cut off")]
    [InlineData(BillSamples.SpdxTags, "</text>", "cut short")]
    [InlineData(BillSamples.SpdxTags, "SPDXID: SPDXRef-main", "cut short")]
    [InlineData(BillSamples.SpdxTags, "PackageName: menu", "cut short")]
    [InlineData(BillSamples.SpdxTags, "REQUISITE_FOR", "cut short")]
    public void ACutIsNamed(string text, string firstLost, string words) =>
        _folder.Read("input", text[..text.IndexOf(firstLost, StringComparison.Ordinal)]).Refuses("line ", words);

    [Theory]
    [InlineData(BillSamples.Twins, "\"metadata\"", "\"specVersion\": \"2.0\", \"metadata\"")]
    [InlineData(BillSamples.CycloneDxXml, "schema/bom/1", "schema/bom/2")]
    [InlineData(BillSamples.Spdx3, "\"3.0.1\"", "\"4.0.0\"")]
    [InlineData(BillSamples.SpdxTags, "SPDX-2.3", "SPDX-3.0")]
    [InlineData(BillSamples.NuGetProjects, "\"version\": 2", "\"version\": 4")]
    [InlineData(PackageSamples.NuGetAssets, "\"version\": 3", "\"version\": 5")]
    public void ANewerVersionIsRefused(string text, string known, string newer) =>
        _folder.Read("input", text.Replace(known, newer)).Refuses("newer than");

    [Theory]
    [InlineData("", "App>Shop.Core[net48] App>Shop.Core[net8.0-windows7.0] ")]
    [InlineData("Condition=\"'$(TargetFramework)' != 'net48'\"", "App>Shop.Core[net8.0-windows7.0] ")]
    [InlineData("Condition=\" '$(TargetFramework)'=='net8.0-windows' \"", "App>Shop.Core[net8.0-windows7.0] ")]
    [InlineData("Condition=\"'$(TargetFramework)' == 'net8.0'\"", "")]
    [InlineData("ReferenceOutputAssembly=\"false\"", "")]
    public void TheProjectFileTellsWhichProjectsAreDirect(string attribute, string direct) =>
        ReadBesideProject(attribute)
            .IsPlainly(
                $"App>Data[net48] App>Data[net8.0-windows7.0] {direct}"
                    + "Data>Shop.Core[net48] Data>Shop.Core[net8.0-windows7.0]"
            );

    [Fact]
    public void ProjectsThatMayBeDirectAreNamed()
    {
        _folder.Read("packages.lock.json", BillSamples.NuGetProjects).Says("Shop.Core");
        ReadBesideProject("Condition=\"'$(Full)' == 'true'\"").Says("leaves that to MSBuild");
    }

    [Fact]
    public void ProjectsMeetInAnyLetterCaseWithOrWithoutVersions()
    {
        const string Assets = """
            {"version": 3, "targets": {"net48": {"Log/1.0.0": {}}},
              "projectFileDependencyGroups": {".NETFramework,Version=v4.8": ["Log >= 1.0.0"]},
              "project": {"version": "2.0.0", "restore": {"projectName": "Data"}}}
            """;
        const string Lock = """{"version": 1, "dependencies": {"net48": {"data": {"type": "Project"}}}}""";
        Directory.CreateDirectory(_folder["App"]);
        Reader
            .Of([_folder.Write("assets.json", Assets), _folder.Write("App/packages.lock.json", Lock)], "--names id")
            .IsPlainly("App>Data@2.0.0[net48] Data@2.0.0>Log@1.0.0[net48]");
    }

    [Fact]
    public void AnAliasOfAFrameworkIsItsLabel()
    {
        Directory.CreateDirectory(_folder["App"]);
        _folder.Read("App/packages.lock.json", BillSamples.NuGetAliases).IsPlainly("App>Log[desk]");
        Assert.Equal(1, Folder.Run("reach", _folder["App"], "App", "Log", "--label", "web").Status);
    }

    [Fact]
    public void ALockedPackageOfNoKnownTypeIsRefused() =>
        _folder.Read("input", PackageSamples.NuGetLock.Replace("Direct", "")).Refuses("line 2", "no known type");

    private static string Component(string name, string url) =>
        $$"""{"name": "{{name}}", "version": "1", "purl": "{{url}}"}""";

    private static string Bill(params string[] components) =>
        $$"""{"bomFormat": "CycloneDX", "components": [{{string.Join(',', components)}}]}""";

    private static string Tags(string relationship) =>
        $"SPDXVersion: SPDX-2.3\nPackageName: a\nSPDXID: a\nPackageName: b\nSPDXID: b\nRelationship: {relationship}\n";

    private Reader ReadBesideProject(string attribute)
    {
        Directory.CreateDirectory(_folder["src"]);
        _folder.Write(
            "Core.csproj",
            "<Project><PropertyGroup><PackageId>Shop.Core</PackageId></PropertyGroup></Project>"
        );
        _folder.Write(
            "src/App.csproj",
            $"""
            <Project><ItemGroup>
              <ProjectReference Include="..\Data.csproj"/><ProjectReference Include="..\Core.csproj" {attribute}/>
            </ItemGroup></Project>
            """
        );
        return _folder.Read("src/packages.lock.json", BillSamples.NuGetProjects);
    }
}
