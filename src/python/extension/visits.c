/* The questions whose answers the library hands to a visitor, one at a time. */
#include "extension.h"

/* The long work comes before the first visit, so that visit takes the GIL back and the later ones keep it. */
typedef struct visits {
    handle *owner;
    PyObject *answers;
    Py_ssize_t most;
} visits;

static bool begin(visits *run, handle *owner) {
    run->owner = owner;
    run->answers = PyList_New(0);
    if (run->answers != NULL) release_gil();
    return run->answers != NULL;
}

/* Takes over an answer. */
static bool keep(visits *run, PyObject *answer) {
    bool is_kept = answer != NULL && PyList_Append(run->answers, answer) == 0 && PyErr_CheckSignals() == 0;
    Py_XDECREF(answer);
    return is_kept;
}

static PyObject *end(visits *run, fr_status status) {
    take_gil();
    if (!succeeded(status)) Py_CLEAR(run->answers);
    return run->answers;
}

static int32_t visit_route(void *context, int32_t first_node, const fr_edge *edges, size_t count, double cost) {
    visits *run = context;
    take_gil();
    bool goes_on = keep(run, route_of(run->owner, first_node, edges, count, cost, NO_TRANSFERS)) &&
                   PyList_Size(run->answers) < run->most;
    /* Here each further answer is a search. */
    if (goes_on) release_gil();
    return !goes_on;
}

PyObject *ask_top(handle *self, PyObject *arguments) {
    visits run;
    PyObject *source, *target, *plan, *routes = NULL;
    pair_query query;
    fr_goal goal;
    int ties_only;
    if (!PyArg_ParseTuple(arguments, "OOOinp", &source, &target, &plan, &goal, &run.most, &ties_only)) return NULL;
    if (!read_query(self, source, target, plan, &query)) return NULL;
    if (begin(&run, self))
        routes = end(&run, fr_top_any(self->graph, SET(query.from), SET(query.to), goal, ties_only,
                                      or_defaults(&query.options), visit_route, &run));
    free_query(&query);
    return routes;
}

static int32_t visit_component(void *context, const int32_t *nodes, size_t count, const int32_t *cycle, size_t length) {
    visits *run = context;
    take_gil();
    handle *owner = run->owner;
    PyObject *members = names_of(owner, &owner->nodes, (column){nodes, sizeof *nodes, count});
    PyObject *example = members == NULL ? NULL : names_of(owner, &owner->nodes, (column){cycle, sizeof *cycle, length});
    return !keep(run, Py_BuildValue("NN", members, example));
}

PyObject *ask_cycles(handle *self, PyObject *arguments) {
    visits run;
    fr_options options;
    if (!PyArg_ParseTuple(arguments, "O&", read_plan, &options) || !begin(&run, self)) return NULL;
    return end(&run, fr_cycles(self->graph, or_defaults(&options), visit_component, &run));
}

static int32_t visit_path(void *context, int32_t path, int32_t first_node, const fr_edge *edges, size_t count) {
    (void)path;
    visits *run = context;
    take_gil();
    double cost = 0;
    for (size_t i = 0; i < count; i++) cost += edges[i].weight;
    return !keep(run, route_of(run->owner, first_node, edges, count, cost, NO_TRANSFERS));
}

PyObject *ask_export_paths(handle *self, PyObject *arguments) {
    visits run;
    fr_options options;
    if (!PyArg_ParseTuple(arguments, "O&", read_plan, &options) || !begin(&run, self)) return NULL;
    return end(&run, fr_export_paths(self->graph, or_defaults(&options), visit_path, &run));
}
