using static FastReach.Tests.Import.Formats.Packages.LockFileSamples;
using VersionConstraint = FastReach.Import.Formats.Packages.Python.VersionConstraint;

namespace FastReach.Tests.Import.Formats.Packages;

public sealed class LockFileTests : IDisposable
{
    private const string UvGraph =
        "lint>grid@2.0[runtime] plot>grid@1.4[runtime] plot>lint[dev] plot>svg-out[optional]";
    private const string BundlerGraph = "cart>bundler cart>pg pg>portile shop>cart shop>pg";
    private const string GradleGraph = "cart>http[runtime] http>codec[runtime] site>cart[runtime] site>http[runtime]";
    private const string MavenGraph =
        "cart>codec@1.2[runtime] cart>http[compile] http>codec@1.2[compile] "
        + "site>cart[compile] site>unit[test] unit>codec@1.0[test]";
    private const string Rule = "------------------------------\n";

    private readonly Folder _folder = new();

    public LockFileTests() => Directory.CreateDirectory(_folder["shop"]);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Uv, UvGraph)]
    [InlineData(Bundler, BundlerGraph)]
    [InlineData(MavenTrees, MavenGraph)]
    [InlineData(Gradle, GradleGraph)]
    public void IsKnownByItsContentWithAnyLineEnding(string text, string graph)
    {
        foreach (string ending in (string[])["\n", "\r\n", "\r", " \n"])
            Read(text.ReplaceLineEndings(ending)).IsPlainly(graph);
    }

    [Fact]
    public void AUvWorkspaceWhoseRootIsNoPackageGetsOne() =>
        Read($"{Uv.Replace("editable = \".\"", "editable = \"plot\"")}[manifest]\nmembers = [\"plot\"]\n")
            .IsPlainly($"{UvGraph} shop>plot[runtime]");

    [Theory]
    [InlineData("[project]\nname = 'A_B'\ndependencies = ['chart-kit[x] (>=3)']\n[dependency-groups]\nt = ['lint']")]
    [InlineData(
        "[tool.poetry]\nname = 'a.b'\ndependencies = {python = '*', chart_kit = '3.1'}\ndev-dependencies.lint = '*'"
    )]
    [InlineData(
        "[project]\nname = 'a-b'\ndependencies = []\n[tool.poetry]\ndependencies.chart-kit = '*'\n"
            + "group.t.dependencies.lint = {git = 'x'}"
    )]
    public void PoetrysRootComesFromPyproject(string manifest)
    {
        _folder.Write("shop/pyproject.toml", manifest);
        Read(Poetry)
            .IsPlainly("a-b>chart-kit[runtime] a-b>lint[dev] chart-kit>grid@1.4[runtime] lint>grid@2.0[runtime]");
    }

    [Fact]
    public void PoetrysRootIsGuessedWhereNoFileTellsOfAProject()
    {
        _folder.Write("shop/pyproject.toml", "[tool.other]\nwidth = 80\n");
        var guessed = Read(Poetry);
        guessed.Says("pyproject.toml");
        Assert.EndsWith("shop>chart-kit[runtime] shop>lint[dev]", guessed.Graph);
        Assert.Empty(Read(Poetry, "--format poetry").Warnings);
    }

    [Fact]
    public void AnOldPoetryFileIsKnownByItsKeysInAlphabeticalOrder() =>
        Read("[[package]]\ndescription = \"\"\nname = \"a\"\nversion = \"1\"\n[metadata]\ncontent-hash = \"0f\"\n")
            .Says("--format poetry");

    [Theory]
    [InlineData("*", "1.0", "")]
    [InlineData("^1.2", "1.2 1.9.9", "1.1 2.0")]
    [InlineData("^0.2.1", "0.2.5", "0.2.0 0.3")]
    [InlineData("~1.2", "1.2.7", "1.3")]
    [InlineData("~=1.2", "1.9", "1.1 2")]
    [InlineData(">=1.2,<1.10 || >=3", "1.9 3.1", "1.10 2")]
    [InlineData(">= 1, != 1.5.*", "1.4 1.6", "1.5 1.5.2")]
    [InlineData("==2.1", "2.1.0 2.1+cpu", "2.1.1 2.1rc1 2.1.post1")]
    [InlineData("2.1+cpu", "2.1+cpu", "2.1 2.1+cu118")]
    [InlineData("<2", "1.9", "2.0rc1 2")]
    [InlineData(">2", "2.0.1", "2 2.0.post1")]
    [InlineData(">2.0b2,<=2.0", "2.0b10 2.0rc1 2.0", "2.0a3 2.0b2 2.0.dev1 2.0.post1")]
    public void AConstraintAllowsWhatPoetryDoes(string constraint, string allowed, string others) =>
        Assert.Equal(
            allowed,
            string.Join(
                ' ',
                $"{allowed} {others}".Trim().Split(' ').Where(version => VersionConstraint.Allows(constraint, version))
            )
        );

    [Fact]
    public void ComposerFollowsReplaceAndProvideOnlyWhereNoPackageHasTheName()
    {
        const string Inner = "x/mail>x/log-api[runtime] x/mail>x/logger[runtime] x/mail>x/new[runtime]";
        var guessed = Read(Composer);
        guessed.Says("composer.json");
        Assert.Equal($"shop>x/mail[runtime] shop>x/unit[dev] {Inner}", guessed.Graph);

        _folder.Write(
            "shop/composer.json",
            """
            {"name": "my/shop", "replace": {"x/shim": "*"}, "require": {"x/mail": "*", "x/shim": "*"},
              "require-dev": {"x/unit": "*"}}
            """
        );
        Read(Composer.Replace(", \"x/log-impl\": \"^1\"", ""))
            .IsPlainly(
                "my/shop>x/mail[runtime] my/shop>x/unit[dev] x/logger x/mail>x/log-api[runtime] x/mail>x/new[runtime]"
            );
    }

    [Theory]
    [InlineData("[INFO] ")]
    [InlineData("\e[0m\e[0m[\e[1;34mINFO\e[m] ")]
    [InlineData("12:00:01,250 [main] [INFO] ")]
    public void MavensLogIsReadHoweverItsLevelIsWritten(string level) =>
        Read(MavenLog.Replace("[INFO] ", level)).IsPlainly(MavenGraph);

    [Fact]
    public void ATreeIsFoundBelowALongLog()
    {
        static string Downloads(int count) => string.Concat(Enumerable.Repeat("Downloading a.pom\n", count));
        Read(Downloads(1000) + MavenLog).IsPlainly(MavenGraph);
        Read(Downloads(1000) + Gradle).IsPlainly(GradleGraph);
        Read($"\e[0m[INFO] Scanning for projects...\n{Downloads(5000)}{MavenLog}").IsPlainly(MavenGraph);
        Read($"> Configure project :\n{Downloads(5000)}{Gradle}").IsPlainly(GradleGraph);
    }

    [Theory]
    [InlineData("project :shop", "shop>:shop[c]")]
    [InlineData("project ':my lib'", "shop>my lib[c]")]
    [InlineData("project :included:", "shop>included[c]")]
    [InlineData(":flat:", "shop>flat[c]")]
    [InlineData("project :a:core\n     \\--- project :b:core", "a/core>b/core[c] shop>a/core[c]")]
    [InlineData("project :a\n     \\--- root project :", "a>shop[c] shop>a[c]")]
    [InlineData("project :a\nd\n\\--- project :b", "shop>a[c] shop>b[d]")]
    public void GradlesProjectsAndConfigurationsStayApart(string branches, string graph) =>
        Read($"{Rule}Root project 'shop'\n{Rule}\nc\n\\--- {branches}\n").IsPlainly(graph);

    [Theory]
    [InlineData(Uv, "{ name = \"lint\" }", "{ name = \"gone\" }", "gone")]
    [InlineData(Poetry, "^2", "^7", "grid ^7")]
    [InlineData(Bundler, "cart!", "gone", "gone")]
    [InlineData(Composer, "\"x/old\": \"*\"", "\"x/gone\": \"*\"", "x/gone")]
    [InlineData(Gradle, "http -> 2.0 (*)", "gone:1 FAILED", "org.x:gone:1")]
    public void ANeedThatResolvesToNothingIsCounted(string text, string part, string replacement, string name) =>
        Read(text.Replace(part, replacement))
            .Says($"kept 1 package that the file refers to and does not define, such as \"{name}\"");

    [Theory]
    [InlineData(Uv, "version = 1\n", "version = 2\n", "line 1: the lock file has version \"2\"")]
    [InlineData(Poetry, "\"2.1\"", "\"3.0\"", "newer")]
    [InlineData(Uv, "[[package]]", "[[distribution]]", "uv lock")]
    [InlineData(Bundler, "    portile (2.8.0", "\tportile (2.8.0", "line 14")]
    [InlineData(MavenTrees, "\\- org.x:unit", "   org.x:unit", "-Dtokens")]
    [InlineData(MavenTrees, "org.shop:site:war:1.0\n", "", "line 5: the line hangs from nothing")]
    [InlineData(MavenTrees, "org.shop:cart:bundle:1.0\n", "", "line 1: the line hangs from nothing")]
    [InlineData(MavenTrees, "org.shop:site:war:1.0", "[INFO] BUILD FAILURE", "line 5: the build failed")]
    [InlineData(Gradle, "(*) -", "BUILD FAILED", "the build failed")]
    [InlineData(Gradle, "runtime - What it runs with.\n", "", "no configuration")]
    public void ADamagedFileIsRefused(string text, string part, string replacement, string words)
    {
        string format = text == MavenTrees ? "--format maven" : "";
        Read(text.Replace(part, replacement), format).Refuses("input", words);
    }

    [Theory]
    [InlineData(PackageSamples.Cargo, "version = ", "cargo")]
    [InlineData(Uv, ">=3.9\"\n", "uv")]
    [InlineData(Uv, "version = \"1.4\"\n", "uv")]
    [InlineData(Uv, "{ name = \"Svg", "uv")]
    [InlineData(Poetry, "grid = \"^2\"\n", "poetry")]
    [InlineData(Bundler, "PLATFORMS\n", "bundler")]
    [InlineData(Bundler, "pg (~> 1.6", "bundler")]
    [InlineData(MavenTrees, "conflict with 1.1)\n", "maven")]
    [InlineData(MavenTrees, "4.0:te", "maven")]
    [InlineData(Gradle, "org.y:codec:1.2\n", "gradle")]
    [InlineData(Gradle, "(*)\n\\--- org.x:ht", "gradle")]
    public void AFileThatIsCutShortIsRefused(string text, string end, string format) =>
        Read(UpTo(text, end), $"--format {format}").Refuses("input", "cut short");

    [Fact]
    public void OtherCutsShowToo()
    {
        Read(UpTo(MavenLog, "from 0.9)\n")).Refuses("before BUILD SUCCESS");
        Read(UpTo(Composer, "x/logger")).Refuses("line 6", "cut off");
        Read(UpTo(Uv, "index.test\" }\n")).Says("cut short. Give --format uv");
        _folder.Read("Cargo.lock", "version = 4\n").Refuses("cut short");
        _folder.Read("Gemfile.lock", "\n").Refuses("Gemfile.lock", "empty");
    }

    [Fact]
    public void AMergeConflictIsRefusedOnAnyLine()
    {
        foreach (var (_, text) in Files)
        {
            string[] lines = text.Split('\n');
            for (int line = 1; line < lines.Length; line++)
                Read(string.Join('\n', [.. lines[..line], "<<<<<<< HEAD", .. lines[line..]])).Refuses("merge conflict");
        }
    }

    [Theory]
    [InlineData("g:a:jar:1 g:b:jar:2\ng:b:jar:2 g:c:jar:3\n", "g:a:jar:1>g:b:jar:2 g:b:jar:2>g:c:jar:3")]
    [InlineData("GEM PATH\nPATH GIT\n", "GEM>PATH PATH>GIT")]
    [InlineData("module a\na b\n", "a>b module>a")]
    [InlineData("x.test/a x.test/b@v1.0.0\n", "x.test/a>x.test/b@v1.0.0")]
    public void AnEdgeListOfPackagesStaysOne(string text, string graph) => Read(text).IsPlainly(graph);

    [Theory]
    [InlineData("module x.test/a\n", "go mod graph")]
    [InlineData("// Old.\nmodule x.test/a\n\nrequire x.test/b v1.0.0\n", "go mod graph")]
    [InlineData("x.test/b v1.0.0/go.mod h1:AA=\n", "go mod graph")]
    [InlineData("# Generated.\ng:a:1=runtime,test\nempty=\n", "gradle dependencies")]
    [InlineData("<Project Sdk=\"x\" />\n", "dotnet restore")]
    [InlineData("[INFO] Scanning for projects...\n[INFO] BUILD SUCCESS\n", "mvn dependency:tree")]
    [InlineData("> Task :build\n\nBUILD SUCCESSFUL in 1s\n", "gradle dependencies")]
    public void AFileWithNoResolvedGraphIsRefusedWithItsCommand(string text, string command) =>
        Read(text).Refuses("input", command);

    [Fact]
    public void AFolderStandsForItsOneLockFile()
    {
        string[] shop = [_folder["shop"]];
        Reader.Of(shop).Refuses("shop", "no lock file");
        _folder.Write("shop/Shop.csproj", "");
        Reader.Of(shop).Refuses("Shop.csproj", "dotnet restore");
        _folder.Write("shop/Gemfile", "");
        Reader.Of(shop).Refuses("Gemfile", "bundle lock");
        _folder.Write("shop/Gemfile.lock", Bundler);
        Reader.Of(shop).IsPlainly(BundlerGraph);
        _folder.Write("shop/uv.lock", Uv);
        Reader.Of(shop).Refuses("Gemfile.lock", "uv.lock");
        Reader.Of(shop, "--format uv").IsPlainly(UvGraph);
        Reader.Of(shop, "--format cargo").Refuses("nothing that the cargo format reads");
    }

    [Fact]
    public void AnErrorInASideFileNamesThatFile()
    {
        _folder.Write("shop/pyproject.toml", "[project]\ndependencies = ['>=1']\n");
        Read(Poetry).Refuses("pyproject.toml, line 2", "PEP 508");
    }

    private static string UpTo(string text, string end) =>
        text[..(text.IndexOf(end, StringComparison.Ordinal) + end.Length)];

    private Reader Read(string text, string options = "") => _folder.Read("shop/input", text, options);
}
