/* An open graph. It may be closed while other threads are using it, and then lasts until they are done. */
#include "extension.h"

static void free_graph(handle *self) {
    /* In a forked child this fails, and leaves the graph to the parent. */
    fr_close(self->graph);
    self->graph = NULL;
    free(self->id_by_number);
    self->id_by_number = NULL;
    free_name_caches(self);
    Py_CLEAR(self->objects);
    Py_CLEAR(self->id_by_object);
}

static PyObject *while_open(method *ask, PyObject *object, PyObject *arguments) {
    handle *self = (handle *)object;
    if (self->is_closed) {
        refuse(FR_INVALID_ARGUMENT, PyUnicode_FromString("the graph is closed. Open it again."));
        return NULL;
    }
    self->users++;
    PyObject *answer = ask(self, arguments);
    self->users--;
    if (self->is_closed && self->users == 0) free_graph(self);
    return answer;
}

static PyObject *close_handle(PyObject *object, PyObject *unused) {
    (void)unused;
    handle *self = (handle *)object;
    self->is_closed = true;
    if (self->users == 0) free_graph(self);
    Py_RETURN_NONE;
}

/* A node may refer to whatever holds its graph. The list and the dict can break such a cycle themselves. */
static int traverse_handle(PyObject *object, visitproc visit, void *arg) {
    Py_VISIT(((handle *)object)->objects);
    Py_VISIT(((handle *)object)->id_by_object);
    Py_VISIT(Py_TYPE(object));
    return 0;
}

static void free_handle(PyObject *object) {
    PyTypeObject *type = Py_TYPE(object);
    PyObject_GC_UnTrack(object);
    free_graph((handle *)object);
    PyObject_GC_Del(object);
    Py_DECREF(type);
}

static PyObject *ask_counts(handle *self, PyObject *unused) {
    (void)unused;
    const fr_counts *counts = &self->counts;
    return Py_BuildValue("LLLLL", (long long)counts->nodes, (long long)counts->edges, (long long)counts->paths,
                         (long long)counts->labels, (long long)counts->pending);
}

static PyObject *ask_adopt(handle *self, PyObject *arguments) {
    PyObject *objects, *ids;
    if (!PyArg_ParseTuple(arguments, "O!O!", &PyList_Type, &objects, &PyDict_Type, &ids)) return NULL;
    self->objects = Py_NewRef(objects);
    self->id_by_object = Py_NewRef(ids);
    Py_RETURN_NONE;
}

/* Answers None if a name is not exact. */
static PyObject *ask_node_ids(handle *self, PyObject *arguments) {
    PyObject *nodes;
    if (!PyArg_ParseTuple(arguments, "O", &nodes)) return NULL;
    Py_ssize_t count = PyObject_Length(nodes);
    PyObject *ids = count < 0 ? NULL : PyBytes_FromStringAndSize(NULL, count * sizeof(int32_t));
    bool has_missed = false;
    if (ids != NULL && !find_nodes(self, nodes, count, (int32_t *)PyBytes_AsString(ids), 1, &has_missed)) Py_CLEAR(ids);
    if (ids == NULL || !has_missed) return ids;
    Py_DECREF(ids);
    Py_RETURN_NONE;
}

static PyObject *ask_find_all(handle *self, PyObject *arguments) {
    PyObject *node;
    int is_pattern;
    node_set found;
    if (!PyArg_ParseTuple(arguments, "Op", &node, &is_pattern)) return NULL;
    if (!find_set(self, node, is_pattern, &found)) return NULL;
    PyObject *ids = PyBytes_FromStringAndSize((const char *)found.ids, found.count * sizeof *found.ids);
    free_set(&found);
    return ids;
}

static PyObject *ask_names(handle *self, PyObject *arguments) {
    const char *ids;
    Py_ssize_t id_bytes;
    if (!PyArg_ParseTuple(arguments, "y#", &ids, &id_bytes)) return NULL;
    return names_of(self, &self->nodes, (column){ids, sizeof(int32_t), id_bytes / sizeof(int32_t)});
}

