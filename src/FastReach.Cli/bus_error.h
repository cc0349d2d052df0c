/* A mapped file has no way to return an error. If a page of it cannot be read, or finds no room on the disk, the kernel
 * sends SIGBUS. This turns that into a message and exit status 2. A store survives it as it does a kill. */
#ifndef FR_BUS_ERROR_H
#define FR_BUS_ERROR_H

#include <inttypes.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* The name of the file that is mapped at an address, or NULL. A working file has only its folder and a number. */
static const char *file_mapped_at(uintptr_t address) {
    static char line[PATH_MAX + 100];
    FILE *maps = fopen("/proc/self/maps", "re");
    while (maps != NULL && fgets(line, sizeof line, maps) != NULL) {
        uintptr_t start, end;
        if (sscanf(line, "%" SCNxPTR "-%" SCNxPTR, &start, &end) != 2 || address < start || address >= end) continue;
        line[strcspn(line, "\n")] = '\0';
        return strchr(line, '/');
    }
    return NULL;
}

/* The fault is the thread's own, in a loop over a graph, so it holds none of the C library's locks. */
static void report_bus_error(int number, siginfo_t *fault, void *context) {
    static int is_reporting;
    (void)context;
    /* Several threads may meet the same full disk. The first one speaks, and ends the process. */
    if (__atomic_exchange_n(&is_reporting, 1, __ATOMIC_SEQ_CST)) {
        for (;;) pause();
    }
    const char *file = fault->si_code == BUS_ADRERR ? file_mapped_at((uintptr_t)fault->si_addr) : NULL;
    if (file == NULL) {
        signal(number, SIG_DFL);
        raise(number);
        return;
    }
    dprintf(STDERR_FILENO,
            "fastreach: %s: cannot read or write this mapped file: its disk is full or failing, or another program "
            "has cut it short. Free some space or check the disk, and try again.\n",
            file);
    _exit(2);
}

__attribute__((constructor)) static void catch_bus_errors(void) {
    struct sigaction action = {.sa_sigaction = report_bus_error, .sa_flags = SA_SIGINFO};
    sigaction(SIGBUS, &action, NULL);
}

#endif
