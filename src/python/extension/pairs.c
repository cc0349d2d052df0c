/* The questions about two names. Their arguments start with those and the plan. Where each name stands for one node,
 * they ask the library about a pair, which is quicker than asking about two sets. */
#include <math.h>

#include "extension.h"

static bool read_arguments(handle *self, PyObject *arguments, pair_query *query) {
    PyObject *source, *target, *plan;
    return PyArg_ParseTuple(arguments, "OOO", &source, &target, &plan) && read_query(self, source, target, plan, query);
}

static fr_status reach(fr_graph *graph, const pair_query *query, uint8_t *answer) {
    const fr_options *options = or_defaults(&query->options);
    if (is_one_pair(query)) return fr_reach(graph, PAIR(query), options, answer);
    return fr_reach_any(graph, SET(query->from), SET(query->to), options, answer);
}

PyObject *ask_reach(handle *self, PyObject *arguments) {
    pair_query query;
    if (!read_arguments(self, arguments, &query)) return NULL;
    uint8_t answer;
    fr_status status;
    WITHOUT_GIL(status, reach(self->graph, &query, &answer));
    free_query(&query);
    return succeeded(status) ? PyBool_FromLong(answer) : NULL;
}

static fr_status relate(fr_graph *graph, const pair_query *query, uint8_t *relation) {
    const fr_options *options = or_defaults(&query->options);
    if (is_one_pair(query)) return fr_related(graph, PAIR(query), options, relation);
    uint8_t forward = 0, backward = 0;
    fr_status status = fr_reach_any(graph, SET(query->from), SET(query->to), options, &forward);
    if (status == FR_OK) status = fr_reach_any(graph, SET(query->to), SET(query->from), options, &backward);
    *relation = (forward ? FR_FORWARD : 0) | (backward ? FR_BACKWARD : 0);
    return status;
}

PyObject *ask_related(handle *self, PyObject *arguments) {
    pair_query query;
    if (!read_arguments(self, arguments, &query)) return NULL;
    uint8_t relation;
    fr_status status;
    WITHOUT_GIL(status, relate(self->graph, &query, &relation));
    free_query(&query);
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

/* All that the library says of a path, but for its edges. */
typedef struct route_summary {
    double cost;
    int32_t transfers, first_node;
} route_summary;

static fr_status find_route(fr_graph *graph, const pair_query *query, fr_goal goal, route_summary *route, room *edges) {
    const fr_options *options = or_defaults(&query->options);
    if (is_one_pair(query))
        return fr_route(graph, PAIR(query), goal, options, &route->cost, &route->transfers, edges->items,
                        edges->capacity, &edges->count);
    return fr_route_any(graph, SET(query->from), SET(query->to), goal, options, &route->cost, &route->transfers,
                        &route->first_node, edges->items, edges->capacity, &edges->count);
}

typedef enum path_form { AS_NODES, AS_ROUTE } path_form;

static PyObject *best_path(handle *self, const pair_query *query, fr_goal goal, path_form form) {
    route_summary route = {INFINITY, NO_TRANSFERS, query->from.ids[0]};
    fr_edge few[LIKELY_PATH];
    room edges = ROOM_IN(few);
    edges.count = self->longest_path;
    FILL(edges, find_route(self->graph, query, goal, &route, &edges));
    note_length(self, &edges);
    PyObject *answer = NULL;
    if (succeeded(edges.status)) {
        if (isinf(route.cost)) answer = Py_NewRef(Py_None);
        else if (form == AS_NODES) answer = nodes_along(self, route.first_node, edges.items, edges.count);
        else answer = route_of(self, route.first_node, edges.items, edges.count, route.cost, route.transfers);
    }
    free_room(&edges);
    return answer;
}

static PyObject *path_of_pair(handle *self, const pair_query *query) {
    int32_t few[LIKELY_PATH + 1];
    room nodes = ROOM_IN(few);
    nodes.count = self->longest_path;
    FILL(nodes,
         fr_path(self->graph, PAIR(query), or_defaults(&query->options), nodes.items, nodes.capacity, &nodes.count));
    note_length(self, &nodes);
    return nodes_if(nodes.count > 0, self, &nodes);
}

PyObject *ask_path(handle *self, PyObject *arguments) {
    pair_query query;
    if (!read_arguments(self, arguments, &query)) return NULL;
    PyObject *nodes =
        is_one_pair(&query) ? path_of_pair(self, &query) : best_path(self, &query, FR_FEWEST_HOPS, AS_NODES);
    free_query(&query);
    return nodes;
}

PyObject *ask_route(handle *self, PyObject *arguments) {
    PyObject *source, *target, *plan;
    fr_goal goal;
    pair_query query;
    if (!PyArg_ParseTuple(arguments, "OOOi", &source, &target, &plan, &goal)) return NULL;
    if (!read_query(self, source, target, plan, &query)) return NULL;
    PyObject *route = best_path(self, &query, goal, AS_ROUTE);
    free_query(&query);
    return route;
}

static bool require_one(handle *self, PyObject *name, const node_set *nodes) {
    if (nodes->count == 1) return true;
    PyObject *names = names_of(self, &self->nodes, (column){nodes->ids, sizeof *nodes->ids, nodes->count});
    Py_XDECREF(call_python("fastreach._names", "refuse_several", Py_BuildValue("ON", name, names)));
    return false;
}

static PyObject *chokepoints_of_pair(handle *self, const pair_query *query) {
    uint8_t exists = 0;
    room nodes = room_for(sizeof(int32_t), self->counts.nodes);
    FILL(nodes, fr_chokepoints(self->graph, PAIR(query), or_defaults(&query->options), &exists, nodes.items,
                               nodes.capacity, &nodes.count));
    return nodes_if(exists, self, &nodes);
}

PyObject *ask_chokepoints(handle *self, PyObject *arguments) {
    PyObject *source, *target, *plan;
    pair_query query;
    if (!PyArg_ParseTuple(arguments, "OOO", &source, &target, &plan)) return NULL;
    if (!read_query(self, source, target, plan, &query)) return NULL;
    bool is_pair = require_one(self, source, &query.from) && require_one(self, target, &query.to);
    PyObject *nodes = is_pair ? chokepoints_of_pair(self, &query) : NULL;
    free_query(&query);
    return nodes;
}

/* Here the library does the same work for a pair as for two sets. */
PyObject *ask_between(handle *self, PyObject *arguments) {
    pair_query query;
    if (!read_arguments(self, arguments, &query)) return NULL;
    uint8_t exists = 0;
    room edges = room_for(sizeof(fr_edge), self->counts.edges);
    FILL(edges, fr_between_any(self->graph, SET(query.from), SET(query.to), or_defaults(&query.options), &exists,
                               edges.items, edges.capacity, &edges.count));
    free_query(&query);
    PyObject *answer = NULL;
    if (succeeded(edges.status)) answer = exists ? edge_columns_of(self, edges.items, edges.count) : Py_NewRef(Py_None);
    free_room(&edges);
    return answer;
}
