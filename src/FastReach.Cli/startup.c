/* Runs before the .NET runtime starts. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <malloc.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "../FastReach.Native/processor.h"
#include "../FastReach.Native/memory_limits.h"
#include "bus_error.h"

/* Under `ulimit -v`, the heap takes one part in this many of what is left. Graphs live outside it. */
#define HEAP_SHARE 4

/* The collector's tables grow with the heap's range, and must stay within WORKING_BYTES. */
#define MOST_HEAP (4096 * MIB)

/* Only the main thread recurses. The runtime's own threads serve finalizers, diagnostics and signals. */
#define STACK_BYTES MIB
#define RUNTIME_THREADS 3

static void fail(const char *message) {
    fprintf(stderr, "fastreach: %s\n", message);
    _Exit(2);
}

/* The next file to be opened, perhaps a store, would take the place of a closed standard stream and be written to. */
__attribute__((constructor)) static void fill_closed_streams(void) {
    for (int stream = 0; stream <= 2; stream++) {
        if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", O_RDWR) < 0) _Exit(2);
    }
}

/* The runtime would abort on a processor that it cannot use. */
__attribute__((constructor)) static void check_processor(void) {
    if (!processor_suits()) fail(FR_PROCESSOR_MESSAGE);
}

static void shrink_stacks(void) {
    pthread_attr_t small;
    pthread_attr_init(&small);
    pthread_attr_setstacksize(&small, STACK_BYTES);
    pthread_setattr_default_np(&small);
    pthread_attr_destroy(&small);
}

static void fit_limits(room left) {
    uint64_t heap = 0;
    if (left.addresses != UNLIMITED) {
        heap = left.addresses / HEAP_SHARE;
        if (heap < LEAST_HEAP) heap = LEAST_HEAP;
        if (heap > MOST_HEAP) heap = MOST_HEAP;
        set_heap(heap);
        /* malloc would reserve 64 MiB for each thread. */
        mallopt(M_ARENA_MAX, 1);
    }
    char message[200];
    if (lacks_room(left, heap, RUNTIME_THREADS * STACK_BYTES, message, sizeof message)) fail(message);
    shrink_stacks();
    collect_often();
}

/* The linker sends the call that starts the runtime here. A failure would end the process without a word. */
bool __real_RhInitialize(bool is_library);
bool __wrap_RhInitialize(bool is_library) {
    diagnostics_setting = "0";
    room left = measure_room();
    if (is_limited(left)) fit_limits(left);
    if (!__real_RhInitialize(is_library)) fail("out of memory or threads while starting. Allow the process more.");
    return true;
}
