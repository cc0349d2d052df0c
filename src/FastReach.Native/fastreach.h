/* FastReach: exact reachability, path and shortest-path queries from a memory-mapped file. C99, and usable from C++.
 *
 * Errors.   Every call that can fail returns an fr_status, and fr_last_error() then says why. No call ends the process.
 * Text.     All strings are UTF-8 and end with a NUL.
 * Pointers. The caller owns every pointer that it passes, and the library keeps none of them after the call returns.
 *           The library owns the strings that it returns. An fr_graph is the caller's until fr_close.
 * Threads.  Any number of threads may use one fr_graph at once. Only fr_close needs them all to be done with it.
 *           A thread needs 64 KiB of stack.
 * Starting. The first call that returns a status starts a .NET runtime, with one thread that lasts.
 * Fork.     A child that was forked before that call may use the library. In one that was forked after it, calls
 *           return FR_FORKED until it has called exec. A child that was forked during a write keeps no lock once that
 *           write has returned.
 * Writers.  A call that writes a store waits for any other writer of it, and leaves no warning about that.
 *           fr_set_interrupt can end the wait.
 * Memory.   The runtime reserves 1 GiB of address space, or an eighth of what `ulimit -v` leaves if that is less, and
 *           at least 48 MiB. With too little room to start, calls return FR_OUT_OF_MEMORY until there is more. The
 *           runtime can still abort if the host itself leaves it no memory at all, as on a thread's first call.
 * Signals.  The runtime handles SIGSEGV, SIGFPE and SIGRTMIN, and passes those that are not its own to the handler
 *           that was there before; a handler that is set later must do the same. It unblocks SIGRTMIN in each thread
 *           that calls. No other disposition or mask changes, and the library's threads take no other signal.
 * Growth.   A struct that starts with `size` may gain fields. Zero it, then set `size` to its sizeof, as FR_INIT does.
 *           Zero is every field's default, and a null pointer to options stands for all defaults.
 */
#ifndef FR_FASTREACH_H
#define FR_FASTREACH_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* fr_options options = FR_INIT(fr_options); */
#ifdef __cplusplus
#define FR_INIT(type) ([] { type value = {}; value.size = sizeof(type); return value; }())
#else
#define FR_INIT(type) {.size = sizeof(type)}
#endif

typedef int32_t fr_status;
enum {
    FR_OK = 0,
    FR_INVALID_ARGUMENT = 1, /* a null pointer, an id out of range, invalid UTF-8, or a refused option */
    FR_UNKNOWN_NAME = 2,
    FR_BAD_INPUT = 3,        /* an input is malformed, ambiguous or past a limit */
    FR_BAD_STORE = 4,        /* a store is damaged, cut short or from a newer release */
    FR_IO_ERROR = 5,
    FR_OUT_OF_MEMORY = 6,
    FR_SHORT_BUFFER = 7,     /* the length that is needed has been written, and nothing else */
    FR_UNSUPPORTED_CPU = 8,
    FR_INTERNAL_ERROR = 9,
    FR_FORKED = 10,          /* the process was forked from one that had used the library */
    FR_INTERRUPTED = 11      /* see fr_set_interrupt */
};

/* The release, such as "1.1.0". The string lasts as long as the process. */
const char *fr_version(void);

/* Why this thread's latest failing call failed. The string lasts until its next failing call, or its end. */
const char *fr_last_error(void);

/* Takes the oldest warning that this thread's calls have left, or returns null if there is none. A warning says what
 * was in doubt in an input file; the first question about costs leaves one if numbers were not read as weights,
 * and a write leaves one if it needs working files and the store's folder is kept in memory, as on tmpfs.
 * The string lasts until the thread's next call of this, or its end. */
const char *fr_next_warning(void);

/* From now on this thread's long calls ask `asks_to_stop`, on this thread and about 20 times a second, and end with
 * FR_INTERRUPTED if it returns anything but 0. A graph stays usable, and a store stays as it was. One search is not
 * interrupted, nor is a read that waits for a pipe. The library keeps both pointers; null asks no one. */
fr_status fr_set_interrupt(int32_t (*asks_to_stop)(void *context), void *context);

/* ---- Writing stores. Writers of one store take turns, and open graphs are not disturbed. ---- */

