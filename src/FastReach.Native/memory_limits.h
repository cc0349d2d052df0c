/* Fits the .NET runtime into the process's limits on memory, `ulimit -v` and `ulimit -d`. The runtime aborts if it
 * runs short as it starts, so that has to be foreseen. One C file of a binary includes this. */
#ifndef FR_MEMORY_LIMITS_H
#define FR_MEMORY_LIMITS_H

#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#define MIB ((uint64_t)1 << 20)
#define UNLIMITED UINT64_MAX

/* The heap comes in regions of up to 8 MiB, and its first ones take half of this. */
#define LEAST_HEAP (48 * MIB)

/* The collector's tables, the first objects, and enough to spare for reporting an error. */
#define WORKING_BYTES (12 * MIB)

/* The bytes that the limits leave, or UNLIMITED. */
typedef struct room {
    uint64_t addresses, data;
} room;

static uint64_t limit_of(int resource) {
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return UNLIMITED;
    return limit.rlim_cur;
}

static uint64_t left_under(uint64_t limit, uint64_t used_pages) {
    uint64_t used = used_pages * (uint64_t)sysconf(_SC_PAGESIZE);
    if (limit == UNLIMITED) return UNLIMITED;
    return limit > used ? limit - used : 0;
}

static int is_limited(room left) { return left.addresses != UNLIMITED || left.data != UNLIMITED; }

/* Takes no memory, as there may be none. Without /proc, the process counts as empty. */
static room measure_room(void) {
    room limits = {limit_of(RLIMIT_AS), limit_of(RLIMIT_DATA)};
    if (!is_limited(limits)) return limits;
    int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
    if (file < 0) return limits;
    char text[160] = "";
    uint64_t pages = 0, data_pages = 0;
    if (read(file, text, sizeof text - 1) > 0)
        sscanf(text, "%" SCNu64 " %*u %*u %*u %*u %" SCNu64, &pages, &data_pages);
    close(file);
    return (room){left_under(limits.addresses, pages), left_under(limits.data, data_pages)};
}

/* Writes why the runtime cannot start and returns 1, or returns 0 if it can. */
static int lacks_room(room left, uint64_t heap, uint64_t stacks, char *message, size_t capacity) {
    uint64_t data = WORKING_BYTES + stacks;
    uint64_t addresses = data + heap;
    int lacks_addresses = left.addresses < addresses;
    if (!lacks_addresses && left.data >= data) return 0;
    uint64_t missing = lacks_addresses ? addresses - left.addresses : data - left.data;
    snprintf(message, capacity,
             "out of memory: starting needs %" PRIu64 " MiB more than `ulimit -%c` allows. Raise that limit.",
             (missing + MIB - 1) / MIB, lacks_addresses ? 'v' : 'd');
    return 1;
}

/* The runtime's settings, in hexadecimal; an empty one is left to the runtime. */
static char heap_setting[20], young_setting[20];

/* This bounds the addresses that the heap reserves. */
static void set_heap(uint64_t bytes) { snprintf(heap_setting, sizeof heap_setting, "%" PRIx64, bytes & -MIB); }

/* The runtime would let as much garbage gather as the processor's cache holds, which may be more than the limit. */
static void collect_often(void) { snprintf(young_setting, sizeof young_setting, "%" PRIx64, 2 * MIB); }

/* Listening for a profiler takes a socket and a thread at every start, so the command does it only when asked. */
static const char *diagnostics_setting;

/* The linker sends the runtime's calls of getenv here, so the environment itself is not changed, and it still wins. */
char *__real_getenv(const char *name);
char *__wrap_getenv(const char *name) {
    char *given = __real_getenv(name);
    if (given != NULL) return given;
    if (heap_setting[0] && strcmp(name, "DOTNET_GCRegionRange") == 0) return heap_setting;
    /* Without the tables for background collection, .NET 10 leaves the last page of its table of regions unmapped,
     * and crashes when the heap nears the end of its range. The managed code turns such collections off again. */
    if (heap_setting[0] && strcmp(name, "DOTNET_gcConcurrent") == 0) return "1";
    if (young_setting[0] && strcmp(name, "DOTNET_GCgen0MaxBudget") == 0) return young_setting;
    if (strcmp(name, "DOTNET_EnableDiagnostics") == 0) return (char *)diagnostics_setting;
    return NULL;
}

#endif
