/* From Python's objects to ids. A text is its own name, and an integer is named by its digits. */
#include "extension.h"

/* The library overlaps the cache misses of the names that it is given together. */
#define QUEUE_LENGTH 256

/* The digits of a 64-bit integer, its sign and a NUL. */
#define NUMBER_BYTES 21

/* Integers below this many times the number of nodes are remembered in an array, which takes the pages that it uses. */
#define NUMBERS_PER_NODE 16

/* Between looks for Ctrl-C, in a long array of nodes. */
#define ROWS_BETWEEN_SIGNALS ((size_t)1 << 18)

/* Names that wait to be looked up. */
typedef struct queue {
    handle *owner;
    bool *has_missed; /* or NULL, if a miss is an error */
    size_t length;
    const char *names[QUEUE_LENGTH];
    int32_t *destinations[QUEUE_LENGTH];
    int32_t *memories[QUEUE_LENGTH]; /* where the id is also to be remembered, or NULL */
    char digits[QUEUE_LENGTH][NUMBER_BYTES];
} queue;

static bool refuse_unknown(PyObject *node) {
    return refuse(FR_UNKNOWN_NAME, PyUnicode_FromFormat("unknown node %R.", node));
}

static bool flush(queue *waiting) {
    int32_t ids[QUEUE_LENGTH];
    fr_graph *graph = waiting->owner->graph;
    size_t length = waiting->length;
    waiting->length = 0;
    if (length == 0) return true;
    if (!succeeded(fr_node_ids(graph, waiting->names, length, ids))) return false;
    for (size_t i = 0; i < length; i++) {
        if (ids[i] < 0 && waiting->has_missed != NULL) {
            *waiting->has_missed = true;
            return true;
        }
        /* This call fails, and its message has the near matches. */
        if (ids[i] < 0) return succeeded(fr_node_id(graph, waiting->names[i], &ids[i]));
        *waiting->destinations[i] = ids[i];
        if (waiting->memories[i] != NULL) *waiting->memories[i] = ids[i] + 1;
    }
    return true;
}

static bool enqueue(queue *waiting, const char *name, int32_t *id, int32_t *memory) {
    waiting->names[waiting->length] = name;
    waiting->destinations[waiting->length] = id;
    waiting->memories[waiting->length] = memory;
    waiting->length++;
    return waiting->length < QUEUE_LENGTH || flush(waiting);
}

/* Writes backwards from the end of a buffer, and returns the start. snprintf takes longer than the look-up. */
static const char *write_digits(int64_t number, char buffer[NUMBER_BYTES]) {
    char *at = buffer + NUMBER_BYTES - 1;
    *at = '\0';
    uint64_t rest = number < 0 ? -(uint64_t)number : (uint64_t)number;
    do {
        *--at = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest > 0);
    if (number < 0) *--at = '-';
    return at;
}

/* Where a number's id is remembered, or NULL. Without memory for the array, numbers are only slower to find. */
static int32_t *memory_of(handle *self, int64_t number) {
    if (self->id_by_number == NULL) {
        uint64_t limit = NUMBERS_PER_NODE * (uint64_t)self->counts.nodes + 1;
        self->id_by_number = calloc(limit, sizeof *self->id_by_number);
        self->number_limit = self->id_by_number == NULL ? 0 : limit;
    }
    return (uint64_t)number < self->number_limit ? &self->id_by_number[number] : NULL;
}

static bool find_number(queue *waiting, int64_t number, int32_t *id) {
    int32_t *memory = memory_of(waiting->owner, number);
    if (memory == NULL || *memory == 0)
        return enqueue(waiting, write_digits(number, waiting->digits[waiting->length]), id, memory);
    *id = *memory - 1;
    return true;
}

const char *name_in(PyObject *text) {
    Py_ssize_t length;
    const char *name = PyUnicode_AsUTF8AndSize(text, &length);
    if (name != NULL && strlen(name) == (size_t)length) return name;
    PyErr_Clear();
    refuse_unknown(text);
    return NULL;
}

/* The text must outlive the queue. */
static bool find_text(queue *waiting, PyObject *text, int32_t *id) {
    const char *name = name_in(text);
    return name != NULL && enqueue(waiting, name, id, NULL);
}

static bool find_long_integer(queue *waiting, PyObject *integer, int32_t *id) {
    PyObject *digits = PyNumber_ToBase(integer, 10);
    bool is_found = digits != NULL && find_text(waiting, digits, id) && flush(waiting);
    Py_XDECREF(digits);
    return is_found;
}

/* Indexing runs the __missing__ of ObjectIds, which finds the node in another type or refuses it. */
static bool find_missing_object(handle *self, PyObject *node, int32_t *id) {
    PyObject *found = PyObject_GetItem(self->id_by_object, node);
    if (found == NULL) return false;
    *id = (int32_t)PyLong_AsLong(found);
    Py_DECREF(found);
    return true;
}

