namespace FastReach.Import.Formats.Packages.Bills;

/// <summary>Which way the edge of a relationship runs.</summary>
internal enum SpdxDirection
{
    Unknown,

    /// <summary>From the first element to the second.</summary>
    Forward,
    Backward,

    /// <summary>It is about a licence, an agent or an assessment, and is no edge.</summary>
    None,
}

/// <summary>
/// The direction of each type of relationship in SPDX 2.3 and 3.0, by the sentence that defines it there. An edge leads
/// to what is needed, contained or derived from.
/// </summary>
internal static class SpdxDirections
{
    private static readonly Dictionary<string, SpdxDirection> s_version2 = Table(
        forward: """
        AMENDS CONTAINS COPY_OF DEPENDS_ON DESCENDANT_OF DESCRIBES DISTRIBUTION_ARTIFACT DYNAMIC_LINK
        EXPANDED_FROM_ARCHIVE FILE_MODIFIED GENERATED_FROM HAS_PREREQUISITE OTHER STATIC_LINK VARIANT_OF
        """,
        backward: """
        ANCESTOR_OF BUILD_DEPENDENCY_OF BUILD_TOOL_OF CONTAINED_BY DATA_FILE_OF DEPENDENCY_MANIFEST_OF DEPENDENCY_OF
        DESCRIBED_BY DEV_DEPENDENCY_OF DEV_TOOL_OF DOCUMENTATION_OF EXAMPLE_OF FILE_ADDED FILE_DELETED GENERATES
        METAFILE_OF OPTIONAL_COMPONENT_OF OPTIONAL_DEPENDENCY_OF PACKAGE_OF PATCH_APPLIED PATCH_FOR PREREQUISITE_FOR
        PROVIDED_DEPENDENCY_OF REQUIREMENT_DESCRIPTION_FOR RUNTIME_DEPENDENCY_OF SPECIFICATION_FOR TEST_CASE_OF
        TEST_DEPENDENCY_OF TEST_OF TEST_TOOL_OF
        """,
        none: ""
    );

    /// <summary>What 3.0.1 calls hasInput and hasOutput, 3.0.0 has in the plural.</summary>
    private static readonly Dictionary<string, SpdxDirection> s_version3 = Table(
        forward: """
        contains dependsOn descendantOf describes hasAddedFile hasAssociatedVulnerability hasDataFile hasDeletedFile
        hasDependencyManifest hasDocumentation hasDynamicLink hasEvidence hasExample hasHost hasInput hasInputs
        hasMetadata hasOptionalComponent hasOptionalDependency hasPrerequisite hasProvidedDependency hasRequirement
        hasSpecification hasStaticLink hasTest hasTestCase modifiedBy other patchedBy testedOn trainedOn usesTool
        """,
        backward: """
        affects amendedBy ancestorOf configures copiedTo expandsTo generates hasDistributionArtifact hasOutput
        hasOutputs hasVariant packagedBy serializedInArtifact
        """,
        none: """
        availableFrom coordinatedBy delegatedTo doesNotAffect exploitCreatedBy fixedBy fixedIn foundBy hasAssessmentFor
        hasConcludedLicense hasDeclaredLicense invokedBy publishedBy reportedBy republishedBy underInvestigationFor
        """
    );

    /// <summary>Where both versions have a name, it has one direction, so the version need not be known.</summary>
    public static SpdxDirection Of(string type) =>
        s_version2.TryGetValue(type, out var direction) ? direction : s_version3.GetValueOrDefault(type);

    private static Dictionary<string, SpdxDirection> Table(string forward, string backward, string none)
    {
        var table = new Dictionary<string, SpdxDirection>(StringComparer.OrdinalIgnoreCase);
        void Add(string types, SpdxDirection direction)
        {
            foreach (string type in types.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries))
                table.Add(type, direction);
        }

        Add(forward, SpdxDirection.Forward);
        Add(backward, SpdxDirection.Backward);
        Add(none, SpdxDirection.None);
        return table;
    }
}
