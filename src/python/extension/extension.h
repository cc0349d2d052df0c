/* fastreach._native: the C ABI in Python's terms. It turns names into ids and back, releases the GIL around calls, and
 * raises their errors. _native.pyi lists what it offers; whatever need not be quick is in the Python files.
 *
 * A function that returns a bool or an object returns false or NULL once it has set an exception. */
#ifndef FR_EXTENSION_H
#define FR_EXTENSION_H

/* The stable ABI, in the first version that has buffers. */
#define Py_LIMITED_API 0x030B0000
#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <fastreach.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* ---- module.c ---- */

/* Each interpreter has its own module, and its own classes. */
typedef struct module_state {
    PyObject *handle_type;
    PyObject *route_type, *parts_slot, *transfers_slot; /* fastreach.Route, and the names of its slots */
} module_state;

/* ---- call_guard.c ---- */

/* Releases the GIL, and lets Ctrl-C stop the calls that follow. */
void release_gil(void);

/* Takes it back, unless this thread has already done so. */
void take_gil(void);

#define WITHOUT_GIL(status, call) \
    do {                          \
        release_gil();            \
        (status) = (call);        \
        take_gil();               \
    } while (0)

/* Calls a function in one of the current interpreter's modules. Takes over a tuple of arguments, which may be NULL. */
PyObject *call_python(const char *module_name, const char *function_name, PyObject *arguments);

/* Passes on the warnings of this thread's latest call, and raises its error. */
bool succeeded(fr_status status);

/* Raises the exception that stands for a status. */
bool refuse(fr_status status, PyObject *message);

/* ---- names.c ---- */

/* The objects for recent ids. An id has one place, at its low bits. */
typedef struct name_cache {
    fr_status (*read)(fr_graph *graph, int32_t id, char *buffer, size_t capacity, size_t *length);
    bool has_integers;
    size_t size;
    struct cached_name {
        int32_t id;
        PyObject *name;
    } *places;
} name_cache;

typedef struct handle {
    PyObject_HEAD
    const module_state *state; /* the handle's type keeps its module alive */
    fr_graph *graph;
    fr_counts counts;
    int users; /* the calls that are running; the last one closes the graph */
    bool is_closed;
    name_cache nodes, labels, paths;
    int32_t *id_by_number; /* for each small integer that has been asked about, its id plus one */
    uint64_t number_limit;
    size_t longest_path; /* in edges or nodes; so that long paths are not searched for twice each */
    PyObject *objects;      /* a list, if the nodes are objects that names cannot stand for */
    PyObject *id_by_object; /* and a dict */
} handle;

/* One field of an array of structs. */
typedef struct column {
    const void *first;
    size_t stride, count;
} column;

#define COLUMN(items, field, count) ((column){&(items)->field, sizeof *(items), (count)})
#define CELL(type, column, row) (*(const type *)((const char *)(column).first + (row) * (column).stride))

/* A list of names, with None for the id -1. */
PyObject *names_of(handle *self, name_cache *cache, column ids);

void init_name_caches(handle *self);
void free_name_caches(handle *self);

/* ---- ids.c ---- */

/* A text as the library takes it, which lasts as long as the text. One that no name can be, as with a NUL, is
 * unknown. */
const char *name_in(PyObject *text);

/* These find exact names only. A name that the graph lacks is an error if `has_missed` is NULL. Otherwise it sets that,
 * and the ids are of no use. */
bool find_node(handle *self, PyObject *node, int32_t *id, bool *has_missed);

/* Finds `count` nodes, from a list or an array of integers, and writes every `step`th id. In an array, a miss is always
 * an error. */
bool find_nodes(handle *self, PyObject *nodes, size_t count, int32_t *ids, size_t step, bool *has_missed);

/* ---- handle.c ---- */

PyObject *new_handle_type(PyObject *module);

/* Takes over a graph, even if it fails. */
PyObject *new_handle(PyObject *module, fr_graph *graph);

/* ---- answers.c ---- */

/* A buffer for an answer of unknown length. */
typedef struct room {
    void *items, *allocated;
    size_t item_size, capacity, count;
    fr_status status;
} room;

room room_for(size_t item_size, int64_t likely_count);
bool needs_call(room *answer);
static inline void free_room(room *answer) { free(answer->allocated); }

/* Starts in an array on the stack. A path of up to LIKELY_PATH edges needs no more, and takes 14 KiB of stack. */
#define ROOM_IN(array) \
    ((room){.items = (array), .item_size = sizeof *(array), .capacity = sizeof(array) / sizeof *(array), \
            .status = FR_SHORT_BUFFER})
#define LIKELY_PATH 512

/* Makes a call, and makes it again with enough room if need be. Free the room afterwards. */
#define FILL(answer, call) \
    while (needs_call(&(answer))) WITHOUT_GIL((answer).status, call)

PyObject *integers_of(column numbers);
PyObject *floats_of(column numbers);

PyObject *edge_columns_of(handle *self, const fr_edge *edges, size_t count);

PyObject *nodes_along(handle *self, int32_t first_node, const fr_edge *edges, size_t count);

/* For a route whose transfers were not counted. */
#define NO_TRANSFERS (-1)

bool import_route(module_state *state);
PyObject *route_of(handle *self, int32_t first_node, const fr_edge *edges, size_t count, double cost,
                   int32_t transfers);

/* ---- node_sets.c ---- */

/* The nodes that a name stands for, of which there is at least one. It may point into itself, so it is not copied. */
typedef struct node_set {
    int32_t *ids;
    size_t count;
    int32_t only; /* where `ids` points for an exact name */
} node_set;

/* The two ends of a question, and its options. */
typedef struct pair_query {
    node_set from, to;
    fr_options options;
} pair_query;

/* Free what these find, unless they fail. */
bool find_set(handle *self, PyObject *node, bool is_pattern, node_set *found);
bool read_query(handle *self, PyObject *source, PyObject *target, PyObject *plan, pair_query *query);

static inline void free_set(node_set *nodes) {
    if (nodes->ids != &nodes->only) free(nodes->ids);
}

static inline void free_query(pair_query *query) {
    free_set(&query->from);
    free_set(&query->to);
}

static inline bool is_one_pair(const pair_query *query) { return query->from.count == 1 && query->to.count == 1; }

/* The arguments that the library takes for two nodes, and for a set. */
#define PAIR(query) (query)->from.ids[0], (query)->to.ids[0]
#define SET(nodes) (nodes).ids, (nodes).count

/* ---- options.c ---- */

/* A converter for "O&", from a Plan or None. The options last as long as the plan does. */
int read_plan(PyObject *plan, void *options);

/* Whether a plan that has been read takes names as patterns. */
bool has_patterns(PyObject *plan);

/* A call without options is quicker. */
static inline const fr_options *or_defaults(const fr_options *options) { return options->size ? options : NULL; }

/* ---- The methods of a handle, which take a tuple of arguments ---- */

typedef PyObject *method(handle *self, PyObject *arguments);

/* pairs.c */
method ask_reach, ask_related, ask_path, ask_route, ask_between, ask_chokepoints;

/* batches.c */
method ask_reach_batch, ask_cost_batch, ask_reach_any, ask_cost_any, ask_cost_table, ask_nearest;

/* listings.c */
method ask_reached, ask_reached_within, ask_why, ask_order, ask_impact, ask_export;

/* visits.c */
method ask_top, ask_cycles, ask_export_paths;

/* ---- stores.c ---- */

extern PyMethodDef store_functions[];

#endif