typedef struct fr_build_options {
    size_t size;
    const char *format;          /* these four as on the command line; they apply to files */
    const char *columns;
    const char *separator;
    const char *encoding;
    int32_t header;              /* 1: a table has a header; -1: it has none; 0: detect it */
    int32_t display_names;       /* not 0: as --names label */
    int32_t undirected;          /* not 0: each edge runs both ways */
    const char *const *indexes;  /* as --index: "hierarchy" is a contraction hierarchy, and "hubs" is hub labelling.
                                  * These four apply to building and compacting. */
    size_t index_count;
    int64_t index_budget;        /* in bytes */
    double threshold;            /* of the SegTable; 0 chooses one */
    int64_t strict;              /* not 0: a warning about a file is an error, FR_BAD_INPUT */
    int64_t ids;                 /* not 0: as --names id */
    int64_t threads;             /* 0 is all cores */
    int64_t memory;              /* in bytes, as --memory; not for fr_read */
    int64_t integer_names;       /* not 0: the names stand for integers. A new graph keeps this for fr_count. */
} fr_build_options;

/* A graph in arrays. Nodes are numbered from 0; in a store that is built from them, those numbers are their ids. */
typedef struct fr_arrays {
    size_t size;
    size_t node_count;
    const char *const *names;    /* node_count different names, or null to name nodes "0", "1", ... */
    size_t edge_count;
    const int32_t *sources;
    const int32_t *targets;
    const double *weights;       /* or null for 1 */
    const char *const *labels;   /* one for each edge, each of which may be null; or null */
    size_t path_count;
    const size_t *path_starts;   /* path i is path_nodes[path_starts[i]] up to path_nodes[path_starts[i + 1]] */
    const int32_t *path_nodes;
} fr_arrays;

/* Write a store. They replace a store atomically, and refuse to replace any other file. */
fr_status fr_build(const char *store, const char *const *files, size_t file_count, const fr_build_options *options);
fr_status fr_build_arrays(const char *store, const fr_arrays *graph, const fr_build_options *options);

/* Add to a store, all or nothing. Nodes are matched by name. Graphs that are opened afterwards see the addition. */
fr_status fr_add(const char *store, const char *const *files, size_t file_count, const fr_build_options *options);
fr_status fr_add_arrays(const char *store, const fr_arrays *graph, const fr_build_options *options);

/* Merges what was added into the stored arrays and indexes. Ids do not change. */
fr_status fr_compact(const char *store, const fr_build_options *options);

/* ---- Opening graphs, and names ---- */

typedef struct fr_graph fr_graph;

/* Skips the checksums. Only for a store that you trust: damage can then crash the process. */
#define FR_NO_VERIFY 1u

/* Maps a store. On failure *graph is null. The file must not be cut or overwritten in place while it is open. */
fr_status fr_open(const char *store, uint32_t flags, fr_graph **graph);

/* Make a graph in memory. The first query that can use a default index builds it. On failure *graph is null. */
fr_status fr_read(const char *const *files, size_t file_count, const fr_build_options *options, fr_graph **graph);
fr_status fr_read_arrays(const fr_arrays *arrays, const fr_build_options *options, fr_graph **graph);

/* Frees a graph. Null is allowed. */
fr_status fr_close(fr_graph *graph);

typedef struct fr_counts {
    size_t size;
    int64_t nodes, edges, paths, labels;
    int64_t pending;             /* additions that are not yet merged */
    int64_t integer_names;       /* 1 if it was set in the options that made the graph */
} fr_counts;

fr_status fr_count(fr_graph *graph, fr_counts *counts);

/* Exact names to ids. Ids run from 0. */
fr_status fr_node_id(fr_graph *graph, const char *name, int32_t *id);
fr_status fr_label_id(fr_graph *graph, const char *name, int32_t *id);

/* Many exact node names to ids. An unknown name gets -1 and is no error. */
fr_status fr_node_ids(fr_graph *graph, const char *const *names, size_t count, int32_t *ids);

/* The name is a pattern for whole names of nodes, in which * is any text and ? any character. */
#define FR_GLOB 1u

/* The nodes that a name stands for, in the order of their ids. They are the first of these that exists: the node of
 * exactly that name; every version of the package; the package in another usual spelling; every node with that display
 * name. *count is their number. If there is none, the call fails with FR_UNKNOWN_NAME. */
fr_status fr_find_all(fr_graph *graph, const char *name, uint32_t flags, int32_t *ids, size_t capacity, size_t *count);

/* Ids to names. *length is the name's length without its NUL, so the buffer needs one byte more. */
fr_status fr_node_name(fr_graph *graph, int32_t id, char *buffer, size_t capacity, size_t *length);
fr_status fr_label_name(fr_graph *graph, int32_t id, char *buffer, size_t capacity, size_t *length);
fr_status fr_path_name(fr_graph *graph, int32_t id, char *buffer, size_t capacity, size_t *length);

/* ---- Queries ---- */

#define FR_ZERO_HOPS INT32_MIN

