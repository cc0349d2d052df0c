namespace FastReach.Tests.Import.Formats.Packages;

/// <summary>Small files of uv, Poetry, Bundler, Composer, Maven and Gradle.</summary>
internal static class LockFileSamples
{
    public const string Uv = """
        version = 1
        revision = 2
        requires-python = ">=3.9"

        [[package]]
        name = "grid"
        version = "1.4"
        source = { registry = "https://index.test" }

        [[package]]
        name = "grid"
        version = "2.0"
        source = { registry = "https://index.test" }

        [[package]]
        name = "lint"
        version = "0.3"
        source = { git = "https://git.test/lint#0f" }
        dependencies = [{ name = "grid", version = "2.0", source = { registry = "https://index.test" } }]

        [[package]]
        name = "plot"
        source = { editable = "." }
        dependencies = [
            { name = "grid", version = "1.4", source = { registry = "https://index.test" } },
        ]

        [package.optional-dependencies]
        all = [{ name = "plot", extra = ["svg"] }]
        svg = [{ name = "Svg_Out" }]

        [package.dev-dependencies]
        check = [{ name = "lint" }]

        [package.metadata]
        requires-dist = [{ name = "unused" }]

        [[package]]
        name = "svg-out"
        version = "5"
        source = { registry = "https://index.test" }

        """;

    public const string Poetry = """
        [[package]]
        name = "Chart.Kit"
        version = "3.1"
        description = ""
        groups = ["main"]

        [package.dependencies]
        grid = [{version = "<2", markers = "os_name == 'nt'"}, {version = ">=3", markers = "os_name == 'java'"}]
        svg_out = {version = "*", optional = true}

        [[package]]
        name = "grid"
        version = "1.4"

        [[package]]
        name = "grid"
        version = "2.0"

        [[package]]
        name = "lint"
        version = "0.3"
        groups = ["check"]

        [package.dependencies]
        grid = "^2"

        [metadata]
        lock-version = "2.1"
        content-hash = "0f"

        """;

    public const string Bundler = """
        PATH
          remote: engines/cart
          specs:
            cart (0.1.0)
              bundler (>= 2)
              pg (~> 1.5, != 1.5.1)

        GEM
          remote: https://gems.test/
          specs:
            pg (1.6.0)
              portile (~> 2.8)
            pg (1.6.0-x86_64-linux)
            portile (2.8.0.rc1)

        PLATFORMS
          ruby

        DEPENDENCIES
          cart!
          pg (~> 1.6)

        CHECKSUMS
          pg (1.6.0) sha256=0f

        BUNDLED WITH
           2.6.2

        """;

    public const string Composer = """
        {"content-hash": "0f",
        "packages": [
          {"name": "x/mail", "version": "v1.0.0", "require-dev": {"x/unit": "*"},
            "require": {"php": "^8", "ext-intl": "*", "X/Log-Api": "^1", "x/log-impl": "^1", "x/old": "*"}},
          {"name": "x/log-api", "version": "1.0.0", "require": []},
          {"name": "x/logger", "version": "2.0.0", "provide": {"x/log-impl": "1.0", "x/log-api": "1.0"}},
          {"name": "x/new", "version": "dev-main", "replace": {"x/old": "self.version"}}],
        "packages-dev": [{"name": "x/unit", "version": "9.0.0"}]}
        """;

    /// <summary>The first branch in brackets names a version that loses later.</summary>
    public const string MavenTrees = """
        org.shop:cart:bundle:1.0
        +- org.x:http:jar:2.0:compile
        |  \- (org.x:codec:jar:1.0:compile - omitted for conflict with 1.1)
        \- org.x:codec:jar:1.2:runtime (optional)
        org.shop:site:war:1.0
        +- org.shop:cart:jar:1.0:compile
        \- org.x:unit:jar:4.0:test
           \- org.x:codec:jar:1.0:test (version managed from 0.9)

        """;

    public const string Gradle = """
        ------------------------------------------------------------
        Project ':site' - The pages
        ------------------------------------------------------------

        api - Declared. (n)
        \--- org.x:declared:1.0 (n)

        compileOnly
        No dependencies

        runtime - What it runs with.
        Download https://repo.test/http-2.0.pom
        +--- project :libs:cart
        |    \--- org.x:http:1.+ -> 2.0
        |         +--- org.x:unit:4.0 (c)
        |         \--- org.x:old:1.0 -> org.y:codec:1.2
        +--- org.x:cart:0.9 -> project :libs:cart (*)
        \--- org.x:http -> 2.0 (*)

        (*) - dependencies omitted (listed previously)

        """;

    public static string MavenLog { get; } =
        Logged($"Scanning for projects...\n--- dependency:3.8.1:tree @ cart ---\n{MavenTrees}-----\nBUILD SUCCESS");

    /// <summary>Those that the mutation runs take, by file name.</summary>
    public static (string Name, string Text)[] Files =>
        [
            ("uv.lock", Uv),
            ("poetry.lock", Poetry),
            ("Gemfile.lock", Bundler),
            ("composer.lock", Composer),
            ("maven-trees.txt", MavenTrees),
            ("maven.log", MavenLog),
            ("gradle-report.txt", Gradle),
        ];

    private static string Logged(string text) => string.Concat(text.Split('\n').Select(line => $"[INFO] {line}\n"));
}