static PyObject *ask_label_id(handle *self, PyObject *arguments) {
    const char *name;
    int32_t id;
    if (!PyArg_ParseTuple(arguments, "s", &name) || !succeeded(fr_label_id(self->graph, name, &id))) return NULL;
    return PyLong_FromLong(id);
}

static PyObject *ask_has_name(handle *self, PyObject *arguments) {
    const char *name;
    int32_t id;
    if (!PyArg_ParseTuple(arguments, "y", &name) || !succeeded(fr_node_ids(self->graph, &name, 1, &id))) return NULL;
    return PyBool_FromLong(id >= 0);
}

static PyObject *ask_nodes(handle *self, PyObject *unused) {
    (void)unused;
    size_t count = self->counts.nodes;
    int32_t *ids = calloc(count + 1, sizeof *ids);
    if (ids == NULL) return PyErr_NoMemory();
    for (size_t id = 0; id < count; id++) ids[id] = (int32_t)id;
    PyObject *names = names_of(self, &self->nodes, (column){ids, sizeof *ids, count});
    free(ids);
    return names;
}

#define EACH_METHOD(DO)                                                                                         \
    DO(counts) DO(adopt) DO(node_ids) DO(find_all) DO(names) DO(label_id) DO(has_name) DO(nodes)                \
    DO(reach) DO(related) DO(path) DO(route) DO(between) DO(chokepoints)                                        \
    DO(reach_batch) DO(cost_batch) DO(reach_any) DO(cost_any) DO(cost_table) DO(nearest)                        \
    DO(reached) DO(reached_within) DO(why) DO(order) DO(impact) DO(export)                                      \
    DO(top) DO(cycles) DO(export_paths)

#define DEFINE_METHOD(name) \
    static PyObject *call_##name(PyObject *self, PyObject *given) { return while_open(ask_##name, self, given); }
EACH_METHOD(DEFINE_METHOD)

#define LIST_METHOD(name) {#name, call_##name, METH_VARARGS, NULL},
static PyMethodDef methods[] = {EACH_METHOD(LIST_METHOD){"close", close_handle, METH_NOARGS, NULL}, {0}};

PyObject *new_handle_type(PyObject *module) {
    static PyType_Slot slots[] = {
        {Py_tp_methods, methods}, {Py_tp_traverse, traverse_handle}, {Py_tp_dealloc, free_handle}, {0}};
    static PyType_Spec description = {
        .name = "fastreach._native.Handle",
        .basicsize = sizeof(handle),
        .flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_GC | Py_TPFLAGS_DISALLOW_INSTANTIATION,
        .slots = slots,
    };
    return PyType_FromModuleAndSpec(module, &description, NULL);
}

/* Names are looked up with the GIL held, so their checksums, which can take seconds, are checked here. */
static fr_status count_and_load_names(fr_graph *graph, fr_counts *counts) {
    *counts = (fr_counts)FR_INIT(fr_counts);
    fr_status status = fr_count(graph, counts);
    if (status != FR_OK || counts->nodes == 0) return status;
    size_t length;
    status = fr_node_name(graph, 0, NULL, 0, &length);
    return status == FR_SHORT_BUFFER ? FR_OK : status;
}

PyObject *new_handle(PyObject *module, fr_graph *graph) {
    const module_state *state = PyModule_GetState(module);
    handle *self = (handle *)PyType_GenericAlloc((PyTypeObject *)state->handle_type, 0);
    if (self == NULL) {
        fr_close(graph);
        return NULL;
    }
    self->state = state;
    self->graph = graph;
    fr_status status;
    WITHOUT_GIL(status, count_and_load_names(graph, &self->counts));
    init_name_caches(self);
    if (!succeeded(status)) Py_CLEAR(self);
    return (PyObject *)self;
}