typedef struct fr_options {
    size_t size;
    const char *algorithm;       /* as --algorithm */
    const int32_t *labels;       /* use only edges with these labels */
    size_t label_count;
    const int32_t *excluded_labels;
    size_t excluded_label_count;
    const int32_t *avoid;        /* never touch these nodes, even as an end */
    size_t avoid_count;
    int32_t max_hops;            /* at most this many edges; 0 is no bound, and FR_ZERO_HOPS allows none */
    int32_t threads;             /* for a batch, a distance matrix, fr_impact and a reduction; 0 is all cores */
} fr_options;

typedef struct fr_pair { int32_t from, to; } fr_pair;
typedef struct fr_node_hops { int32_t node, hops; } fr_node_hops;
typedef struct fr_node_cost { int32_t node; double cost; } fr_node_cost;

/* Reachability: *answer is 1 if there is a path, else 0. */
fr_status fr_reach(fr_graph *graph, int32_t from, int32_t to, const fr_options *options, uint8_t *answer);

/* *relation has FR_FORWARD if the first reaches the second, and FR_BACKWARD if the second reaches the first. */
enum { FR_FORWARD = 1, FR_BACKWARD = 2 };
fr_status fr_related(fr_graph *graph, int32_t first, int32_t second, const fr_options *options, uint8_t *relation);

/* The nodes of a path, by default one with the fewest hops. *length is their number, and 0 if there is no path. */
fr_status fr_path(fr_graph *graph, int32_t from, int32_t to, const fr_options *options, int32_t *nodes,
                  size_t capacity, size_t *length);

/* The cost of a shortest path by weight, which is infinite if there is none, and its nodes as above.
 * A null `length` asks for the cost alone. */
fr_status fr_shortest(fr_graph *graph, int32_t from, int32_t to, const fr_options *options, double *cost,
                      int32_t *nodes, size_t capacity, size_t *length);

/* The transitive closure from the starts: every other node that one of them reaches (or that reaches one), nearest
 * first. *count is their number. */
fr_status fr_descendants(fr_graph *graph, const int32_t *starts, size_t start_count, const fr_options *options,
                         fr_node_hops *found, size_t capacity, size_t *count);
fr_status fr_ancestors(fr_graph *graph, const int32_t *starts, size_t start_count, const fr_options *options,
                       fr_node_hops *found, size_t capacity, size_t *count);

/* An isochrone: the same within a cost, cheapest first. */
fr_status fr_descendants_within(fr_graph *graph, const int32_t *starts, size_t start_count, double max_cost,
                                const fr_options *options, fr_node_cost *found, size_t capacity, size_t *count);
fr_status fr_ancestors_within(fr_graph *graph, const int32_t *starts, size_t start_count, double max_cost,
                              const fr_options *options, fr_node_cost *found, size_t capacity, size_t *count);

/* An answer or a cost for each pair. These are the fastest way to ask. After an error, only some have been written. */
fr_status fr_reach_batch(fr_graph *graph, const fr_pair *pairs, size_t count, const fr_options *options,
                         uint8_t *answers);
fr_status fr_cost_batch(fr_graph *graph, const fr_pair *pairs, size_t count, const fr_options *options, double *costs);

/* A distance matrix: the least cost from each source to each target, in source_count rows of target_count. It is
 * infinite where there is no path. */
fr_status fr_cost_table(fr_graph *graph, const int32_t *sources, size_t source_count, const int32_t *targets,
                        size_t target_count, const fr_options *options, double *costs);

/* Each source's cheapest targets, cheapest first: source_count rows of `count`. A row that runs out of targets which
 * the source reaches is filled with the node -1. */
fr_status fr_nearest(fr_graph *graph, const int32_t *sources, size_t source_count, const int32_t *targets,
                     size_t target_count, int32_t count, const fr_options *options, fr_node_cost *found);

/* ---- Paths by their edges. A visitor is called on the caller's thread, and may ask the graph other questions. What it
 *      is given lasts until it returns. It returns 0 to go on, and anything else to end the call with FR_OK. ---- */

/* `label` and `path` are ids, or -1. Only the fewest transfers and fr_export_paths name a stored path. */
typedef struct fr_edge { int32_t from, to; double weight; int32_t label, path; } fr_edge;

/* What makes one path better than another. */
typedef int32_t fr_goal;
enum { FR_FEWEST_HOPS = 0, FR_LEAST_COST = 1, FR_FEWEST_TRANSFERS = 2 };

/* The edges of a best path. *cost is the sum of their weights, and infinite if there is no path. `transfers` may be
 * null; it gets -1 unless they are the goal and there is a path. */
fr_status fr_route(fr_graph *graph, int32_t from, int32_t to, fr_goal goal, const fr_options *options, double *cost,
                   int32_t *transfers, fr_edge *edges, size_t capacity, size_t *count);

/* The k shortest simple paths: visits the paths that repeat no node, best first, by hops or by cost, until the visitor
 * has had enough. If `ties_only` is not 0, it visits all shortest paths, that is, only those that tie for best. */
