/* Tests what the library does to the process that hosts it. Each test has a process of its own, in which the library
 * has not yet been called. Run it in an empty folder. */
#define _GNU_SOURCE
#include <fastreach.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MIB = 1 << 20, CHAIN = 50000, ADDRESS_FIELD = 0, DATA_FIELD = 5 };
static int failed;

static void expect(int holds, const char *what, int line) {
    if (holds) return;
    fprintf(stderr, "line %d: %s (last error: %s)\n", line, what, fr_last_error());
    failed++;
}
#define EXPECT(condition) expect(condition, #condition, __LINE__)
#define OK(call) EXPECT((call) == FR_OK)

static void in_child(void (*test)(void)) {
    pid_t child = fork();
    if (child == 0) {
        failed = 0;
        test();
        exit(failed > 0);
    }
    int status;
    waitpid(child, &status, 0);
    EXPECT(WIFEXITED(status) && WEXITSTATUS(status) == 0);
}

static fr_status build(void) {
    static int32_t nodes[CHAIN];
    for (int i = 0; i < CHAIN; i++) nodes[i] = i;
    fr_arrays chain = FR_INIT(fr_arrays);
    chain.node_count = CHAIN;
    chain.edge_count = CHAIN - 1;
    chain.sources = nodes;
    chain.targets = nodes + 1;
    return fr_build_arrays("guest.frx", &chain, NULL);
}

static void build_and_ask(void) {
    fr_graph *graph;
    uint8_t answer = 0;
    OK(build());
    OK(fr_open("guest.frx", 0, &graph));
    EXPECT(fr_reach(graph, 0, CHAIN - 1, NULL, &answer) == FR_OK && answer == 1);
    OK(fr_close(graph));
}

static rlim_t bytes_in(int field) {
    unsigned long pages = 0;
    FILE *sizes = fopen("/proc/self/statm", "r");
    for (int i = 0; i <= field; i++) EXPECT(fscanf(sizes, "%lu", &pages) == 1);
    fclose(sizes);
    return pages * (rlim_t)sysconf(_SC_PAGESIZE);
}

static void set_limit(int resource, rlim_t bytes) {
    struct rlimit limit;
    getrlimit(resource, &limit);
    limit.rlim_cur = bytes < limit.rlim_max ? bytes : limit.rlim_max;
    EXPECT(setrlimit(resource, &limit) == 0);
}

static volatile sig_atomic_t caught;
static void catch_signal(int number) { caught = number; }

static void signals_stay(void) {
    struct sigaction before[NSIG] = {0};
    sigset_t mask;
    signal(SIGRTMIN, catch_signal);
    for (int number = 1; number < NSIG; number++) sigaction(number, NULL, &before[number]);
    sigemptyset(&mask);
    sigaddset(&mask, SIGUSR2);
    sigprocmask(SIG_SETMASK, &mask, NULL);
    build_and_ask();
    sigprocmask(SIG_SETMASK, NULL, &mask);
    for (int number = 1; number < NSIG; number++) {
        struct sigaction after = {0};
        sigaction(number, NULL, &after);
        int is_runtimes = number == SIGSEGV || number == SIGFPE || number == SIGRTMIN;
        EXPECT(is_runtimes || after.sa_handler == before[number].sa_handler);
        EXPECT((sigismember(&mask, number) == 1) == (number == SIGUSR2));
    }
    raise(SIGRTMIN);
    EXPECT(caught == SIGRTMIN);
    EXPECT(getenv("DOTNET_GCRegionRange") == NULL);
}

/* If a thread of the library took the signal, it would end the process. */
static void a_blocked_signal_waits_for_the_host(void) {
    sigset_t awaited;
    int number;
    build_and_ask();
    sigemptyset(&awaited);
    sigaddset(&awaited, SIGTERM);
    sigprocmask(SIG_BLOCK, &awaited, NULL);
    kill(getpid(), SIGTERM);
    EXPECT(sigwait(&awaited, &number) == 0 && number == SIGTERM);
}

static void a_limit_on_files_is_an_error(void) {
    set_limit(RLIMIT_FSIZE, 100000);
    EXPECT(build() == FR_IO_ERROR);
}

static void little_is_reserved(void) {
    build_and_ask();
    EXPECT(bytes_in(ADDRESS_FIELD) < (rlim_t)1400 * MIB);
}

static void most_of_a_limit_is_left(void) {
    set_limit(RLIMIT_AS, (rlim_t)2000 * MIB);
    build_and_ask();
    EXPECT(bytes_in(ADDRESS_FIELD) < (rlim_t)500 * MIB);
}

static void write_file(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    fputs(text, file);
    fclose(file);
}

/* A feed's stops are held in the runtime's heap. */
static fr_status build_large_feed(void) {
    const char *feed = "feed";
    mkdir(feed, 0700);
    write_file("feed/routes.txt", "route_id,route_short_name\nr,R\n");
    write_file("feed/trips.txt", "route_id,trip_id\nr,t\n");
    FILE *stops = fopen("feed/stops.txt", "w");
    FILE *times = fopen("feed/stop_times.txt", "w");
    fputs("stop_id,stop_name\n", stops);
    fputs("trip_id,stop_id,stop_sequence\n", times);
    for (int i = 0; i < 300000; i++) {
        fprintf(stops, "s%d,Station number %d\n", i, i);
        fprintf(times, "t,s%d,%d\n", i, i);
    }
    fclose(stops);
    fclose(times);
    return fr_build("feed.frx", &feed, 1, NULL);
}

