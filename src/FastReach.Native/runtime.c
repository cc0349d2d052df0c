/* Left alone, the runtime starts inside the first managed call, aborts if it cannot, and treats the process as its own.
 * The linker sends its calls of each function X to the __wrap_X here; the project file lists them. */
#define _GNU_SOURCE
#include "runtime.h"

#include <pthread.h>
#include <signal.h>

#include "processor.h"
#include "memory_limits.h"

/* Graphs live in native memory and mapped files. The heap holds only such things as a timetable's stops. */
#define MOST_HEAP (1024 * MIB)

/* Under `ulimit -v`, the heap takes one part in this many of what is left. */
#define HEAP_SHARE 8

enum runtime_state runtime_state;

static pthread_mutex_t start_lock = PTHREAD_MUTEX_INITIALIZER;
static __thread int is_starting;
static __thread char refusal[200];

/* Returns 0 if the runtime has started. It cannot be tried twice. */
static int (*initialize)(void);

void __wrap_RhSetRuntimeInitializationCallback(int (*callback)(void)) { initialize = callback; }

/* The runtime's only use of signal is to ignore SIGPIPE. */
sighandler_t __real_signal(int number, sighandler_t handler);
sighandler_t __wrap_signal(int number, sighandler_t handler) {
    return number == SIGPIPE ? SIG_DFL : __real_signal(number, handler);
}

static void take_start_lock(void) { pthread_mutex_lock(&start_lock); }

static void release_start_lock(void) { pthread_mutex_unlock(&start_lock); }

/* The one thread that the runtime makes as it starts. */
static void *(*finalizer)(void *);

/* A thread's first malloc reserves up to 128 MiB, which could take the room that was measured for the heap. */
static void *finalize_once_started(void *argument) {
    take_start_lock();
    release_start_lock();
    return runtime_is_ready() ? finalizer(argument) : NULL;
}

/* The library's threads block all but faults. So the host's signals go to its own threads, and a write past
 * `ulimit -f` is an error to report, not a fatal SIGXFSZ. */
int __real_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *), void *argument);
int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *), void *argument) {
    if (is_starting && finalizer == NULL) {
        finalizer = run;
        run = finalize_once_started;
    }
    sigset_t blocked, callers;
    sigfillset(&blocked);
    const int faults[] = {SIGSEGV, SIGFPE, SIGBUS, SIGILL, SIGTRAP, SIGSYS};
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) sigdelset(&blocked, faults[i]);
    pthread_sigmask(SIG_SETMASK, &blocked, &callers);
    int error = __real_pthread_create(thread, attributes, run, argument);
    pthread_sigmask(SIG_SETMASK, &callers, NULL);
    return error;
}

/* A child has none of the runtime's other threads, and the next collection would wait for them or signal them. */
static void enter_child(void) {
    if (runtime_state == RUNTIME_READY) runtime_state = RUNTIME_FORKED;
    release_start_lock();
}

__attribute__((constructor)) static void watch_forks(void) {
    pthread_atfork(take_start_lock, release_start_lock, enter_child);
}

static fr_status refuse(fr_status status, const char *message) {
    snprintf(refusal, sizeof refusal, "%s", message);
    return status;
}

static uint64_t default_stack_bytes(void) {
    pthread_attr_t defaults;
    size_t bytes = 0;
    pthread_attr_init(&defaults);
    pthread_attr_getstacksize(&defaults, &bytes);
    pthread_attr_destroy(&defaults);
    return bytes;
}

static fr_status start_under_lock(void) {
    if (runtime_state == RUNTIME_UNSTARTED) {
        if (!processor_suits()) return refuse(FR_UNSUPPORTED_CPU, FR_PROCESSOR_MESSAGE);
        room left = measure_room();
        uint64_t heap = left.addresses / HEAP_SHARE;
        if (heap > MOST_HEAP) heap = MOST_HEAP;
        if (heap < LEAST_HEAP) heap = LEAST_HEAP;
        if (lacks_room(left, heap, default_stack_bytes(), refusal, sizeof refusal)) return FR_OUT_OF_MEMORY;
        set_heap(heap);
        if (is_limited(left)) collect_often();
        is_starting = 1;
        int failed = initialize();
        is_starting = 0;
        __atomic_store_n(&runtime_state, failed ? RUNTIME_BROKEN : RUNTIME_READY, __ATOMIC_RELEASE);
    }
    if (runtime_state == RUNTIME_BROKEN)
        return refuse(FR_OUT_OF_MEMORY, "out of memory or threads: the library could not start, and cannot try again "
                                        "in this process. Allow more of them, and start the process anew.");
    if (runtime_state == RUNTIME_FORKED)
        return refuse(FR_FORKED, "this process was forked from one that had used the library, so it cannot use it. "
                                 "Fork before the first call, or exec after forking.");
    return FR_OK;
}

fr_status runtime_start(void) {
    take_start_lock();
    fr_status status = start_under_lock();
    release_start_lock();
    return status;
}

const char *runtime_refusal(void) { return refusal; }
