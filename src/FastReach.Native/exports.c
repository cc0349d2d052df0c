/* The exported functions. Each passes its call to its managed twin, unless the processor is one on which the .NET
 * runtime would abort the host as it starts. */
#include "fastreach.h"

#include "processor.h"

static int suits;

__attribute__((constructor)) static void check_processor(void) { suits = processor_suits(); }

const char *fr_version(void) { return FR_VERSION; }

const char *managed_last_error(void);
const char *fr_last_error(void) { return suits ? managed_last_error() : FR_PROCESSOR_MESSAGE; }

const char *managed_next_warning(void);
const char *fr_next_warning(void) { return suits ? managed_next_warning() : NULL; }

#define GUARD(name, parameters, ...) \
    fr_status managed_##name parameters; \
    fr_status fr_##name parameters { return suits ? managed_##name(__VA_ARGS__) : FR_UNSUPPORTED_CPU; }

GUARD(build, (const char *store, const char *const *files, size_t file_count, const fr_build_options *options), store,
      files, file_count, options)
GUARD(build_arrays, (const char *store, const fr_arrays *graph, const fr_build_options *options), store, graph, options)
GUARD(add, (const char *store, const char *const *files, size_t file_count, const fr_build_options *options), store,
      files, file_count, options)
GUARD(add_arrays, (const char *store, const fr_arrays *graph, const fr_build_options *options), store, graph, options)
GUARD(compact, (const char *store, const fr_build_options *options), store, options)
GUARD(open, (const char *store, uint32_t flags, fr_graph **graph), store, flags, graph)
GUARD(close, (fr_graph * graph), graph)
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
