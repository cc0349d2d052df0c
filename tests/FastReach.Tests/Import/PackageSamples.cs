namespace FastReach.Tests.Import;

/// <summary>A lock file or bill of materials of each kind, with what makes that kind hard.</summary>
internal static class PackageSamples
{
    public const string Npm = """
        {"name": "app", "lockfileVersion": 3, "packages": {
          "": {"name": "app", "workspaces": ["libs/*"], "dependencies": {"a": "1", "old": "npm:c@1"},
            "devDependencies": {"t": "1"}, "optionalDependencies": {"absent": "1"}},
          "libs/ui": {"name": "@app/ui", "version": "0.1.0", "peerDependencies": {"a": "1"}},
          "node_modules/@app/ui": {"resolved": "libs/ui", "link": true},
          "node_modules/a": {"version": "1.0.0", "dependencies": {"c": "2"}, "optionalDependencies": {"t": "1"}},
          "node_modules/a/node_modules/c": {"version": "2.0.0"},
          "node_modules/old": {"name": "c", "version": "1.0.0"},
          "node_modules/t": {"version": "1.0.0"}}}
        """;

    public const string NpmVersion1 = """
        {"name": "app", "lockfileVersion": 1, "requires": true, "dependencies": {
          "a": {"version": "1.0.0", "requires": {"c": "2", "b": "1"}, "dependencies": {"c": {"version": "2.0.0"}}},
          "b": {"version": "1.0.0", "requires": {"c": "1"}},
          "c": {"version": "1.0.0"},
          "t": {"version": "npm:tap@9.0.0", "dev": true}}}
        """;

    public const string Cargo = """
        # Made by Cargo.
        version = 4

        [[package]]
        name = "app"
        version = "0.1.0"
        dependencies = [
         "log",
         "syn 1.0.0",
        ]

        [[package]]
        name = "log"
        version = "0.4.0"
        source = "registry+urn:crates"
        dependencies = ["syn 2.0.0 (registry+urn:crates)"]

        [[package]]
        name = "syn"
        version = "1.0.0"

        [[package]]
        name = "syn"
        version = "2.0.0"
        source = "registry+urn:crates"
        """;

    public const string NuGetAssets = """
        {"version": 3, "targets": {
            "net8.0": {"Log/1.0.0": {"dependencies": {"json": "2.0.0"}}, "Json/2.0.0": {}},
            "net48": {"Log/1.0.0": {"dependencies": {"JSON": "1.0.0"}}, "Json/1.0.0": {}}},
          "projectFileDependencyGroups": {"net8.0": ["log >= 1.0.0"], "net48": ["Log >= 1.0.0"]},
          "project": {"version": "1.0.0", "restore": {"projectName": "App", "sources": {}}}}
        """;

    public const string NuGetLock = """
        {"version": 1, "dependencies": {"net8.0": {
          "Log": {"type": "Direct", "resolved": "1.0.0", "dependencies": {"Json": "2.0.0"}},
          "Json": {"type": "Transitive", "resolved": "2.0.0"},
          "core": {"type": "Project", "dependencies": {"Json": "[2.0.0, )"}}}}}
        """;

    public const string CycloneDx = """
        {"dependencies": [{"ref": "0", "dependsOn": ["1", "3"]}, {"ref": "1", "dependsOn": ["2"]}],
          "bomFormat": "CycloneDX", "metadata": {"component": {"bom-ref": "0", "name": "app"}},
          "components": [
            {"bom-ref": "1", "group": "x", "name": "core", "version": "1",
              "components": [{"bom-ref": "2", "name": "inner", "version": "1"}]},
            {"bom-ref": "3", "group": "y", "name": "core", "version": "1"}]}
        """;

    public const string Spdx = """
        {"spdxVersion": "SPDX-2.3", "packages": [
            {"SPDXID": "a", "name": "app"}, {"SPDXID": "b", "name": "log"}, {"SPDXID": "c", "name": "tap"}],
          "relationships": [
            {"spdxElementId": "a", "relationshipType": "DEPENDS_ON", "relatedSpdxElement": "b"},
            {"spdxElementId": "c", "relationshipType": "DEV_TOOL_OF", "relatedSpdxElement": "a"},
            {"spdxElementId": "b", "relationshipType": "DEPENDS_ON", "relatedSpdxElement": "NONE"}]}
        """;

    public const string Dbt = """
        {"metadata": {"dbt_schema_version": "urn:dbt/manifest/v12.json"},
          "nodes": {"model.s.orders": {"name": "orders", "depends_on": {"macros": ["m"], "nodes": ["source.s.raw"]}}},
          "sources": {"source.s.raw": {"name": "raw"}},
          "parent_map": {"model.s.orders": ["source.s.raw"], "source.s.raw": []}}
        """;
}
