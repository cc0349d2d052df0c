namespace FastReach.Tests.Import.Formats.Packages;

public sealed class PackageTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(
        PackageSamples.Npm,
        "",
        "@app/ui>a[peer] a>c@2.0.0[runtime] a>t[optional] app>@app/ui[runtime] app>a[runtime] "
            + "app>c@1.0.0[runtime] app>t[dev]"
    )]
    [InlineData(PackageSamples.Cargo, "", "app>log app>syn@1.0.0 log>syn@2.0.0")]
    [InlineData(PackageSamples.Cargo, "--names id", "app@0.1.0>log@0.4.0 app@0.1.0>syn@1.0.0 log@0.4.0>syn@2.0.0")]
    [InlineData(
        PackageSamples.NuGetAssets,
        "",
        "App>Log[net48] App>Log[net8.0] Log>Json@1.0.0[net48] Log>Json@2.0.0[net8.0]"
    )]
    [InlineData(PackageSamples.CycloneDx, "", "app>x/core app>y/core x/core>inner")]
    [InlineData(PackageSamples.Spdx, "", "app>log[DEPENDS_ON] app>tap[DEV_TOOL_OF]")]
    [InlineData(PackageSamples.Dbt, "", "source.s.raw>model.s.orders")]
    [InlineData(PackageSamples.Dbt, "--names label", "raw>orders")]
    public void IsKnownByItsContentAndResolvedAsItsToolWould(string text, string options, string graph) =>
        _folder.Read("input", text, options).IsPlainly(graph);

    [Fact]
    public void NpmVersion1TakesTheRootsNeedsFromPackageJsonOrWarns()
    {
        const string Inner = "a>b[runtime] a>c@2.0.0[runtime] app>a[runtime]";
        var guessed = _folder.Read("package-lock.json", PackageSamples.NpmVersion1);
        guessed.Says("package.json");
        Assert.Equal($"{Inner} app>tap[dev] b>c@1.0.0[runtime]", guessed.Graph);

        _folder.Write("package.json", """{"name": "app", "dependencies": {"a": "1", "c": "1"}}""");
        _folder
            .Read("package-lock.json", PackageSamples.NpmVersion1)
            .IsPlainly($"{Inner} app>c@1.0.0[runtime] b>c@1.0.0[runtime] tap");
    }

    [Fact]
    public void ANuGetLockFileIsNamedAfterItsFolder()
    {
        Directory.CreateDirectory(_folder["App"]);
        _folder
            .Read("App/packages.lock.json", PackageSamples.NuGetLock)
            .IsPlainly("App>Log[net8.0] App>core[net8.0] Log>Json[net8.0] core>Json[net8.0]");
    }

    [Theory]
    [InlineData(PackageSamples.Npm, "\"c\": \"2\"", "\"gone\": \"2\"")]
    [InlineData(PackageSamples.Cargo, " \"log\",", " \"gone\",")]
    [InlineData(PackageSamples.NuGetAssets, "\"json\":", "\"gone\":")]
    [InlineData(PackageSamples.CycloneDx, "[\"2\"]", "[\"gone\"]")]
    [InlineData(PackageSamples.Spdx, "\"NONE\"", "\"gone\"")]
    [InlineData(PackageSamples.Dbt, "\"source.s.raw\": []", "\"source.s.raw\": [\"gone\"]")]
    public void WhatIsNotDefinedIsKeptAndCounted(string text, string sound, string dangling)
    {
        var read = _folder.Read("input", text.Replace(sound, dangling));
        read.Says("kept 1 ");
        Assert.Contains("gone", read.Graph);
    }

    [Theory]
    [InlineData("""{"bomFormat": "CycloneDX", "components": [{"name": "a"}]}""", "no dependencies")]
    [InlineData("""{"spdxVersion": "SPDX-2.2", "packages": [{"SPDXID": "1", "name": "a"}]}""", "no relationships")]
    public void ABillWithNoDependenciesSaysSo(string text, string words)
    {
        var read = _folder.Read("input", text);
        read.Says(words);
        Assert.Equal("a", read.Graph);
    }

    [Theory]
    [InlineData(PackageSamples.Npm)]
    [InlineData(PackageSamples.NuGetAssets)]
    [InlineData(PackageSamples.CycloneDx)]
    [InlineData(PackageSamples.Spdx)]
    [InlineData(PackageSamples.Dbt)]
    public void ACutFileIsRefusedWithItsLine(string text)
    {
        for (int length = 1; length < text.Length; length += 3)
            _folder.Read("input.json", text[..length]).Refuses("input.json, line ");
    }

    [Fact]
    public void AnUnknownNameSuggestsItsVersions() =>
        Folder.Run("reach", _folder.Write("Cargo.lock", PackageSamples.Cargo), "app", "syn@1").Refuses("syn@1.0.0");
}
