/* From a name to all the nodes that it stands for. Only a text can stand for other nodes than its own. */
#include "extension.h"

/* More than the versions of any package in one graph, so that only a pattern is likely to be looked up twice. */
#define LIKELY_SET 255

/* The first name that is not exact makes the library build a table, and a pattern is held against every name. */
static bool find_several(handle *self, PyObject *text, bool is_pattern, node_set *found) {
    const char *name = name_in(text);
    if (name == NULL) return false;
    room ids = room_for(sizeof(int32_t), is_pattern ? self->counts.nodes : LIKELY_SET);
    FILL(ids, fr_find_all(self->graph, name, is_pattern ? FR_GLOB : 0, ids.items, ids.capacity, &ids.count));
    if (!succeeded(ids.status)) {
        free_room(&ids);
        return false;
    }
    found->ids = ids.allocated;
    found->count = ids.count;
    return true;
}

bool find_set(handle *self, PyObject *node, bool is_pattern, node_set *found) {
    found->ids = &found->only;
    found->count = 1;
    if (!is_pattern) {
        bool has_missed = false;
        if (!find_node(self, node, &found->only, &has_missed)) return false;
        if (!has_missed) return true;
    }
    bool is_name = self->objects == NULL && PyUnicode_Check(node);
    return is_name ? find_several(self, node, is_pattern, found) : find_node(self, node, &found->only, NULL);
}

bool read_query(handle *self, PyObject *source, PyObject *target, PyObject *plan, pair_query *query) {
    if (!read_plan(plan, &query->options)) return false;
    bool are_patterns = has_patterns(plan);
    if (!find_set(self, source, are_patterns, &query->from)) return false;
    if (find_set(self, target, are_patterns, &query->to)) return true;
    free_set(&query->from);
    return false;
}
