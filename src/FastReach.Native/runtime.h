/* Starts the .NET runtime as a guest in the host's process. */
#ifndef FR_RUNTIME_H
#define FR_RUNTIME_H

#include "fastreach.h"

#pragma GCC visibility push(hidden)

enum runtime_state { RUNTIME_UNSTARTED, RUNTIME_READY, RUNTIME_BROKEN, RUNTIME_FORKED };
extern enum runtime_state runtime_state;

/* Whether managed code may be called. Every call asks, so this is one load. */
static inline int runtime_is_ready(void) { return __atomic_load_n(&runtime_state, __ATOMIC_ACQUIRE) == RUNTIME_READY; }

/* Makes the runtime ready, or returns why not. */
__attribute__((cold)) fr_status runtime_start(void);

/* Why runtime_start last failed on this thread, or "". */
const char *runtime_refusal(void);

#pragma GCC visibility pop

#endif