typedef int32_t (*fr_route_visitor)(void *context, const fr_edge *edges, size_t count, double cost);
fr_status fr_top(fr_graph *graph, int32_t from, int32_t to, fr_goal goal, int32_t ties_only, const fr_options *options,
                 fr_route_visitor visit, void *context);

/* ---- Structure. Only fr_between and fr_why take max_hops. An answer has at most as many items as the graph has nodes
 *      or edges, so fr_count tells a capacity that is enough. ---- */

/* Every edge on some walk from one node to the other. *exists is 1 if there is a walk, else 0. */
fr_status fr_between(fr_graph *graph, int32_t from, int32_t to, const fr_options *options, uint8_t *exists,
                     fr_edge *edges, size_t capacity, size_t *count);

/* Every edge on some walk that ends at one of these nodes. The edges into a node come together, and those into the
 * nearest nodes first. */
fr_status fr_why(fr_graph *graph, const int32_t *ends, size_t end_count, const fr_options *options, fr_edge *edges,
                 size_t capacity, size_t *count);

/* The dominators: the other nodes that every path passes, in order. *exists is 1 if there is a path, else 0. */
fr_status fr_chokepoints(fr_graph *graph, int32_t from, int32_t to, const fr_options *options, uint8_t *exists,
                         int32_t *nodes, size_t capacity, size_t *count);

/* Visits the strongly connected components (nodes that all reach each other) that contain a cycle, the largest first.
 * A single node counts only if it has a self loop. Each comes with a shortest cycle through one of its nodes, whose
 * first node is not repeated. */
typedef int32_t (*fr_cycle_visitor)(void *context, const int32_t *nodes, size_t count, const int32_t *cycle,
                                    size_t cycle_length);
fr_status fr_cycles(fr_graph *graph, const fr_options *options, fr_cycle_visitor visit, void *context);

/* A topological sort: every node by level. A node's level is the most edges between components on a path to it or, if
 * `reverse` is not 0, from it. */
typedef struct fr_node_level { int32_t node, level; } fr_node_level;
fr_status fr_order(fr_graph *graph, int32_t reverse, const fr_options *options, fr_node_level *nodes, size_t capacity,
                   size_t *count);

/* The transitive closure, counted: for every node, how many others it reaches and is reached by. */
typedef struct fr_node_impact { int32_t node, descendants, ancestors; } fr_node_impact;
fr_status fr_impact(fr_graph *graph, const fr_options *options, fr_node_impact *nodes, size_t capacity, size_t *count);

/* The edges. If `reduce` is not 0, their transitive reduction, which leaves out each edge between components that
 * other edges imply. */
fr_status fr_export(fr_graph *graph, int32_t reduce, const fr_options *options, fr_edge *edges, size_t capacity,
                    size_t *count);

/* Visits the stored paths, cut wherever the options forbid a node or a step. A path of one node has no edge. */
typedef int32_t (*fr_path_visitor)(void *context, int32_t path, int32_t first_node, const fr_edge *edges, size_t count);
fr_status fr_export_paths(fr_graph *graph, const fr_options *options, fr_path_visitor visit, void *context);

/* ---- Questions between sets, such as those of fr_find_all. Each is its namesake for a pair, but a path may start at
 *      any source and end at any target. A set may repeat a node, and an empty one has no path. A node that is in both
 *      sets is a path with no edge, so a path comes with its first node. ---- */

fr_status fr_reach_any(fr_graph *graph, const int32_t *sources, size_t source_count, const int32_t *targets,
                       size_t target_count, const fr_options *options, uint8_t *answer);

/* The best of all paths. `first_node` may be null; it gets -1 if there is no path. */
fr_status fr_route_any(fr_graph *graph, const int32_t *sources, size_t source_count, const int32_t *targets,
                       size_t target_count, fr_goal goal, const fr_options *options, double *cost, int32_t *transfers,
                       int32_t *first_node, fr_edge *edges, size_t capacity, size_t *count);

/* The paths of all pairs, best first. */
typedef int32_t (*fr_route_any_visitor)(void *context, int32_t first_node, const fr_edge *edges, size_t count,
                                        double cost);
fr_status fr_top_any(fr_graph *graph, const int32_t *sources, size_t source_count, const int32_t *targets,
                     size_t target_count, fr_goal goal, int32_t ties_only, const fr_options *options,
                     fr_route_any_visitor visit, void *context);

fr_status fr_between_any(fr_graph *graph, const int32_t *sources, size_t source_count, const int32_t *targets,
                         size_t target_count, const fr_options *options, uint8_t *exists, fr_edge *edges,
                         size_t capacity, size_t *count);

#ifdef __cplusplus
}
#endif

#endif
