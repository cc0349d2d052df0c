/* What surrounds every call of the library: the GIL, Ctrl-C, warnings and errors. */
#include "extension.h"

/* This thread's state, while it has released the GIL. PyGILState_Ensure cannot stand in for it: that knows only one
 * interpreter for each thread, and in any other it waits for a GIL that the thread itself may hold. */
static __thread PyThreadState *paused;

/* Runs Python's signal handlers. What one of them raises stays set until the library's call has ended. */
static int32_t has_signal_raised(void *unused) {
    (void)unused;
    /* A visitor that keeps the GIL looks for signals itself. */
    if (paused == NULL) return false;
    take_gil();
    bool has_raised = PyErr_Occurred() != NULL || PyErr_CheckSignals() < 0;
    release_gil();
    return has_raised;
}

void release_gil(void) {
    static __thread bool heeds_signals;
    if (!heeds_signals) heeds_signals = fr_set_interrupt(has_signal_raised, NULL) == FR_OK;
    paused = PyEval_SaveThread();
}

void take_gil(void) {
    PyThreadState *resumed = paused;
    paused = NULL;
    if (resumed != NULL) PyEval_RestoreThread(resumed);
}

PyObject *call_python(const char *module_name, const char *function_name, PyObject *arguments) {
    PyObject *module = arguments ? PyImport_ImportModule(module_name) : NULL;
    PyObject *function = module ? PyObject_GetAttrString(module, function_name) : NULL;
    PyObject *result = function ? PyObject_CallObject(function, arguments) : NULL;
    Py_XDECREF(function);
    Py_XDECREF(module);
    Py_XDECREF(arguments);
    return result;
}

static PyObject *text_of(const char *message) { return PyUnicode_DecodeUTF8(message, strlen(message), "replace"); }

/* Those that follow an exception are dropped, so that they do not turn up at some later call. */
static void pass_warnings_on(void) {
    for (const char *warning; (warning = fr_next_warning()) != NULL;) {
        if (PyErr_Occurred() != NULL) continue;
        Py_XDECREF(call_python("fastreach._errors", "warn", Py_BuildValue("(N)", text_of(warning))));
    }
}

bool refuse(fr_status status, PyObject *message) {
    if (message == NULL) return false;
    PyObject *error = call_python("fastreach._errors", "error_of", Py_BuildValue("iN", status, message));
    if (error != NULL) PyErr_SetObject((PyObject *)Py_TYPE(error), error);
    Py_XDECREF(error);
    return false;
}

bool succeeded(fr_status status) {
    /* A handler of warnings could make a call of its own, so the message is taken first. */
    PyObject *message = status == FR_OK || PyErr_Occurred() != NULL ? NULL : text_of(fr_last_error());
    pass_warnings_on();
    if (PyErr_Occurred() == NULL) return status == FR_OK || refuse(status, message);
    Py_XDECREF(message);
    return false;
}
