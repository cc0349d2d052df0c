namespace FastReach.Tests.Import.Formats.Packages;

/// <summary>Small files of npm, yarn and pnpm.</summary>
internal static class JavaScriptSamples
{
    public const string NpmWorkspaces = """
        {"name": "shop", "lockfileVersion": 3, "packages": {
          "": {"workspaces": ["./{apps,libs}/[a-w]*/", "!**/+(old|new)"], "devDependencies": {"till": "*"}},
          "apps/till": {"dependencies": {"ink": "1"}, "devDependencies": {"ink": "1"}},
          "libs/old": {},
          "node_modules/old": {"resolved": "libs/old", "link": true},
          "node_modules/till": {"resolved": "apps/till", "link": true},
          "node_modules/ink": {"version": "1.0.0"}}}
        """;

    public const string YarnClassic = """
        # yarn lockfile v1


        "@shop/cart@^1.0.0", "@shop/cart@>= 1 < 2":
          version "1.4.0"
          resolved "https://example.invalid/cart-1.4.0.tgz#00ff"
          integrity sha1-AAA=
          dependencies:
            coin "^2.0.0"
            penny "npm:coin@1"
          optionalDependencies:
            bell ""

        bell@:
          version "0.3.0"

        coin@^2.0.0:
          version "2.2.0"

        "penny@npm:coin@1":
          version "1.1.0"

        """;

    public const string YarnBerry = """
        __metadata:
          version: 8

        "bell@npm:^0.3.0":
          version: 0.3.0
          resolution: "bell@npm:0.3.0"
          peerDependencies:
            coin: "*"
          linkType: hard

        "cart@npm:^1.0.0":
          version: 1.4.0
          resolution: "cart@npm:1.4.0"
          dependencies:
            bell: "npm:^0.3.0"
          peerDependencies:
            coin: "*"
          dependenciesMeta:
            bell:
              optional: true
          linkType: hard

        "coin@npm:^2.0.0":
          version: 2.2.0
          resolution: "coin@npm:2.2.0"
          linkType: hard

        "coin@patch:coin@npm%3A^2.0.0#./round.patch::locator=shop%40workspace%3A.":
          version: 2.2.0
          resolution: "coin@patch:coin@npm%3A2.2.0#./round.patch::version=2.2.0&locator=shop%40workspace%3A."
          linkType: hard

        "penny@npm:coin@1":
          version: 1.1.0
          resolution: "coin@npm:1.1.0"
          linkType: hard

        "shop@workspace:.":
          version: 0.0.0-use.local
          resolution: "shop@workspace:."
          dependencies:
            cart: "npm:^1.0.0"
            coin: "patch:coin@npm%3A^2.0.0#./round.patch"
          linkType: soft

        "till@workspace:apps/till":
          version: 0.0.0-use.local
          resolution: "till@workspace:apps/till"
          dependencies:
            penny: "npm:coin@1"
          linkType: soft

        """;

    public const string Pnpm5 = """
        lockfileVersion: 5.4
        specifiers:
          '@shop/cart': ^1.0.0
          penny: npm:coin@1
        dependencies:
          '@shop/cart': 1.4.0_big_coin@2.2.0
        devDependencies:
          penny: /coin/1.1.0
        packages:
          /@shop/cart/1.4.0_big_coin@2.2.0:
            peerDependencies:
              big_coin: '*'
            dependencies:
              big_coin: 2.2.0
            optionalDependencies:
              bell: example.invalid/shop/bell/00ff
          /big_coin/2.2.0: {dev: false}
          /coin/1.1.0: {dev: true}
          example.invalid/shop/bell/00ff:
            name: bell
            version: 0.3.0

        """;

    public const string Pnpm6 = """
        lockfileVersion: '6.0'
        dependencies:
          '@shop/cart':
            specifier: ^1.0.0
            version: 1.4.0(patch_hash=ab)(big_coin@2.2.0)
        devDependencies:
          penny:
            specifier: npm:coin@1
            version: /coin@1.1.0
        packages:
          /@shop/cart@1.4.0(patch_hash=ab)(big_coin@2.2.0):
            peerDependencies:
              big_coin: '*'
            dependencies:
              big_coin: 2.2.0
            optionalDependencies:
              bell: example.invalid/shop/bell/00ff
          /big_coin@2.2.0: {dev: false}
          /coin@1.1.0: {dev: true}
          example.invalid/shop/bell/00ff:
            name: bell
            version: 0.3.0

        """;

    public const string Pnpm9 = """
        lockfileVersion: '9.0'
        importers:
          .:
            dependencies:
              '@shop/cart':
                specifier: ^1.0.0
                version: 1.4.0(patch_hash=ab)(big_coin@2.2.0)
            devDependencies:
              penny:
                specifier: npm:coin@1
                version: coin@1.1.0
        packages:
          '@shop/cart@1.4.0':
            peerDependencies:
              big_coin: '*'
          bell@https://example.invalid/bell.tgz:
            version: 0.3.0
          big_coin@2.2.0: &plain {resolution: {integrity: sha512-AA==}}
          coin@1.1.0: *plain
        snapshots:
          '@shop/cart@1.4.0(patch_hash=ab)(big_coin@2.2.0)':
            dependencies:
              big_coin: 2.2.0
            optionalDependencies:
              bell: https://example.invalid/bell.tgz
          bell@https://example.invalid/bell.tgz: {}
          big_coin@2.2.0: {}
          coin@1.1.0: {}

        """;

    /// <summary>Those that the mutation runs take, by file name.</summary>
    public static (string Name, string Text)[] Files =>
        [
            ("npm-workspaces.json", NpmWorkspaces),
            ("yarn-classic.lock", YarnClassic),
            ("yarn-berry.lock", YarnBerry),
            ("pnpm-5.yaml", Pnpm5),
            ("pnpm-6.yaml", Pnpm6),
            ("pnpm-9.yaml", Pnpm9),
        ];
}
