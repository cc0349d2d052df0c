namespace FastReach.Tests.Import.Formats.Packages;

/// <summary>Small files of CycloneDX, SPDX and NuGet.</summary>
internal static class BillSamples
{
    public const string Twins = """
        {"bomFormat": "CycloneDX", "metadata": {"component": {"bom-ref": "0", "name": "shop"}}, "components": [
            {"bom-ref": "1", "name": "yaml", "version": "2", "purl": "pkg:npm/yaml@2"},
            {"bom-ref": "2", "name": "yaml", "version": "2", "purl": "pkg:gem/yaml@2"},
            {"bom-ref": "3", "group": "g", "name": "io", "version": "1", "purl": "pkg:maven/g/io@1?type=jar"},
            {"bom-ref": "4", "group": "g", "name": "io", "version": "1", "purl": "pkg:maven/g/io@1?classifier=tests"},
            {"bom-ref": "5", "name": "yaml", "version": "2", "purl": "pkg:npm/%40types/yaml@2"}],
          "dependencies": [{"ref": "0", "dependsOn": ["1", "4", "5"]}, {"ref": "4", "dependsOn": ["3"]},
            {"ref": "3", "dependsOn": ["2"]}]}
        """;

    public const string CycloneDxXml = """
        <?xml version="1.0" encoding="UTF-8"?>
        <bom xmlns="http://cyclonedx.org/schema/bom/1.6">
          <metadata>
            <tools><components><component bom-ref="t"><name>scanner</name></component></components></tools>
            <component bom-ref="0"><name>shop</name></component>
          </metadata>
          <components>
            <component bom-ref="1">
              <group>@ui</group><name>menu</name><supplier><name>Maker</name></supplier>
              <pedigree><ancestors><component bom-ref="p"><name>old</name></component></ancestors></pedigree>
              <components><component bom-ref="2"><name>icons</name></component></components>
            </component>
          </components>
          <services><service bom-ref="3"><provider><name>Bank</name></provider><name>pay</name></service></services>
          <dependencies>
            <dependency ref="0"><dependency ref="1"><dependency ref="2"/></dependency><dependency ref="3"/></dependency>
          </dependencies>
        </bom>
        """;

    public const string SpdxTags = """
        DataLicense: CC0-1.0
        SPDXVersion: SPDX-2.3
        SPDXID: SPDXRef-DOCUMENT
        Relationship: SPDXRef-DOCUMENT DESCRIBES SPDXRef-shop

        FileName: loose.txt
        SPDXID: SPDXRef-loose

        PackageName: shop
        SPDXID: SPDXRef-shop
        PackageDescription: <text>Not tags:
        FileName: quoted.c
        </text>

        FileName: main.c
        SPDXID: SPDXRef-main

        # It is the menu's, though it follows the shop.
        FileName: menu.js
        SPDXID: SPDXRef-script

        SPDXID: SPDXRef-menu
        PackageName: menu
        ExternalRef: PACKAGE-MANAGER purl pkg:npm/%40ui/menu@1
        Relationship: SPDXRef-menu CONTAINS SPDXRef-script
        Relationship: SPDXRef-menu PREREQUISITE_FOR SPDXRef-shop
        """;

    public const string Spdx3 = """
        {"@context": "https://spdx.org/rdf/3.0.1/spdx-context.jsonld", "@graph": [
          {"type": "CreationInfo", "@id": "_:c", "specVersion": "3.0.1", "createdBy": ["u:p"]},
          {"type": "Person", "spdxId": "u:p", "name": "Maker"},
          {"type": "software_Sbom", "spdxId": "u:b", "rootElement": ["u:0"]},
          {"type": "software_Package", "spdxId": "u:0", "name": "shop"},
          {"type": "software_Package", "spdxId": "u:1", "name": "menu", "software_packageUrl": "pkg:npm/%40ui/menu"},
          {"type": "security_Vulnerability", "spdxId": "u:v", "name": "flaw"},
          {"type": "LifecycleScopedRelationship", "from": "u:0", "relationshipType": "dependsOn", "scope": "runtime",
            "to": ["u:1"]},
          {"type": "LifecycleScopedRelationship", "from": "u:0", "relationshipType": "dependsOn", "scope": "test",
            "to": [{"type": "software_Package", "spdxId": "u:2", "name": "tap"}]},
          {"type": "Relationship", "from": "u:1", "relationshipType": "dependsOn", "to": ["NoneElement"]},
          {"type": "Relationship", "from": "u:1", "relationshipType": "hasDeclaredLicense", "to": ["u:mit"]},
          {"type": "Relationship", "from": "u:v", "relationshipType": "doesNotAffect", "to": ["u:1"]},
          {"type": "Relationship", "from": "u:v", "relationshipType": "affects", "to": ["u:2"]}]}
        """;

    public const string GitHub = $$"""{"sbom": {{PackageSamples.Spdx}}}""";

    public const string NuGetProjects = """
        {"version": 2, "dependencies": {
          ".NETFramework,Version=v4.8": {
            "Shop.Core": {"type": "Project"}, "data": {"type": "Project", "dependencies": {"Shop.Core": "[1.0.0, )"}}},
          "net8.0-windows7.0": {
            "Shop.Core": {"type": "Project"}, "data": {"type": "Project", "dependencies": {"Shop.Core": "[1.0.0, )"}}}}}
        """;

    public const string NuGetAliases = """
        {"version": 3,
          "desk": {"framework": "net10.0", "dependencies": {"Log": {"type": "Direct", "resolved": "1.0.0"}}},
          "web": {"framework": "net10.0", "dependencies": {}}}
        """;

    /// <summary>Those that the mutation runs take, by file name.</summary>
    public static (string Name, string Text)[] Files =>
        [
            ("twins.cdx.json", Twins),
            ("bill.cdx.xml", CycloneDxXml),
            ("bill.spdx", SpdxTags),
            ("bill.spdx3.json", Spdx3),
            ("github.spdx.json", GitHub),
            ("packages.Projects.lock.json", NuGetProjects),
            ("packages.Aliases.lock.json", NuGetAliases),
        ];
}
