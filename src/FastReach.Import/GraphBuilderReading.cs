namespace FastReach.Import;

/// <summary>Reads files into a <see cref="GraphBuilder"/>.</summary>
public static class GraphBuilderReading
{
    /// <summary>
    /// Reads a file of any format that the command line reads. After an error the builder can only be disposed.
    /// </summary>
    /// <param name="builder">Takes the nodes, edges and paths.</param>
    /// <param name="path">A file, a GTFS folder, or "-" for standard input.</param>
    /// <param name="options">Settles what is otherwise detected.</param>
    /// <param name="progress">Hears how far the reading is, and at its end how the file was read.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    public static GraphBuilder Read(
        this GraphBuilder builder,
        string path,
        ReadOptions? options = null,
        IProgress<WorkReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentNullException.ThrowIfNull(path);
        options ??= new();
        builder.Fill((draft, job) => Importer.Read(path, options ?? new(), draft, job), progress, cancellationToken);
        return builder;
    }
}
