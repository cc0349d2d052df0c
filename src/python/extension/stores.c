/* The functions that make graphs and write stores. Lists of texts come as bytes, with a NUL after each. */
#include "extension.h"

typedef struct packed {
    const char *bytes;
    Py_ssize_t size;
} packed;

#define PACKED(array) &(array).bytes, &(array).size

/* What a graph is made from: files, or else arrays. It points into the call's arguments. */
typedef struct input {
    fr_build_options options;
    const char **indexes, **files, **names, **labels;
    size_t file_count;
    fr_arrays arrays;
} input;

static void free_input(input *given) {
    free(given->indexes);
    free(given->files);
    free(given->names);
    free(given->labels);
}

static const char **split_texts(packed texts, size_t *count) {
    *count = 0;
    for (Py_ssize_t i = 0; i < texts.size; i++) *count += texts.bytes[i] == '\0';
    const char **starts = calloc(*count + 1, sizeof *starts);
    if (starts == NULL) return (const char **)PyErr_NoMemory();
    const char *text = texts.bytes;
    for (size_t i = 0; i < *count; i++) {
        starts[i] = text;
        text += strlen(text) + 1;
    }
    return starts;
}

static bool read_settings(PyObject *settings, input *given) {
    fr_build_options *options = &given->options;
    packed indexes;
    long long budget, threads, memory;
    int strict, ids;
    if (!PyArg_ParseTuple(settings, "zzzzippppy#LdLL", &options->format, &options->columns, &options->separator,
                          &options->encoding, &options->header, &options->display_names, &ids, &options->undirected,
                          &strict, PACKED(indexes), &budget, &options->threshold, &threads, &memory))
        return false;
    options->size = sizeof *options;
    options->ids = ids;
    options->strict = strict;
    options->index_budget = budget;
    options->threads = threads;
    options->memory = memory;
    given->indexes = split_texts(indexes, &options->index_count);
    options->indexes = given->indexes;
    return given->indexes != NULL;
}

/* The library takes a name for each edge, and Python gives each edge the number of one, or -1. */
static const char **label_edges(packed names, packed numbers) {
    size_t name_count, edge_count = numbers.size / sizeof(int32_t);
    const char **by_number = split_texts(names, &name_count);
    if (by_number == NULL) return NULL;
    const char **labels = calloc(edge_count, sizeof *labels);
    for (size_t edge = 0; labels != NULL && edge < edge_count; edge++) {
        int32_t number = ((const int32_t *)numbers.bytes)[edge];
        labels[edge] = number < 0 ? NULL : by_number[number];
    }
    free(by_number);
    return labels != NULL ? labels : (const char **)PyErr_NoMemory();
}

static bool read_arrays(PyObject *data, input *given) {
    Py_ssize_t node_count;
    int has_integers;
    packed names, sources, targets, weights, label_names, label_numbers, path_starts, path_nodes;
    if (!PyArg_ParseTuple(data, "ny#py#y#y#y#y#y#y#", &node_count, PACKED(names), &has_integers, PACKED(sources),
                          PACKED(targets), PACKED(weights), PACKED(label_names), PACKED(label_numbers),
                          PACKED(path_starts), PACKED(path_nodes)))
        return false;
    size_t name_count;
    if (names.size > 0 && (given->names = split_texts(names, &name_count)) == NULL) return false;
    if (label_numbers.size > 0 && (given->labels = label_edges(label_names, label_numbers)) == NULL) return false;
    given->options.integer_names = has_integers;
    given->arrays = (fr_arrays){
        .size = sizeof(fr_arrays),
        .node_count = node_count,
        .names = given->names,
        .edge_count = sources.size / sizeof(int32_t),
        .sources = (const int32_t *)sources.bytes,
        .targets = (const int32_t *)targets.bytes,
        .weights = weights.size > 0 ? (const double *)weights.bytes : NULL,
        .labels = given->labels,
        .path_count = path_starts.size > 0 ? path_starts.size / sizeof(size_t) - 1 : 0,
        .path_starts = (const size_t *)path_starts.bytes,
        .path_nodes = (const int32_t *)path_nodes.bytes,
    };
    return true;
}

static bool read_input(PyObject *data, PyObject *settings, input *given) {
    if (!read_settings(settings, given)) return false;
    if (!PyBytes_Check(data)) return read_arrays(data, given);
    given->files = split_texts((packed){PyBytes_AsString(data), PyBytes_Size(data)}, &given->file_count);
    return given->files != NULL;
}

/* A warning can fail a call that has made its graph. */
static PyObject *handle_if(PyObject *module, fr_status status, fr_graph *graph) {
    if (succeeded(status)) return new_handle(module, graph);
    fr_close(graph);
    return NULL;
}

static PyObject *open_store(PyObject *module, PyObject *arguments) {
    const char *store;
    int verify;
    if (!PyArg_ParseTuple(arguments, "yp", &store, &verify)) return NULL;
    fr_graph *graph;
    fr_status status;
    WITHOUT_GIL(status, fr_open(store, verify ? 0 : FR_NO_VERIFY, &graph));
    return handle_if(module, status, graph);
}

static fr_status read_from(const input *given, fr_graph **graph) {
    if (given->files != NULL) return fr_read(given->files, given->file_count, &given->options, graph);
    return fr_read_arrays(&given->arrays, &given->options, graph);
}

static PyObject *read_graph(PyObject *module, PyObject *arguments) {
    PyObject *data, *settings, *answer = NULL;
    input given = {0};
    if (PyArg_ParseTuple(arguments, "OO", &data, &settings) && read_input(data, settings, &given)) {
        fr_graph *graph;
        fr_status status;
        WITHOUT_GIL(status, read_from(&given, &graph));
        answer = handle_if(module, status, graph);
    }
    free_input(&given);
    return answer;
}

static fr_status write_from(const input *given, const char *store, bool adds) {
    const fr_build_options *options = &given->options;
    if (given->files != NULL) return (adds ? fr_add : fr_build)(store, given->files, given->file_count, options);
    return (adds ? fr_add_arrays : fr_build_arrays)(store, &given->arrays, options);
}

static PyObject *write_store(PyObject *module, PyObject *arguments) {
    (void)module;
    const char *store;
    PyObject *data, *settings, *answer = NULL;
    int adds;
    input given = {0};
    if (PyArg_ParseTuple(arguments, "yOOp", &store, &data, &settings, &adds) && read_input(data, settings, &given)) {
        fr_status status;
        WITHOUT_GIL(status, write_from(&given, store, adds));
        if (succeeded(status)) answer = Py_NewRef(Py_None);
    }
    free_input(&given);
    return answer;
}

static PyObject *compact_store(PyObject *module, PyObject *arguments) {
    (void)module;
    const char *store;
    PyObject *settings, *answer = NULL;
    input given = {0};
    if (PyArg_ParseTuple(arguments, "yO", &store, &settings) && read_settings(settings, &given)) {
        fr_status status;
        WITHOUT_GIL(status, fr_compact(store, &given.options));
        if (succeeded(status)) answer = Py_NewRef(Py_None);
    }
    free_input(&given);
    return answer;
}

PyMethodDef store_functions[] = {
    {"open", open_store, METH_VARARGS, NULL},
    {"read", read_graph, METH_VARARGS, NULL},
    {"write", write_store, METH_VARARGS, NULL},
    {"compact", compact_store, METH_VARARGS, NULL},
    {0},
};