static void the_heap_holds_a_large_feed(void) { OK(build_large_feed()); }

static void a_full_heap_is_an_error(void) {
    setenv("DOTNET_GCRegionRange", "3000000", 1);
    EXPECT(build_large_feed() == FR_OUT_OF_MEMORY && strstr(fr_last_error(), "DOTNET_GCRegionRange") != NULL);
    build_and_ask();
}

static int limited_resource, limited_field;
static rlim_t room;

static void a_limit_can_be_raised(void) {
    fr_graph *graph = (fr_graph *)&room;
    set_limit(limited_resource, bytes_in(limited_field) + room);
    fr_status status = build();
    EXPECT(status == FR_OK || (status == FR_OUT_OF_MEMORY && strstr(fr_last_error(), "out of memory") != NULL));
    EXPECT(fr_open("absent.frx", 0, &graph) != FR_OK && graph == NULL);
    OK(fr_close(NULL));
    set_limit(limited_resource, RLIM_INFINITY);
    build_and_ask();
}

static void sweep(int resource, int field, int most_mib) {
    limited_resource = resource;
    limited_field = field;
    for (room = 0; room <= (rlim_t)most_mib * MIB; room += 7 * MIB) in_child(a_limit_can_be_raised);
}

static fr_graph *inherited;

static void is_refused(void) {
    fr_graph *graph = inherited;
    uint8_t answer;
    EXPECT(fr_reach(inherited, 0, 1, NULL, &answer) == FR_FORKED && strstr(fr_last_error(), "forked") != NULL);
    EXPECT(fr_open("guest.frx", 0, &graph) == FR_FORKED && graph == NULL);
    EXPECT(build() == FR_FORKED && fr_close(inherited) == FR_FORKED && fr_next_warning() == NULL);
}

static void only_a_late_fork_is_refused(void) {
    EXPECT(fr_version()[0] != '\0' && fr_last_error()[0] == '\0' && fr_next_warning() == NULL);
    in_child(build_and_ask);
    OK(fr_open("guest.frx", 0, &inherited));
    in_child(is_refused);
    build_and_ask();
}

static void working_files_in_memory_leave_a_warning(void) {
    enum { EDGES = 2000000, NODES = 1000 };
    static int32_t ends[EDGES + 1];
    for (int i = 0; i <= EDGES; i++) ends[i] = i % NODES;
    fr_arrays ring = FR_INIT(fr_arrays);
    ring.node_count = NODES;
    ring.edge_count = EDGES;
    ring.sources = ends;
    ring.targets = ends + 1;
    fr_build_options options = FR_INIT(fr_build_options);
    options.memory = 64 * MIB;
    options.strict = 1;
    char store[64];
    snprintf(store, sizeof store, "/dev/shm/fastreach-guest-%d.frx", (int)getpid());
    OK(fr_build_arrays(store, &ring, &options));
    const char *warning = fr_next_warning();
    EXPECT(warning != NULL && strstr(warning, "tmpfs") != NULL);
    unlink(store);
}

static int turn;
static pid_t sleeper;

static int set_lock(short kind) {
    struct flock whole = {.l_type = kind};
    return fcntl(turn, F_OFD_SETLK, &whole);
}

static int is_open_twice(int descriptor) {
    enum { MOST_DESCRIPTORS = 256 };
    struct stat wanted, other;
    fstat(descriptor, &wanted);
    for (int i = 0; i < MOST_DESCRIPTORS; i++) {
        int is_writable = (fcntl(i, F_GETFL) & O_ACCMODE) == O_RDWR;
        if (i == descriptor || !is_writable || fstat(i, &other) != 0) continue;
        if (other.st_dev == wanted.st_dev && other.st_ino == wanted.st_ino) return 1;
    }
    return 0;
}

/* Forks once the writer has opened the store and waits for its lock, and then lets it have that. */
static int32_t fork_during_write(void *unused) {
    (void)unused;
    if (sleeper != 0 || !is_open_twice(turn)) return 0;
    sleeper = fork();
    if (sleeper == 0) {
        pause();
        _exit(0);
    }
    EXPECT(set_lock(F_UNLCK) == 0);
    return 0;
}

static void a_forked_child_keeps_no_lock(void) {
    OK(build());
    turn = open("guest.frx", O_RDWR);
    EXPECT(set_lock(F_WRLCK) == 0);
    OK(fr_set_interrupt(fork_during_write, NULL));
    OK(fr_compact("guest.frx", NULL));
    EXPECT(fr_next_warning() == NULL);
    EXPECT(set_lock(F_WRLCK) == 0);
    EXPECT(sleeper > 0 && kill(sleeper, SIGKILL) == 0);
}

int main(void) {
    in_child(signals_stay);
    in_child(a_blocked_signal_waits_for_the_host);
    in_child(a_limit_on_files_is_an_error);
    in_child(little_is_reserved);
    in_child(most_of_a_limit_is_left);
    in_child(the_heap_holds_a_large_feed);
    in_child(a_full_heap_is_an_error);
    in_child(only_a_late_fork_is_refused);
    in_child(working_files_in_memory_leave_a_warning);
    in_child(a_forked_child_keeps_no_lock);
    sweep(RLIMIT_AS, ADDRESS_FIELD, 240);
    sweep(RLIMIT_DATA, DATA_FIELD, 70);
    printf("guest: %d failed\n", failed);
    return failed > 0;
}
