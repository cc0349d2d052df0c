/* Runs before the .NET runtime starts. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>

#include "../FastReach.Native/processor.h"

/* The next file to be opened, perhaps a store, would take the place of a closed standard stream and be written to. */
__attribute__((constructor)) static void fill_closed_streams(void) {
    for (int stream = 0; stream <= 2; stream++) {
        if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", O_RDWR) < 0) _Exit(2);
    }
}

/* The runtime would abort on a processor that it cannot use. */
__attribute__((constructor)) static void check_processor(void) {
    if (processor_suits()) return;
    fputs("fastreach: " FR_PROCESSOR_MESSAGE "\n", stderr);
    _Exit(2);
}
