/* The questions that list nodes or edges. They answer in columns. */
#include "extension.h"

/* The names of the nodes that a call has listed. Each of its items starts with one. */
static PyObject *listed_nodes(handle *self, const room *listed) {
    if (!succeeded(listed->status)) return NULL;
    return names_of(self, &self->nodes, (column){listed->items, listed->item_size, listed->count});
}

PyObject *ask_reached(handle *self, PyObject *arguments) {
    const char *starts;
    Py_ssize_t start_bytes;
    int is_forward;
    fr_options options;
    if (!PyArg_ParseTuple(arguments, "y#pO&", &starts, &start_bytes, &is_forward, read_plan, &options)) return NULL;
    room listed = room_for(sizeof(fr_node_hops), self->counts.nodes);
    FILL(listed, (is_forward ? fr_descendants : fr_ancestors)(
                     self->graph, (const int32_t *)starts, start_bytes / sizeof(int32_t), or_defaults(&options),
                     listed.items, listed.capacity, &listed.count));
    const fr_node_hops *found = listed.items;
    PyObject *answer = listed_nodes(self, &listed);
    if (answer != NULL) answer = Py_BuildValue("NN", answer, integers_of(COLUMN(found, hops, listed.count)));
    free_room(&listed);
    return answer;
}

PyObject *ask_reached_within(handle *self, PyObject *arguments) {
    const char *starts;
    Py_ssize_t start_bytes;
    int is_forward;
    double max_cost;
    fr_options options;
    if (!PyArg_ParseTuple(arguments, "y#pdO&", &starts, &start_bytes, &is_forward, &max_cost, read_plan, &options))
        return NULL;
    room listed = room_for(sizeof(fr_node_cost), self->counts.nodes);
    FILL(listed, (is_forward ? fr_descendants_within : fr_ancestors_within)(
                     self->graph, (const int32_t *)starts, start_bytes / sizeof(int32_t), max_cost,
                     or_defaults(&options), listed.items, listed.capacity, &listed.count));
    const fr_node_cost *found = listed.items;
    PyObject *answer = listed_nodes(self, &listed);
    if (answer != NULL) answer = Py_BuildValue("NN", answer, floats_of(COLUMN(found, cost, listed.count)));
    free_room(&listed);
    return answer;
}

PyObject *ask_why(handle *self, PyObject *arguments) {
    const char *ends;
    Py_ssize_t end_bytes;
    fr_options options;
    if (!PyArg_ParseTuple(arguments, "y#O&", &ends, &end_bytes, read_plan, &options)) return NULL;
    room edges = room_for(sizeof(fr_edge), self->counts.edges);
    FILL(edges, fr_why(self->graph, (const int32_t *)ends, end_bytes / sizeof(int32_t), or_defaults(&options),
                       edges.items, edges.capacity, &edges.count));
    PyObject *answer = succeeded(edges.status) ? edge_columns_of(self, edges.items, edges.count) : NULL;
    free_room(&edges);
    return answer;
}

/* For an answer whose length is known, and which would be slow to get twice. */
static room room_for_all(size_t item_size, int64_t count) {
    room listed = room_for(item_size, count);
    listed.count = count;
    return listed;
}

PyObject *ask_order(handle *self, PyObject *arguments) {
    int reverse;
    fr_options options;
    if (!PyArg_ParseTuple(arguments, "pO&", &reverse, read_plan, &options)) return NULL;
    room listed = room_for_all(sizeof(fr_node_level), self->counts.nodes);
    FILL(listed, fr_order(self->graph, reverse, or_defaults(&options), listed.items, listed.capacity, &listed.count));
    const fr_node_level *found = listed.items;
    PyObject *answer = listed_nodes(self, &listed);
    if (answer != NULL) answer = Py_BuildValue("NN", answer, integers_of(COLUMN(found, level, listed.count)));
    free_room(&listed);
    return answer;
}

PyObject *ask_impact(handle *self, PyObject *arguments) {
    fr_options options;
    if (!PyArg_ParseTuple(arguments, "O&", read_plan, &options)) return NULL;
    room listed = room_for_all(sizeof(fr_node_impact), self->counts.nodes);
    FILL(listed, fr_impact(self->graph, or_defaults(&options), listed.items, listed.capacity, &listed.count));
    const fr_node_impact *found = listed.items;
    PyObject *nodes = listed_nodes(self, &listed);
    PyObject *descendants = nodes == NULL ? NULL : integers_of(COLUMN(found, descendants, listed.count));
    PyObject *ancestors = descendants == NULL ? NULL : integers_of(COLUMN(found, ancestors, listed.count));
    free_room(&listed);
    return Py_BuildValue("NNN", nodes, descendants, ancestors);
}

PyObject *ask_export(handle *self, PyObject *arguments) {
    int reduce;
    fr_options options;
    if (!PyArg_ParseTuple(arguments, "pO&", &reduce, read_plan, &options)) return NULL;
    room edges = room_for_all(sizeof(fr_edge), self->counts.edges);
    FILL(edges, fr_export(self->graph, reduce, or_defaults(&options), edges.items, edges.capacity, &edges.count));
    PyObject *answer = succeeded(edges.status) ? edge_columns_of(self, edges.items, edges.count) : NULL;
    free_room(&edges);
    return answer;
}
