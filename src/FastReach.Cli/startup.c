/* Runs before the .NET runtime starts. */
#define _DEFAULT_SOURCE
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "../FastReach.Native/processor.h"

/* The next file to be opened, perhaps a store, would take the place of a closed standard stream and be written to. */
__attribute__((constructor)) static void fill_closed_streams(void) {
    for (int stream = 0; stream <= 2; stream++) {
        if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", O_RDWR) < 0) _Exit(2);
    }
}

#ifdef MADV_POPULATE_WRITE
/* The runtime unpacks its type data into the zeroed part of the binary. One request for those pages is cheaper than a
 * fault for each. */
__attribute__((constructor)) static void map_zeroed_data(void) {
    extern char edata, end;
    uintptr_t start = (uintptr_t)&edata & -(uintptr_t)sysconf(_SC_PAGESIZE);
    madvise((void *)start, (uintptr_t)&end - start, MADV_POPULATE_WRITE);
}
#endif

/* The runtime would abort on a processor that it cannot use. */
__attribute__((constructor)) static void check_processor(void) {
    if (processor_suits()) return;
    fputs("fastreach: " FR_PROCESSOR_MESSAGE "\n", stderr);
    _Exit(2);
}