static bool find_object(handle *self, PyObject *node, int32_t *id) {
    PyObject *found = PyDict_GetItemWithError(self->id_by_object, node);
    if (found == NULL) return PyErr_Occurred() == NULL && find_missing_object(self, node, id);
    *id = (int32_t)PyLong_AsLong(found);
    return true;
}

static bool find_integer(queue *waiting, PyObject *integer, int32_t *id) {
    int overflow;
    int64_t number = PyLong_AsLongLongAndOverflow(integer, &overflow);
    if (overflow != 0) return find_long_integer(waiting, integer, id);
    return (number != -1 || PyErr_Occurred() == NULL) && find_number(waiting, number, id);
}

/* For a number such as 1.0. The package refuses whatever stands for no integer. */
static bool find_whole_number(queue *waiting, PyObject *node, int32_t *id) {
    PyObject *integer = call_python("fastreach._nodes", "integer_node", PyTuple_Pack(1, node));
    bool is_found = integer != NULL && find_integer(waiting, integer, id);
    Py_XDECREF(integer);
    return is_found;
}

static bool find_any(queue *waiting, PyObject *node, int32_t *id) {
    if (waiting->owner->objects != NULL) return find_object(waiting->owner, node, id);
    if (PyUnicode_CheckExact(node) || PyUnicode_Check(node)) return find_text(waiting, node, id);
    return PyIndex_Check(node) ? find_integer(waiting, node, id) : find_whole_number(waiting, node, id);
}

/* The rest of a queue is large, and needs no start. */
static void start_queue(queue *waiting, handle *owner, bool *has_missed) {
    waiting->owner = owner;
    waiting->has_missed = has_missed;
    waiting->length = 0;
}

bool find_node(handle *self, PyObject *node, int32_t *id, bool *has_missed) {
    queue waiting;
    start_queue(&waiting, self, has_missed);
    return find_any(&waiting, node, id) && flush(&waiting);
}

static bool find_in_list(queue *waiting, PyObject *nodes, size_t count, int32_t *ids, size_t step) {
    for (size_t row = 0; row < count; row++) {
        if (row % ROWS_BETWEEN_SIGNALS == 0 && PyErr_CheckSignals() < 0) return false;
        PyObject *node = PyList_GetItem(nodes, row);
        if (node == NULL || !find_any(waiting, node, &ids[row * step])) return false;
    }
    return true;
}

static inline int64_t number_in(const char *cell, bool is_wide) {
    return is_wide ? *(const int64_t *)cell : *(const int32_t *)cell;
}

/* Returns the first row from `row` on whose number is not remembered. This loop is all that a warm array costs. */
static size_t copy_remembered(const handle *self, const Py_buffer *numbers, size_t row, size_t end, int32_t *ids,
                              size_t step) {
    const int32_t *id_by_number = self->id_by_number;
    uint64_t limit = self->number_limit;
    Py_ssize_t stride = numbers->strides[0];
    bool is_wide = numbers->itemsize == sizeof(int64_t);
    const char *cell = (const char *)numbers->buf + (Py_ssize_t)row * stride;
    for (; row < end; row++, cell += stride) {
        int64_t number = number_in(cell, is_wide);
        if ((uint64_t)number >= limit || id_by_number[number] == 0) break;
        ids[row * step] = id_by_number[number] - 1;
    }
    return row;
}

static bool find_in_rows(queue *waiting, const Py_buffer *numbers, size_t row, size_t end, int32_t *ids, size_t step) {
    while ((row = copy_remembered(waiting->owner, numbers, row, end, ids, step)) < end) {
        const char *cell = (const char *)numbers->buf + (Py_ssize_t)row * numbers->strides[0];
        int64_t number = number_in(cell, numbers->itemsize == sizeof(int64_t));
        if (!find_number(waiting, number, &ids[row * step])) return false;
        row++;
    }
    return true;
}

/* _arrays.py passes only aligned arrays of one dimension, of int32 or int64. */
static bool find_in_array(queue *waiting, PyObject *nodes, size_t count, int32_t *ids, size_t step) {
    Py_buffer numbers;
    if (PyObject_GetBuffer(nodes, &numbers, PyBUF_STRIDES) < 0) return false;
    bool is_found = true;
    for (size_t row = 0; is_found && row < count; row += ROWS_BETWEEN_SIGNALS) {
        size_t end = count - row < ROWS_BETWEEN_SIGNALS ? count : row + ROWS_BETWEEN_SIGNALS;
        is_found = PyErr_CheckSignals() == 0 && find_in_rows(waiting, &numbers, row, end, ids, step);
    }
    PyBuffer_Release(&numbers);
    return is_found;
}

bool find_nodes(handle *self, PyObject *nodes, size_t count, int32_t *ids, size_t step, bool *has_missed) {
    queue waiting;
    bool is_list = PyList_Check(nodes);
    start_queue(&waiting, self, is_list ? has_missed : NULL);
    if (is_list) return find_in_list(&waiting, nodes, count, ids, step) && flush(&waiting);
    return find_in_array(&waiting, nodes, count, ids, step) && flush(&waiting);
}
