/* The module, which each interpreter that imports it makes anew. */
#include "extension.h"

/* Nothing here starts the library, so a process may import the package, then fork, and use it in the child. */
static int fill_module(PyObject *module) {
    module_state *state = PyModule_GetState(module);
    if (!import_route(state)) return -1;
    state->handle_type = new_handle_type(module);
    if (state->handle_type == NULL || PyModule_AddObjectRef(module, "Handle", state->handle_type) < 0) return -1;
    return PyModule_AddStringConstant(module, "version", fr_version());
}

static int traverse_module(PyObject *module, visitproc visit, void *arg) {
    module_state *state = PyModule_GetState(module);
    Py_VISIT(state->handle_type);
    Py_VISIT(state->route_type);
    return 0;
}

/* The state lasts until the module is freed, as handles point into it. The two classes can break any cycle. */
static void free_module(void *module) {
    module_state *state = PyModule_GetState(module);
    Py_CLEAR(state->handle_type);
    Py_CLEAR(state->route_type);
    Py_CLEAR(state->parts_slot);
    Py_CLEAR(state->transfers_slot);
}

static PyModuleDef_Slot slots[] = {{Py_mod_exec, fill_module}, {0}};

static PyModuleDef definition = {
    .m_base = PyModuleDef_HEAD_INIT,
    .m_name = "fastreach._native",
    .m_size = sizeof(module_state),
    .m_methods = store_functions,
    .m_slots = slots,
    .m_traverse = traverse_module,
    .m_free = free_module,
};

PyMODINIT_FUNC PyInit__native(void) { return PyModuleDef_Init(&definition); }
