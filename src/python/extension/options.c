/* Reads the options of a question, as _options.py packs them. */
#include "extension.h"

int read_plan(PyObject *plan, void *destination) {
    fr_options *options = destination;
    *options = (fr_options){0};
    if (plan == Py_None) return true;
    const char *labels, *excluded, *avoided;
    Py_ssize_t label_bytes, excluded_bytes, avoided_bytes;
    int max_hops;
    PyObject *glob;
    if (!PyArg_ParseTuple(plan, "zy#y#y#iiO", &options->algorithm, &labels, &label_bytes, &excluded, &excluded_bytes,
                          &avoided, &avoided_bytes, &max_hops, &options->threads, &glob))
        return false;
    options->size = sizeof *options;
    options->labels = (const int32_t *)labels;
    options->label_count = label_bytes / sizeof(int32_t);
    options->excluded_labels = (const int32_t *)excluded;
    options->excluded_label_count = excluded_bytes / sizeof(int32_t);
    options->avoid = (const int32_t *)avoided;
    options->avoid_count = avoided_bytes / sizeof(int32_t);
    if (max_hops >= 0) options->max_hops = max_hops == 0 ? FR_ZERO_HOPS : max_hops;
    return true;
}

bool has_patterns(PyObject *plan) {
    enum { GLOB_FIELD = 6 };
    return plan != Py_None && PyTuple_GetItem(plan, GLOB_FIELD) == Py_True;
}
