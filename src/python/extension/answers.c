/* From the library's arrays to Python's lists. */
#include "extension.h"

/* A first buffer is no larger than this. Making Python's objects for a longer answer costs more than asking again. */
#define MOST_GUESSED ((int64_t)1 << 20)

room room_for(size_t item_size, int64_t likely_count) {
    size_t count = likely_count < MOST_GUESSED ? likely_count : MOST_GUESSED;
    return (room){.item_size = item_size, .count = count, .status = FR_SHORT_BUFFER};
}

bool needs_call(room *answer) {
    if (answer->status != FR_SHORT_BUFFER) return false;
    if (answer->items != NULL && answer->count <= answer->capacity) return true;
    free_room(answer);
    answer->capacity = answer->count + 1;
    answer->allocated = malloc(answer->capacity * answer->item_size);
    answer->items = answer->allocated;
    if (answer->items == NULL) PyErr_NoMemory();
    return answer->items != NULL;
}

PyObject *integers_of(column numbers) {
    PyObject *list = PyList_New(numbers.count);
    for (size_t row = 0; list != NULL && row < numbers.count; row++) {
        PyObject *number = PyLong_FromLong(CELL(int32_t, numbers, row));
        if (number == NULL || PyList_SetItem(list, row, number) < 0) Py_CLEAR(list);
    }
    return list;
}

/* Python reads these through a memoryview, and makes a float only of those that are looked at. */
PyObject *floats_of(column numbers) {
    PyObject *packed = PyBytes_FromStringAndSize(NULL, numbers.count * sizeof(double));
    if (packed == NULL) return NULL;
    double *cells = (double *)PyBytes_AsString(packed);
    for (size_t row = 0; row < numbers.count; row++) cells[row] = CELL(double, numbers, row);
    return packed;
}

/* None stands for a list of None. */
static PyObject *names_if_any(handle *self, name_cache *cache, column ids) {
    for (size_t row = 0; cache->size > 0 && row < ids.count; row++) {
        if (CELL(int32_t, ids, row) >= 0) return names_of(self, cache, ids);
    }
    Py_RETURN_NONE;
}

/* Takes over two objects, which may be NULL, and makes a tuple of them and some edges' weights, labels and paths. */
static PyObject *with_details(handle *self, PyObject *first, PyObject *second, const fr_edge *edges, size_t count) {
    PyObject *weights = first && second ? floats_of(COLUMN(edges, weight, count)) : NULL;
    PyObject *labels = weights ? names_if_any(self, &self->labels, COLUMN(edges, label, count)) : NULL;
    PyObject *paths = labels ? names_if_any(self, &self->paths, COLUMN(edges, path, count)) : NULL;
    PyObject *all = paths ? PyTuple_Pack(5, first, second, weights, labels, paths) : NULL;
    Py_XDECREF(first);
    Py_XDECREF(second);
    Py_XDECREF(weights);
    Py_XDECREF(labels);
    Py_XDECREF(paths);
    return all;
}

PyObject *edge_columns_of(handle *self, const fr_edge *edges, size_t count) {
    PyObject *sources = names_of(self, &self->nodes, COLUMN(edges, from, count));
    PyObject *targets = sources ? names_of(self, &self->nodes, COLUMN(edges, to, count)) : NULL;
    return with_details(self, sources, targets, edges, count);
}

PyObject *nodes_along(handle *self, int32_t first_node, const fr_edge *edges, size_t count) {
    int32_t few[LIKELY_PATH + 1];
    int32_t *ids = count <= LIKELY_PATH ? few : malloc((count + 1) * sizeof *ids);
    if (ids == NULL) return PyErr_NoMemory();
    ids[0] = first_node;
    for (size_t i = 0; i < count; i++) ids[i + 1] = edges[i].to;
    PyObject *nodes = names_of(self, &self->nodes, (column){ids, sizeof *ids, count + 1});
    if (ids != few) free(ids);
    return nodes;
}

bool import_route(module_state *state) {
    PyObject *answers = PyImport_ImportModule("fastreach._answers");
    state->route_type = answers ? PyObject_GetAttrString(answers, "Route") : NULL;
    state->parts_slot = state->route_type ? PyUnicode_InternFromString("_parts") : NULL;
    state->transfers_slot = state->parts_slot ? PyUnicode_InternFromString("_transfers") : NULL;
    Py_XDECREF(answers);
    return state->transfers_slot != NULL;
}

/* Takes over the value. */
static bool set_slot(PyObject *object, PyObject *slot, PyObject *value) {
    bool is_set = value != NULL && PyObject_SetAttr(object, slot, value) == 0;
    Py_XDECREF(value);
    return is_set;
}

/* It is made here, since a call of Python's __init__ would take as long as many a search. */
PyObject *route_of(handle *self, int32_t first_node, const fr_edge *edges, size_t count, double cost,
                   int32_t transfers) {
    const module_state *state = self->state;
    PyObject *route = PyType_GenericAlloc((PyTypeObject *)state->route_type, 0);
    if (route == NULL) return NULL;
    PyObject *nodes = nodes_along(self, first_node, edges, count);
    PyObject *parts = with_details(self, nodes, nodes ? PyFloat_FromDouble(cost) : NULL, edges, count);
    if (!set_slot(route, state->parts_slot, parts) ||
        !set_slot(route, state->transfers_slot, PyLong_FromLong(transfers)))
        Py_CLEAR(route);
    return route;
}
