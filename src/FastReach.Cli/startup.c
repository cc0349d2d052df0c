/* Runs before the .NET runtime, which would abort on a processor that it cannot use. */
#include <stdio.h>
#include <stdlib.h>

#include "../FastReach.Native/processor.h"

__attribute__((constructor)) static void check_processor(void) {
    if (processor_suits()) return;
    fputs("fastreach: " FR_PROCESSOR_MESSAGE "\n", stderr);
    _Exit(2);
}
