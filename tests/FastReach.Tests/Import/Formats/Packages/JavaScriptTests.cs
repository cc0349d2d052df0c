using System.Text.Json;

namespace FastReach.Tests.Import.Formats.Packages;

public sealed class JavaScriptTests : IDisposable
{
    private const string Shop = """{"name": "shop", "dependencies": {"@shop/cart": "^1.0.0"}}""";
    private const string Cart =
        "@shop/cart>bell[optional] @shop/cart>coin@1.1.0[runtime] @shop/cart>coin@2.2.0[runtime]";

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("a/*", "a/x a/y1")]
    [InlineData("./a/*/ /b", "a/x a/y1 b")]
    [InlineData("{a,b/{c,d}}/x", "a/x b/c/x")]
    [InlineData("a/y{0..2}", "a/y1")]
    [InlineData("a/[w-x] a/.*", "a/.z a/x")]
    [InlineData("a/[!x][[:digit:]]", "a/y1")]
    [InlineData("a/?", "a/x")]
    [InlineData("**/x", "a/x b/c/x")]
    [InlineData("b/**", "b b/c/x")]
    [InlineData("@(a|q)/+(y|1)", "a/y1")]
    [InlineData("a/!(x)", "a/y1")]
    [InlineData("!a/x a/*", "a/y1")]
    [InlineData("** !a/* a/x", "a/x a/y1 b b/c/x")]
    [InlineData(@"!!a\\x", "a/x")]
    public void WorkspacesAreFoundAsNpmFindsThem(string globs, string expected)
    {
        string[] folders = ["a/.z", "a/x", "a/y1", "b", "b/c/x"];
        var packages = new Dictionary<string, object> { [""] = new { name = "top", workspaces = globs.Split(' ') } };
        foreach (string folder in folders)
        {
            packages[folder] = new { name = folder };
            packages[$"node_modules/{folder.Replace('/', '-')}"] = new { resolved = folder, link = true };
        }

        string graph = Read(JsonSerializer.Serialize(new { lockfileVersion = 3, packages })).Graph!;
        Assert.Equal(expected.Split(' '), folders.Where(folder => graph.Contains($"top>{folder}[")));
    }

    [Fact]
    public void BracesThatMultiplyAreRefused() =>
        Read(JavaScriptSamples.NpmWorkspaces.Replace("{apps,libs}", "{1..999}{1..999}")).Refuses("too many choices");

    [Fact]
    public void NpmHasOneEdgeAName() =>
        Read(JavaScriptSamples.NpmWorkspaces).IsPlainly("old shop>till[runtime] till>ink[dev]");

    [Fact]
    public void AWorkspaceIsNeitherItsRootNorARegistrysPackage() =>
        Read(
                """
                {"lockfileVersion": 3, "packages": {
                  "": {"name": "kit", "workspaces": ["libs/*"]},
                  "libs/kit": {"dependencies": {"ink": "1"}},
                  "libs/ink": {"version": "1.0.0"},
                  "libs/kit/node_modules/ink": {"version": "1.0.0"},
                  "node_modules/ink": {"resolved": "libs/ink", "link": true},
                  "node_modules/kit": {"resolved": "libs/kit", "link": true}}}
                """
            )
            .IsPlainly("kit>libs/ink[runtime] kit>libs/kit[runtime] libs/kit>ink[runtime]");

    [Fact]
    public void AFolderOutsideTheRootDoesNotSeeItsModules() =>
        Read(
                """
                {"name": "shop", "lockfileVersion": 3, "packages": {
                  "../kit": {"dependencies": {"ink": "1"}}, "node_modules/ink": {"version": "1.0.0"}}}
                """
            )
            .Says("kept 1 ");

    [Fact]
    public void NpmVersion1TakesItsWorkspacesFromPackageJson()
    {
        Manifest("", """{"name": "shop", "workspaces": {"packages": ["apps/*"]}}""");
        Manifest("apps/till", """{"name": "till", "devDependencies": {"ink": "2"}}""");
        Read(
                """
                {"name": "shop", "lockfileVersion": 1, "dependencies": {"ink": {"version": "1.0.0"}, "till": {
                  "version": "file:apps/till", "requires": {"ink": "2"},
                  "dependencies": {"ink": {"version": "2.0.0"}}}}}
                """
            )
            .IsPlainly("ink@1.0.0 shop>till[runtime] till>ink@2.0.0[dev]");
    }

    [Theory]
    [InlineData("# yarn lockfile v1", "")]
    [InlineData("  version ", "  \"version\" ")]
    [InlineData("coin@^2.0.0:", "\"coin@^2.0.0\":")]
    [InlineData("\n", "\r\n")]
    [InlineData("sha1-AAA=", "sha1-AAA= sha512-BB==")]
    public void YarnClassicIsKnownInEachSpelling(string usual, string other)
    {
        Manifest("", Shop);
        Read(JavaScriptSamples.YarnClassic.Replace(usual, other)).IsPlainly($"{Cart} shop>@shop/cart[runtime]");
    }

    [Fact]
    public void YarnClassicFindsWorkspacesAndFolders()
    {
        Manifest("", """{"name": "shop", "workspaces": ["apps/**"], "resolutions": {"**/ink": "2"}}""");
        Manifest("apps/till/node_modules/stray", """{"name": "stray"}""");
        Manifest("apps/desk", """{"name": "desk", "dependencies": {"ink": "1"}, "devDependencies": {"ink": "1"}}""");
        Manifest(
            "apps/till",
            """
            {"name": "till", "dependencies": {"tape": "file:../../tape"}, "devDependencies": {"d": "link:../desk"}}
            """
        );
        Read(
                """
                "d@link:apps/desk":
                  version "0.0.0"
                ink@2:
                  version "2.0.0"
                "ink@git+https://example.invalid/ink.git":
                  version "2.0.0"
                  resolved "git+https://example.invalid/ink"
                "tape@file:./tape":
                  version "1.0.0"
                  dependencies:
                    ink "git+https://example.invalid/ink.git"
                """
            )
            .IsPlainly(
                "desk>ink[runtime] shop>desk[runtime] shop>till[runtime] tape>git+https://example.invalid/ink[runtime] "
                    + "till>desk[dev] till>tape[runtime]"
            );
    }

    [Fact]
    public void YarnClassicWarnsWhereTheRootsNeedsAreInDoubt()
    {
        Read(JavaScriptSamples.YarnClassic).Says("does not say what the project needs");
        Manifest("", """{"name": "shop"}""");
        Read(JavaScriptSamples.YarnClassic).Says("nothing leads to 1 package");
    }

    [Fact]
    public void YarnBerryHandsPeersDownAndTakesDevFromPackageJson()
    {
        Manifest("apps/till", """{"name": "till", "devDependencies": {"penny": "npm:coin@1"}}""");
        Read(JavaScriptSamples.YarnBerry)
            .IsPlainly(
                "bell>coin@2.2.0[peer] cart>bell[optional] cart>coin@2.2.0[peer] shop>cart[runtime] "
                    + "shop>coin@2.2.0[runtime] shop>till[runtime] till>coin@1.1.0[dev]"
            );
    }

    [Theory]
    [InlineData("penny", "coin@2.2.0")]
    [InlineData("till/penny", "coin@2.2.0")]
    [InlineData("penny@npm:coin@1", "coin@2.2.0")]
    [InlineData("cart/penny", "coin@1.1.0")]
    [InlineData("penny@^3", "coin@1.1.0")]
    public void AResolutionOverrulesTheRangesThatItSelects(string selector, string chosen)
    {
        Manifest("", $$$"""{"resolutions": {"{{{selector}}}": "npm:coin@2"}}""");
        string text = JavaScriptSamples.YarnBerry.Replace("\"coin@npm:^2.0.0\"", "\"penny@npm:coin@2\"");
        Assert.Contains($"till>{chosen}[runtime]", Read(text).Graph);
    }

    [Fact]
    public void YarnBerryIsKnownAfterADocumentMarker() =>
        Read($"---\n# A comment.\n{JavaScriptSamples.YarnBerry}").IsPlainly(Read(JavaScriptSamples.YarnBerry).Graph!);

    [Fact]
    public void YarnBerryWarnsOfAGuessAndReadsCatalogs()
    {
        string text = JavaScriptSamples.YarnBerry.Replace("cart: \"npm:^1.0.0\"", "cart: \"catalog:\"");
        Read(text).Says("guessed the version for 1 requirement");
        _folder.Write(".yarnrc.yml", "catalog:\n  cart: ^1.0.0\n");
        Read(text).IsPlainly(Read(JavaScriptSamples.YarnBerry).Graph!);
    }

    [Theory]
    [InlineData(JavaScriptSamples.Pnpm5)]
    [InlineData(JavaScriptSamples.Pnpm6)]
    [InlineData(JavaScriptSamples.Pnpm9)]
    public void EachVersionOfPnpmGivesTheSameGraph(string text)
    {
        Manifest("", Shop);
        Read(text, "--names id")
            .IsPlainly(
                "@shop/cart@1.4.0>bell@0.3.0[optional] @shop/cart@1.4.0>big_coin@2.2.0[peer] "
                    + "shop>@shop/cart@1.4.0[runtime] shop>coin@1.1.0[dev]"
            );
    }

    [Fact]
    public void PnpmFollowsLinksInEveryDocument()
    {
        Manifest("", Shop);
        Read(
                """
                ---
                lockfileVersion: '9.0'
                importers:
                  .: {configDependencies: {rules: {version: 1.0.0}}}
                snapshots:
                  rules@1.0.0: {}
                ---
                lockfileVersion: '9.0'
                importers:
                  apps/ui:
                    dependencies: {a: {version: 'link:../../libs/ui/dist'}, tape: {version: 'link:../../vendor/x'}}
                    devDependencies: {b: {version: 'ui@file:libs/ui'}}
                  libs/ui: {publishDirectory: dist}
                packages:
                  ui@file:libs/ui: {resolution: {directory: libs/ui}}
                snapshots:
                  ui@file:libs/ui: {}
                """
            )
            .IsPlainly(
                "apps/ui>libs/ui[dev] apps/ui>libs/ui[runtime] apps/ui>tape[runtime] "
                    + "shop>apps/ui[runtime] shop>libs/ui[runtime] shop>rules[dev]"
            );
    }

    [Theory]
    [InlineData(JavaScriptSamples.YarnClassic)]
    [InlineData(JavaScriptSamples.YarnBerry)]
    [InlineData(JavaScriptSamples.Pnpm9)]
    public void APackageAnswersToItsAliasAndItsUrl(string text)
    {
        Manifest("", Shop);
        string file = _folder.Write("input", text);
        Folder.Run("reach", file, "shop", "penny").Succeeds();
        Folder.Run("reach", file, "shop", "pkg:npm/coin@1.1.0").Succeeds();
    }

    [Theory]
    [InlineData(JavaScriptSamples.NpmWorkspaces, "Version\": 3", "Version\": 4", "newer")]
    [InlineData(JavaScriptSamples.YarnClassic, "lockfile v1", "lockfile v2", "newer")]
    [InlineData(JavaScriptSamples.YarnBerry, "version: 8", "version: 11", "newer")]
    [InlineData(JavaScriptSamples.Pnpm9, "'9.0'", "'10.0'", "newer")]
    [InlineData(JavaScriptSamples.Pnpm5, "5.4", "4", "older")]
    [InlineData(JavaScriptSamples.YarnClassic, "bell@:", "<<<<<<< ours\nbell@:", "merge conflict")]
    [InlineData(JavaScriptSamples.Pnpm9, "snapshots:", "<<<<<<< ours\nsnapshots:", "merge conflict")]
    [InlineData(JavaScriptSamples.YarnClassic, "bell@:", "coin@^2.0.0:", "twice")]
    [InlineData(JavaScriptSamples.Pnpm9, "snapshots:", "packages:", "twice")]
    [InlineData(JavaScriptSamples.Pnpm9, "*plain", "{<<: *plain}", "merge key")]
    [InlineData(JavaScriptSamples.Pnpm9, "*plain", "&self [*self]", "alias")]
    public void AFileThatCannotBeTrustedIsRefused(string text, string sound, string damaged, string words) =>
        Read(text.Replace(sound, damaged)).Refuses("input, line ", words);

    [Theory]
    [InlineData(JavaScriptSamples.YarnClassic, "coin \"^2.0.0\"", "coin \"^3\"", "coin@^3")]
    [InlineData(JavaScriptSamples.YarnBerry, "bell: \"npm:^0.3.0\"", "bell: \"npm:^3\"", "bell@npm:^3")]
    [InlineData(JavaScriptSamples.Pnpm6, "big_coin: 2.2.0", "big_coin: 3.0.0", "big_coin@3.0.0")]
    public void ANeedThatResolvesToNothingIsCounted(string text, string sound, string dangling, string node)
    {
        Manifest("", Shop);
        var read = Read(text.Replace(sound, dangling));
        read.Says("kept 1 ");
        Assert.Contains($">{node}[", read.Graph);
    }

    [Theory]
    [InlineData(JavaScriptSamples.YarnClassic, "\"@shop/cart@^")]
    [InlineData(JavaScriptSamples.YarnBerry, "__metadata")]
    [InlineData(JavaScriptSamples.Pnpm5, "penny: npm")]
    [InlineData(JavaScriptSamples.Pnpm9, "version: 1.4")]
    public void ACutInsideALineIsNeverSilent(string text, string firstNeed)
    {
        Manifest("", Shop);
        string? whole = Read(text).Graph;
        for (int length = text.IndexOf(firstNeed, StringComparison.Ordinal) + 12; length < text.Length; length++)
        {
            if (text[length] == '\n' || text[length - 1] == '\n')
                continue;
            var read = _folder.Read(text.Contains("lockfileVersion") ? "pnpm-lock.yaml" : "yarn.lock", text[..length]);
            Assert.True(read.Said != "" || read.Graph == whole, text[..length]);
        }
    }

    [Fact]
    public void YamlIsBoundedInDepthAndInAliases()
    {
        Read($"{JavaScriptSamples.Pnpm9}deep: {new string('[', 5000)}").Refuses("nests deeper");
        var doublings = Enumerable.Range(0, 70).Select(level => $"k{level}: &a{level + 1} [*a{level}, *a{level}]\n");
        Read($"{JavaScriptSamples.Pnpm9}k: &a0 x\n{string.Concat(doublings)}").Refuses("aliases repeat");
    }

    private Reader Read(string text, string options = "") => _folder.Read("input", text, options);

    private void Manifest(string folder, string json)
    {
        Directory.CreateDirectory(_folder[folder]);
        _folder.Write(Path.Join(folder, "package.json"), json);
    }
}
