/* The questions about one pair of nodes. Their arguments start with the two nodes and the plan. */
#include <math.h>

#include "extension.h"

typedef struct pair_query {
    int32_t from, to;
    fr_options options;
    fr_goal goal;
} pair_query;

static bool read_query(handle *self, PyObject *arguments, pair_query *query) {
    PyObject *from, *to;
    return PyArg_ParseTuple(arguments, "OOO&|i", &from, &to, read_plan, &query->options, &query->goal) &&
           find_node(self, from, &query->from) && find_node(self, to, &query->to);
}

PyObject *ask_reach(handle *self, PyObject *arguments) {
    pair_query query;
    if (!read_query(self, arguments, &query)) return NULL;
    uint8_t answer;
    fr_status status;
    WITHOUT_GIL(status, fr_reach(self->graph, query.from, query.to, or_defaults(&query.options), &answer));
    return succeeded(status) ? PyBool_FromLong(answer) : NULL;
}

PyObject *ask_related(handle *self, PyObject *arguments) {
    pair_query query;
    if (!read_query(self, arguments, &query)) return NULL;
    uint8_t relation;
    fr_status status;
    WITHOUT_GIL(status, fr_related(self->graph, query.from, query.to, or_defaults(&query.options), &relation));
    return succeeded(status) ? PyLong_FromLong(relation) : NULL;
}

/* Frees the room. */
static PyObject *nodes_if(bool exists, handle *self, room *nodes) {
    PyObject *answer = NULL;
    if (succeeded(nodes->status)) {
        column ids = {nodes->items, sizeof(int32_t), nodes->count};
        answer = exists ? names_of(self, &self->nodes, ids) : Py_NewRef(Py_None);
    }
    free_room(nodes);
    return answer;
}

static void note_length(handle *self, const room *path) {
    if (path->count > self->longest_path) self->longest_path = path->count;
}

PyObject *ask_path(handle *self, PyObject *arguments) {
    pair_query query;
    if (!read_query(self, arguments, &query)) return NULL;
    int32_t few[LIKELY_PATH + 1];
    room nodes = ROOM_IN(few);
    nodes.count = self->longest_path;
    FILL(nodes, fr_path(self->graph, query.from, query.to, or_defaults(&query.options), nodes.items, nodes.capacity,
                        &nodes.count));
    note_length(self, &nodes);
    return nodes_if(nodes.count > 0, self, &nodes);
}

PyObject *ask_chokepoints(handle *self, PyObject *arguments) {
    pair_query query;
    if (!read_query(self, arguments, &query)) return NULL;
    uint8_t exists = 0;
    room nodes = room_for(sizeof(int32_t), self->counts.nodes);
    FILL(nodes, fr_chokepoints(self->graph, query.from, query.to, or_defaults(&query.options), &exists, nodes.items,
                               nodes.capacity, &nodes.count));
    return nodes_if(exists, self, &nodes);
}

PyObject *ask_route(handle *self, PyObject *arguments) {
    pair_query query = {.goal = FR_FEWEST_HOPS};
    if (!read_query(self, arguments, &query)) return NULL;
    double cost = INFINITY;
    int32_t transfers = NO_TRANSFERS;
    fr_edge few[LIKELY_PATH];
    room edges = ROOM_IN(few);
    edges.count = self->longest_path;
    FILL(edges, fr_route(self->graph, query.from, query.to, query.goal, or_defaults(&query.options), &cost, &transfers,
                         edges.items, edges.capacity, &edges.count));
    note_length(self, &edges);
    PyObject *answer = NULL;
    if (succeeded(edges.status)) {
        if (isinf(cost)) answer = Py_NewRef(Py_None);
        else answer = route_of(self, query.from, edges.items, edges.count, cost, transfers);
    }
    free_room(&edges);
    return answer;
}

PyObject *ask_between(handle *self, PyObject *arguments) {
    pair_query query;
    if (!read_query(self, arguments, &query)) return NULL;
    uint8_t exists = 0;
    room edges = room_for(sizeof(fr_edge), self->counts.edges);
    FILL(edges, fr_between(self->graph, query.from, query.to, or_defaults(&query.options), &exists, edges.items,
                           edges.capacity, &edges.count));
    PyObject *answer = NULL;
    if (succeeded(edges.status)) answer = exists ? edge_columns_of(self, edges.items, edges.count) : Py_NewRef(Py_None);
    free_room(&edges);
    return answer;
}
