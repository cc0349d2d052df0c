/* The questions about many pairs. They answer in a bytearray, which NumPy takes over without a copy. */
#include "extension.h"

typedef enum batch_kind { REACH_BATCH, COST_BATCH } batch_kind;

static fr_status answer_batch(batch_kind kind, fr_graph *graph, const fr_pair *pairs, size_t count,
                              const fr_options *options, void *cells) {
    return kind == COST_BATCH ? fr_cost_batch(graph, pairs, count, options, cells)
                              : fr_reach_batch(graph, pairs, count, options, cells);
}

/* Answers None if a name is not exact. _names.py then takes the batch apart. */
static PyObject *ask_batch(batch_kind kind, handle *self, PyObject *arguments) {
    PyObject *sources, *targets, *answers = NULL;
    Py_ssize_t count;
    fr_options options;
    if (!PyArg_ParseTuple(arguments, "OOnO&", &sources, &targets, &count, read_plan, &options)) return NULL;
    fr_pair *pairs = malloc((count + 1) * sizeof *pairs);
    if (pairs == NULL) return PyErr_NoMemory();
    size_t step = sizeof(fr_pair) / sizeof(int32_t);
    size_t cell_size = kind == COST_BATCH ? sizeof(double) : sizeof(uint8_t);
    bool has_missed = false;
    if (find_nodes(self, sources, count, &pairs->from, step, &has_missed) &&
        find_nodes(self, targets, count, &pairs->to, step, &has_missed))
        answers = has_missed ? Py_NewRef(Py_None) : PyByteArray_FromStringAndSize(NULL, count * cell_size);
    if (answers != NULL && !has_missed) {
        void *cells = PyByteArray_AsString(answers);
        fr_status status;
        WITHOUT_GIL(status, answer_batch(kind, self->graph, pairs, count, or_defaults(&options), cells));
        if (!succeeded(status)) Py_CLEAR(answers);
    }
    free(pairs);
    return answers;
}

PyObject *ask_reach_batch(handle *self, PyObject *arguments) { return ask_batch(REACH_BATCH, self, arguments); }

PyObject *ask_cost_batch(handle *self, PyObject *arguments) { return ask_batch(COST_BATCH, self, arguments); }

typedef struct table {
    const int32_t *sources, *targets;
    size_t source_count, target_count;
    fr_options options;
    int nearest;
} table;

static bool read_table(PyObject *arguments, table *asked) {
    const char *sources, *targets;
    Py_ssize_t source_bytes, target_bytes;
    if (!PyArg_ParseTuple(arguments, "y#y#O&|i", &sources, &source_bytes, &targets, &target_bytes, read_plan,
                          &asked->options, &asked->nearest))
        return false;
    asked->sources = (const int32_t *)sources;
    asked->source_count = source_bytes / sizeof(int32_t);
    asked->targets = (const int32_t *)targets;
    asked->target_count = target_bytes / sizeof(int32_t);
    return true;
}

/* One row of a batch whose names stand for several nodes. */
PyObject *ask_reach_any(handle *self, PyObject *arguments) {
    table asked;
    if (!read_table(arguments, &asked)) return NULL;
    uint8_t answer;
    fr_status status;
    WITHOUT_GIL(status, fr_reach_any(self->graph, asked.sources, asked.source_count, asked.targets, asked.target_count,
                                     or_defaults(&asked.options), &answer));
    return succeeded(status) ? PyBool_FromLong(answer) : NULL;
}

PyObject *ask_cost_any(handle *self, PyObject *arguments) {
    table asked;
    if (!read_table(arguments, &asked)) return NULL;
    double cost = 0;
    fr_edge few[LIKELY_PATH];
    room edges = ROOM_IN(few);
    FILL(edges, fr_route_any(self->graph, asked.sources, asked.source_count, asked.targets, asked.target_count,
                             FR_LEAST_COST, or_defaults(&asked.options), &cost, NULL, NULL, edges.items, edges.capacity,
                             &edges.count));
    free_room(&edges);
    return succeeded(edges.status) ? PyFloat_FromDouble(cost) : NULL;
}

/* Whether the bytes of so many rows of so many cells can be counted. */
static bool can_count(size_t rows, size_t width, size_t cell_size) {
    return width == 0 || rows <= PY_SSIZE_T_MAX / cell_size / width;
}

PyObject *ask_cost_table(handle *self, PyObject *arguments) {
    table asked;
    if (!read_table(arguments, &asked)) return NULL;
    if (!can_count(asked.source_count, asked.target_count, sizeof(double))) return PyErr_NoMemory();
    PyObject *costs = PyByteArray_FromStringAndSize(NULL, asked.source_count * asked.target_count * sizeof(double));
    if (costs == NULL) return NULL;
    double *cells = (double *)PyByteArray_AsString(costs);
    fr_status status;
    WITHOUT_GIL(status, fr_cost_table(self->graph, asked.sources, asked.source_count, asked.targets,
                                      asked.target_count, or_defaults(&asked.options), cells));
    if (!succeeded(status)) Py_CLEAR(costs);
    return costs;
}

PyObject *ask_nearest(handle *self, PyObject *arguments) {
    table asked = {0};
    if (!read_table(arguments, &asked)) return NULL;
    size_t count = asked.source_count * (asked.nearest > 0 ? asked.nearest : 0);
    fr_node_cost *found = calloc(count + 1, sizeof *found);
    if (found == NULL) return PyErr_NoMemory();
    fr_status status;
    WITHOUT_GIL(status, fr_nearest(self->graph, asked.sources, asked.source_count, asked.targets, asked.target_count,
                                   asked.nearest, or_defaults(&asked.options), found));
    PyObject *nodes = succeeded(status) ? names_of(self, &self->nodes, COLUMN(found, node, count)) : NULL;
    PyObject *answer = nodes == NULL ? NULL : Py_BuildValue("NN", nodes, floats_of(COLUMN(found, cost, count)));
    free(found);
    return answer;
}
