/* The exported functions. Each passes its call to its managed twin, once the .NET runtime is ready for it. */
#include "fastreach.h"

#include "runtime.h"

const char *fr_version(void) { return FR_VERSION; }

/* While the runtime is ready it refuses nothing, so a managed message is later than any refusal. */
const char *managed_last_error(void);
const char *fr_last_error(void) {
    const char *message = runtime_is_ready() ? managed_last_error() : "";
    return message[0] ? message : runtime_refusal();
}

const char *managed_next_warning(void);
const char *fr_next_warning(void) { return runtime_is_ready() ? managed_next_warning() : NULL; }

/* The first call is a function of its own, so that the others save no registers: they load, branch and jump. */
#define GUARD_AS(guard, name, parameters, ...) \
    fr_status managed_##name parameters; \
    __attribute__((cold, noinline)) static fr_status first_##name parameters { \
        fr_status status = runtime_start(); \
        return status == FR_OK ? managed_##name(__VA_ARGS__) : status; \
    } \
    guard parameters { return runtime_is_ready() ? managed_##name(__VA_ARGS__) : first_##name(__VA_ARGS__); }

#define GUARD(name, parameters, ...) GUARD_AS(fr_status fr_##name, name, parameters, __VA_ARGS__)

GUARD_AS(static fr_status open_graph, open, (const char *store, uint32_t flags, fr_graph **graph), store, flags, graph)
fr_status fr_open(const char *store, uint32_t flags, fr_graph **graph) {
    if (graph != NULL) *graph = NULL;
    return open_graph(store, flags, graph);
}

GUARD_AS(static fr_status read_files, read,
         (const char *const *files, size_t file_count, const fr_build_options *options, fr_graph **graph), files,
         file_count, options, graph)
fr_status fr_read(const char *const *files, size_t file_count, const fr_build_options *options, fr_graph **graph) {
    if (graph != NULL) *graph = NULL;
    return read_files(files, file_count, options, graph);
}

GUARD_AS(static fr_status read_arrays, read_arrays,
         (const fr_arrays *arrays, const fr_build_options *options, fr_graph **graph), arrays, options, graph)
fr_status fr_read_arrays(const fr_arrays *arrays, const fr_build_options *options, fr_graph **graph) {
    if (graph != NULL) *graph = NULL;
    return read_arrays(arrays, options, graph);
}

GUARD_AS(static fr_status close_graph, close, (fr_graph * graph), graph)
fr_status fr_close(fr_graph *graph) { return graph == NULL ? FR_OK : close_graph(graph); }

GUARD(set_interrupt, (int32_t (*asks_to_stop)(void *), void *context), asks_to_stop, context)
GUARD(build, (const char *store, const char *const *files, size_t file_count, const fr_build_options *options), store,
      files, file_count, options)
GUARD(build_arrays, (const char *store, const fr_arrays *graph, const fr_build_options *options), store, graph, options)
GUARD(add, (const char *store, const char *const *files, size_t file_count, const fr_build_options *options), store,
      files, file_count, options)
GUARD(add_arrays, (const char *store, const fr_arrays *graph, const fr_build_options *options), store, graph, options)
GUARD(compact, (const char *store, const fr_build_options *options), store, options)
GUARD(count, (fr_graph * graph, fr_counts *counts), graph, counts)
GUARD(node_id, (fr_graph * graph, const char *name, int32_t *id), graph, name, id)
GUARD(label_id, (fr_graph * graph, const char *name, int32_t *id), graph, name, id)
GUARD(node_ids, (fr_graph * graph, const char *const *names, size_t count, int32_t *ids), graph, names, count, ids)
GUARD(node_name, (fr_graph * graph, int32_t id, char *buffer, size_t capacity, size_t *length), graph, id, buffer,
      capacity, length)
GUARD(label_name, (fr_graph * graph, int32_t id, char *buffer, size_t capacity, size_t *length), graph, id, buffer,
      capacity, length)
GUARD(reach, (fr_graph * graph, int32_t from, int32_t to, const fr_options *options, uint8_t *answer), graph, from, to,
      options, answer)
GUARD(path,
      (fr_graph * graph, int32_t from, int32_t to, const fr_options *options, int32_t *nodes, size_t capacity,
       size_t *length),
      graph, from, to, options, nodes, capacity, length)
GUARD(shortest,
      (fr_graph * graph, int32_t from, int32_t to, const fr_options *options, double *cost, int32_t *nodes,
       size_t capacity, size_t *length),
      graph, from, to, options, cost, nodes, capacity, length)
GUARD(descendants,
      (fr_graph * graph, const int32_t *starts, size_t start_count, const fr_options *options, fr_node_hops *found,
       size_t capacity, size_t *count),
      graph, starts, start_count, options, found, capacity, count)
GUARD(ancestors,
      (fr_graph * graph, const int32_t *starts, size_t start_count, const fr_options *options, fr_node_hops *found,
       size_t capacity, size_t *count),
      graph, starts, start_count, options, found, capacity, count)
GUARD(reach_batch, (fr_graph * graph, const fr_pair *pairs, size_t count, const fr_options *options, uint8_t *answers),
      graph, pairs, count, options, answers)
GUARD(cost_batch, (fr_graph * graph, const fr_pair *pairs, size_t count, const fr_options *options, double *costs),
      graph, pairs, count, options, costs)
GUARD(descendants_within,
      (fr_graph * graph, const int32_t *starts, size_t start_count, double max_cost, const fr_options *options,
       fr_node_cost *found, size_t capacity, size_t *count),
      graph, starts, start_count, max_cost, options, found, capacity, count)
GUARD(ancestors_within,
      (fr_graph * graph, const int32_t *starts, size_t start_count, double max_cost, const fr_options *options,
       fr_node_cost *found, size_t capacity, size_t *count),
      graph, starts, start_count, max_cost, options, found, capacity, count)
GUARD(cost_table,
      (fr_graph * graph, const int32_t *sources, size_t source_count, const int32_t *targets, size_t target_count,
       const fr_options *options, double *costs),
      graph, sources, source_count, targets, target_count, options, costs)
GUARD(nearest,
      (fr_graph * graph, const int32_t *sources, size_t source_count, const int32_t *targets, size_t target_count,
       int32_t count, const fr_options *options, fr_node_cost *found),
      graph, sources, source_count, targets, target_count, count, options, found)
GUARD(path_name, (fr_graph * graph, int32_t id, char *buffer, size_t capacity, size_t *length), graph, id, buffer,
      capacity, length)
GUARD(related, (fr_graph * graph, int32_t first, int32_t second, const fr_options *options, uint8_t *relation), graph,
      first, second, options, relation)
GUARD(route,
      (fr_graph * graph, int32_t from, int32_t to, fr_goal goal, const fr_options *options, double *cost,
       int32_t *transfers, fr_edge *edges, size_t capacity, size_t *count),
      graph, from, to, goal, options, cost, transfers, edges, capacity, count)
GUARD(top,
      (fr_graph * graph, int32_t from, int32_t to, fr_goal goal, int32_t ties_only, const fr_options *options,
       fr_route_visitor visit, void *context),
      graph, from, to, goal, ties_only, options, visit, context)
GUARD(between,
      (fr_graph * graph, int32_t from, int32_t to, const fr_options *options, uint8_t *exists, fr_edge *edges,
       size_t capacity, size_t *count),
      graph, from, to, options, exists, edges, capacity, count)
GUARD(chokepoints,
      (fr_graph * graph, int32_t from, int32_t to, const fr_options *options, uint8_t *exists, int32_t *nodes,
       size_t capacity, size_t *count),
      graph, from, to, options, exists, nodes, capacity, count)
GUARD(cycles, (fr_graph * graph, const fr_options *options, fr_cycle_visitor visit, void *context), graph, options,
      visit, context)
GUARD(order,
      (fr_graph * graph, int32_t reverse, const fr_options *options, fr_node_level *nodes, size_t capacity,
       size_t *count),
      graph, reverse, options, nodes, capacity, count)
GUARD(impact, (fr_graph * graph, const fr_options *options, fr_node_impact *nodes, size_t capacity, size_t *count),
      graph, options, nodes, capacity, count)
GUARD(export,
      (fr_graph * graph, int32_t reduce, const fr_options *options, fr_edge *edges, size_t capacity, size_t *count),
      graph, reduce, options, edges, capacity, count)
GUARD(export_paths, (fr_graph * graph, const fr_options *options, fr_path_visitor visit, void *context), graph, options,
      visit, context)
GUARD(find_all, (fr_graph * graph, const char *name, uint32_t flags, int32_t *ids, size_t capacity, size_t *count),
      graph, name, flags, ids, capacity, count)
GUARD(why,
      (fr_graph * graph, const int32_t *ends, size_t end_count, const fr_options *options, fr_edge *edges,
       size_t capacity, size_t *count),
      graph, ends, end_count, options, edges, capacity, count)
GUARD(reach_any,
      (fr_graph * graph, const int32_t *sources, size_t source_count, const int32_t *targets, size_t target_count,
       const fr_options *options, uint8_t *answer),
      graph, sources, source_count, targets, target_count, options, answer)
GUARD(route_any,
      (fr_graph * graph, const int32_t *sources, size_t source_count, const int32_t *targets, size_t target_count,
       fr_goal goal, const fr_options *options, double *cost, int32_t *transfers, int32_t *first_node, fr_edge *edges,
       size_t capacity, size_t *count),
      graph, sources, source_count, targets, target_count, goal, options, cost, transfers, first_node, edges, capacity,
      count)
GUARD(top_any,
      (fr_graph * graph, const int32_t *sources, size_t source_count, const int32_t *targets, size_t target_count,
       fr_goal goal, int32_t ties_only, const fr_options *options, fr_route_any_visitor visit, void *context),
      graph, sources, source_count, targets, target_count, goal, ties_only, options, visit, context)
GUARD(between_any,
      (fr_graph * graph, const int32_t *sources, size_t source_count, const int32_t *targets, size_t target_count,
       const fr_options *options, uint8_t *exists, fr_edge *edges, size_t capacity, size_t *count),
      graph, sources, source_count, targets, target_count, options, exists, edges, capacity, count)
