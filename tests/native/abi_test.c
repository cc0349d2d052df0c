/* Tests the C ABI from outside, on a thread with a small stack. Run it in an empty folder. */
#include <fastreach.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CHAIN = 100000, PAIRS = 400000, THREADS = 8, STACK = 64 * 1024 };
static int passed, failed;

static void expect(int holds, const char *what, int line) {
    __atomic_fetch_add(holds ? &passed : &failed, 1, __ATOMIC_RELAXED);
    if (!holds) printf("line %d: %s (last error: %s)\n", line, what, fr_last_error());
}
#define EXPECT(condition) expect(condition, #condition, __LINE__)
#define OK(call) EXPECT((call) == FR_OK)
#define FAILS(call, status, word) EXPECT((call) == (status) && strstr(fr_last_error(), word) != NULL)

static void write_file(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    fputs(text, file);
    fclose(file);
}

/* a -> b -> d by rail at cost 3, a -> d by air at cost 9, and the path d, é. */
static fr_graph *small_graph(void) {
    const char *names[] = {"a", "b", "d", "\xc3\xa9"}, *labels[] = {"rail", "rail", "air"};
    int32_t sources[] = {0, 1, 0}, targets[] = {1, 2, 2}, path[] = {2, 3};
    double weights[] = {1, 2, 9};
    size_t starts[] = {0, 2};
    fr_arrays arrays = {sizeof arrays, 4, names, 3, sources, targets, weights, labels, 1, starts, path};
    fr_graph *graph;
    OK(fr_build_arrays("small.frx", &arrays, NULL));
    weights[1] = -1;
    FAILS(fr_build_arrays("small.frx", &arrays, NULL), FR_BAD_INPUT, "negative");
    targets[0] = 4;
    FAILS(fr_build_arrays("small.frx", &arrays, NULL), FR_INVALID_ARGUMENT, "no node 4");
    names[1] = "a";
    FAILS(fr_add_arrays("small.frx", &arrays, NULL), FR_INVALID_ARGUMENT, "earlier node");
    OK(fr_open("small.frx", 0, &graph));
    return graph;
}

static void queries(fr_graph *graph) {
    fr_options options = FR_INIT(fr_options);
    int32_t nodes[4], id, rail, b = 1, start = 0, ids[2];
    const char *names[] = {"d", "nowhere"};
    fr_node_hops found[3];
    fr_pair pairs[] = {{0, 3}, {3, 0}};
    double cost, costs[2];
    size_t length;
    uint8_t answer;
    char name[5];
    EXPECT(fr_node_id(graph, "\xc3\xa9", &id) == FR_OK && id == 3);
    EXPECT(fr_node_ids(graph, names, 2, ids) == FR_OK && ids[0] == 2 && ids[1] == -1);
    OK(fr_label_id(graph, "rail", &rail));
    EXPECT(fr_label_name(graph, rail, name, 5, &length) == FR_OK && length == 4 && strcmp(name, "rail") == 0);
    EXPECT(fr_path(graph, 0, 3, NULL, nodes, 4, &length) == FR_OK && length == 3 && nodes[1] == 2);
    EXPECT(fr_path(graph, 3, 0, NULL, NULL, 0, &length) == FR_OK && length == 0);
    EXPECT(fr_shortest(graph, 0, 3, NULL, &cost, nodes, 4, &length) == FR_OK && cost == 4 && length == 4);
    EXPECT(fr_cost_batch(graph, pairs, 2, NULL, costs) == FR_OK && costs[0] == 4 && isinf(costs[1]));
    EXPECT(fr_descendants(graph, &start, 1, NULL, found, 3, &length) == FR_OK && length == 3 && found[2].node == 3 &&
           found[2].hops == 2);
    options.avoid = &b, options.avoid_count = 1;
    EXPECT(fr_shortest(graph, 0, 2, &options, &cost, NULL, 0, NULL) == FR_OK && cost == 9);
    options.labels = &rail, options.label_count = 1;
    EXPECT(fr_reach(graph, 0, 2, &options, &answer) == FR_OK && !answer);
    options.avoid_count = 0;
    EXPECT(fr_reach(graph, 0, 2, &options, &answer) == FR_OK && answer);
    options.max_hops = 1;
    EXPECT(fr_ancestors(graph, ids, 1, &options, found, 3, &length) == FR_OK && length == 1 && found[0].node == 1);
    options.algorithm = "matrix";
    FAILS(fr_reach(graph, 0, 2, &options, &answer), FR_INVALID_ARGUMENT, "cannot honour");
}

static void costs(fr_graph *graph) {
    int32_t sources[] = {0, 2}, targets[] = {3, 1, 3}, outside = 4;
    fr_node_cost found[4];
    double table[6];
    size_t count;
    OK(fr_cost_table(graph, sources, 2, targets, 3, NULL, table));
    EXPECT(table[0] == 4 && table[1] == 1 && table[2] == 4 && table[3] == 1 && isinf(table[4]));
    OK(fr_cost_table(graph, NULL, 0, targets, 3, NULL, NULL));
    OK(fr_nearest(graph, sources, 2, targets, 3, 2, NULL, found));
    EXPECT(found[0].node == 1 && found[1].node == 3 && found[1].cost == 4 && found[2].node == 3 && found[3].node == -1);
    EXPECT(fr_descendants_within(graph, sources, 1, 3, NULL, found, 4, &count) == FR_OK && count == 2 &&
           found[1].node == 2 && found[1].cost == 3);
    EXPECT(fr_ancestors_within(graph, targets, 1, 3, NULL, found, 1, &count) == FR_SHORT_BUFFER && count == 2);
    FAILS(fr_cost_table(graph, &outside, 1, targets, 3, NULL, table), FR_INVALID_ARGUMENT, "no node 4");
    FAILS(fr_cost_table(graph, sources, 2, targets, 3, NULL, NULL), FR_INVALID_ARGUMENT, "costs is null");
    FAILS(fr_nearest(graph, sources, 2, targets, 3, 0, NULL, found), FR_INVALID_ARGUMENT, "1 or more");
    FAILS(fr_descendants_within(graph, sources, 1, NAN, NULL, found, 4, &count), FR_INVALID_ARGUMENT, "0 or more");
}

/* What the visitors have seen. They stop after `wanted` visits. */
typedef struct seen { int visits, wanted; size_t items; double cost; } seen;

static int32_t see(seen *so_far, size_t items, double cost) {
    so_far->items += items, so_far->cost = cost;
    return ++so_far->visits == so_far->wanted;
}
static int32_t see_route(void *context, const fr_edge *edges, size_t count, double cost) {
    return see(context, count, edges[count - 1].to == 3 ? cost : -1);
}
static int32_t see_cycle(void *context, const int32_t *nodes, size_t count, const int32_t *cycle, size_t length) {
    return see(context, count, nodes[0] == cycle[0] ? (double)length : -1);
}
static int32_t see_path(void *context, int32_t path, int32_t first, const fr_edge *edges, size_t count) {
    return see(context, count, edges[0].path == path ? first : -1);
}

static void routes(fr_graph *graph) {
    fr_edge edges[4];
    seen all = {0}, first = {.wanted = 1}, ties = {0}, paths = {0};
    int32_t transfers;
    size_t count;
    double cost;
    uint8_t relation;
    char name[4];
    EXPECT(fr_related(graph, 3, 0, NULL, &relation) == FR_OK && relation == FR_BACKWARD);
    OK(fr_route(graph, 0, 3, FR_FEWEST_HOPS, NULL, &cost, &transfers, edges, 4, &count));
    EXPECT(count == 2 && cost == 10 && transfers == -1 && edges[0].weight == 9 && edges[0].label == 1);
    OK(fr_route(graph, 0, 3, FR_FEWEST_TRANSFERS, NULL, &cost, &transfers, edges, 4, &count));
    EXPECT(transfers == 1 && edges[0].path == -1 && edges[1].path == 0 && edges[1].label == -1);
    EXPECT(fr_path_name(graph, 0, name, 4, &count) == FR_OK && strcmp(name, "1") == 0);
    EXPECT(fr_route(graph, 0, 3, FR_LEAST_COST, NULL, &cost, NULL, edges, 4, &count) == FR_OK && cost == 4);
    EXPECT(fr_route(graph, 3, 0, FR_FEWEST_HOPS, NULL, &cost, NULL, NULL, 0, &count) == FR_OK && isinf(cost));
    OK(fr_top(graph, 0, 3, FR_LEAST_COST, 0, NULL, see_route, &all));
    EXPECT(all.visits == 2 && all.items == 5 && all.cost == 10);
    EXPECT(fr_top(graph, 0, 3, FR_LEAST_COST, 0, NULL, see_route, &first) == FR_OK && first.cost == 4);
    EXPECT(fr_top(graph, 0, 3, FR_FEWEST_HOPS, 1, NULL, see_route, &ties) == FR_OK && ties.items == 2);
    EXPECT(fr_export_paths(graph, NULL, see_path, &paths) == FR_OK && paths.items == 1 && paths.cost == 2);
    FAILS(fr_route(graph, 0, 3, 7, NULL, &cost, NULL, edges, 4, &count), FR_INVALID_ARGUMENT, "no goal 7");
    FAILS(fr_top(graph, 0, 3, FR_FEWEST_TRANSFERS, 0, NULL, see_route, &all), FR_INVALID_ARGUMENT, "transfers");
    FAILS(fr_top(graph, 0, 3, FR_LEAST_COST, 0, NULL, NULL, NULL), FR_INVALID_ARGUMENT, "visit is null");
    FAILS(fr_path_name(graph, 1, name, 4, &count), FR_INVALID_ARGUMENT, "no path 1");
}

static void structure(fr_graph *graph) {
    int32_t nodes[4], sources[] = {0, 1, 2, 1}, targets[] = {1, 2, 0, 0};
    fr_arrays ring = {.size = sizeof ring, .node_count = 3, .edge_count = 4, .sources = sources, .targets = targets};
    fr_options bounded = {.size = sizeof bounded, .max_hops = 1};
    fr_node_level levels[4];
    fr_node_impact impact[4];
    fr_edge edges[4];
    seen cycles = {0};
    size_t count;
    uint8_t exists;
    EXPECT(fr_between(graph, 0, 2, NULL, &exists, edges, 4, &count) == FR_OK && exists && count == 3);
    EXPECT(fr_between(graph, 0, 3, &bounded, &exists, edges, 4, &count) == FR_OK && !exists && count == 0);
    EXPECT(fr_chokepoints(graph, 0, 3, NULL, &exists, nodes, 4, &count) == FR_OK && count == 1 && nodes[0] == 2);
    EXPECT(fr_order(graph, 1, NULL, levels, 4, &count) == FR_OK && levels[3].node == 0 && levels[3].level == 3);
    OK(fr_impact(graph, NULL, impact, 4, &count));
    EXPECT(impact[1].descendants == 2 && impact[1].ancestors == 1);
    EXPECT(fr_export(graph, 0, NULL, edges, 3, &count) == FR_SHORT_BUFFER && count == 4);
    EXPECT(fr_export(graph, 1, NULL, edges, 3, &count) == FR_OK && edges[1].from == 1 && edges[1].weight == 2);
    FAILS(fr_impact(graph, &bounded, impact, 4, &count), FR_INVALID_ARGUMENT, "no bound on hops");
    FAILS(fr_between(graph, 0, 4, NULL, &exists, edges, 4, &count), FR_INVALID_ARGUMENT, "no node 4");
    OK(fr_build_arrays("ring.frx", &ring, NULL));
    OK(fr_open("ring.frx", 0, &graph));
    EXPECT(fr_cycles(graph, NULL, see_cycle, &cycles) == FR_OK && cycles.items == 3 && cycles.cost == 2);
    OK(fr_close(graph));
}

/* app -> lib@1.0 -> zip@2.0 at cost 1 + 5, and app -> lib@2.0 -> mid -> zip@3.0 at cost 1 + 1 + 1. */
static fr_graph *versioned_graph(void) {
    const char *names[] = {"app", "lib@1.0", "lib@2.0", "mid", "zip@2.0", "zip@3.0"};
    int32_t sources[] = {0, 0, 1, 2, 3}, targets[] = {1, 2, 4, 3, 5};
    double weights[] = {1, 1, 5, 1, 1};
    fr_arrays arrays = {sizeof arrays, 6, names, 5, sources, targets, weights, NULL, 0, NULL, NULL};
    fr_graph *graph;
    OK(fr_read_arrays(&arrays, NULL, &graph));
    return graph;
}

static void names_of_several(fr_graph *graph) {
    int32_t ids[6] = {-7};
    const char *lib = "lib";
    size_t count;
    EXPECT(fr_find_all(graph, "lib", 0, ids, 1, &count) == FR_SHORT_BUFFER && count == 2 && ids[0] == -7);
    EXPECT(fr_find_all(graph, "lib", 0, ids, 2, &count) == FR_OK && count == 2 && ids[0] == 1 && ids[1] == 2);
    EXPECT(fr_find_all(graph, "lib@2.0", 0, ids, 6, &count) == FR_OK && count == 1 && ids[0] == 2);
    EXPECT(fr_find_all(graph, "*@2.?", FR_GLOB, ids, 6, &count) == FR_OK && count == 2 && ids[1] == 4);
    FAILS(fr_find_all(graph, "lib*", 0, ids, 6, &count), FR_UNKNOWN_NAME, "glob");
    FAILS(fr_find_all(graph, "x*", FR_GLOB, ids, 6, &count), FR_UNKNOWN_NAME, "no name matches");
    FAILS(fr_find_all(graph, "", 0, ids, 6, &count), FR_UNKNOWN_NAME, "name is missing");
    FAILS(fr_find_all(graph, "lib", 2, ids, 6, &count), FR_INVALID_ARGUMENT, "flags");
    FAILS(fr_find_all(graph, "\xff", 0, ids, 6, &count), FR_INVALID_ARGUMENT, "UTF-8");
    FAILS(fr_find_all(graph, NULL, 0, ids, 6, &count), FR_INVALID_ARGUMENT, "name is null");
    FAILS(fr_find_all(graph, "lib", 0, NULL, 6, &count), FR_INVALID_ARGUMENT, "null");
    FAILS(fr_find_all(graph, "lib", 0, ids, 6, NULL), FR_INVALID_ARGUMENT, "null");
    FAILS(fr_find_all(NULL, "lib", 0, ids, 6, &count), FR_INVALID_ARGUMENT, "graph is null");
    FAILS(fr_node_id(graph, lib, ids), FR_UNKNOWN_NAME, "unknown node");
    EXPECT(fr_node_ids(graph, &lib, 1, ids) == FR_OK && ids[0] == -1);
}

/* Here `cost` is the latest path's first node. */
static int32_t see_start(void *context, int32_t first, const fr_edge *edges, size_t count, double cost) {
    return see(context, count, (count == 0 ? cost == 0 : edges[0].from == first) ? first : -1);
}

static void sets(fr_graph *graph) {
    int32_t libs[] = {1, 2, 1}, zips[] = {4, 5}, both[] = {5, 2}, first, transfers;
    fr_options one_hop = {.size = sizeof one_hop, .max_hops = 1};
    fr_edge edges[5];
    seen all = {0}, best = {.wanted = 1}, ties = {0}, still = {0}, none = {0};
    size_t count;
    double cost;
    uint8_t answer;
    EXPECT(fr_reach_any(graph, libs, 3, zips, 2, NULL, &answer) == FR_OK && answer);
    EXPECT(fr_reach_any(graph, zips, 2, libs, 3, NULL, &answer) == FR_OK && !answer);
    EXPECT(fr_reach_any(graph, libs, 3, zips + 1, 1, &one_hop, &answer) == FR_OK && !answer);
    OK(fr_route_any(graph, libs, 3, zips, 2, FR_FEWEST_HOPS, NULL, &cost, &transfers, &first, edges, 5, &count));
    EXPECT(count == 1 && cost == 5 && first == 1 && transfers == -1 && edges[0].to == 4);
    OK(fr_route_any(graph, libs, 3, zips, 2, FR_LEAST_COST, NULL, &cost, NULL, NULL, edges, 5, &count));
    EXPECT(count == 2 && cost == 2 && edges[0].from == 2);
    OK(fr_route_any(graph, libs, 3, zips, 2, FR_FEWEST_TRANSFERS, NULL, &cost, &transfers, &first, edges, 5, &count));
    EXPECT(transfers == 0 && first == 1);
    OK(fr_route_any(graph, libs, 3, both, 2, FR_LEAST_COST, NULL, &cost, NULL, &first, NULL, 0, &count));
    EXPECT(count == 0 && cost == 0 && first == 2);
    OK(fr_top_any(graph, libs, 3, zips, 2, FR_LEAST_COST, 0, NULL, see_start, &all));
    EXPECT(all.visits == 2 && all.items == 3 && all.cost == 1);
    EXPECT(fr_top_any(graph, libs, 3, zips, 2, FR_LEAST_COST, 0, NULL, see_start, &best) == FR_OK && best.cost == 2);
    EXPECT(fr_top_any(graph, libs, 3, zips, 2, FR_FEWEST_HOPS, 1, NULL, see_start, &ties) == FR_OK && ties.items == 1);
    OK(fr_top_any(graph, libs, 3, both, 2, FR_FEWEST_HOPS, 1, NULL, see_start, &still));
    EXPECT(still.visits == 1 && still.items == 0 && still.cost == 2);
    EXPECT(fr_between_any(graph, libs, 3, zips, 2, NULL, &answer, edges, 5, &count) == FR_OK && answer && count == 3);
    EXPECT(fr_why(graph, zips + 1, 1, NULL, edges, 5, &count) == FR_OK && count == 3 && edges[0].from == 3 &&
           edges[0].to == 5 && edges[2].from == 0);
    EXPECT(fr_why(graph, libs, 3, NULL, edges, 5, &count) == FR_OK && count == 2);
    EXPECT(fr_why(graph, zips, 2, &one_hop, edges, 5, &count) == FR_OK && count == 2);

    /* An empty set has no path. */
    EXPECT(fr_reach_any(graph, NULL, 0, zips, 2, NULL, &answer) == FR_OK && !answer);
    OK(fr_route_any(graph, libs, 3, NULL, 0, FR_LEAST_COST, NULL, &cost, NULL, &first, NULL, 0, &count));
    EXPECT(isinf(cost) && first == -1 && count == 0);
    EXPECT(fr_top_any(graph, NULL, 0, NULL, 0, FR_LEAST_COST, 0, NULL, see_start, &none) == FR_OK && none.visits == 0);
    EXPECT(fr_between_any(graph, libs, 3, NULL, 0, NULL, &answer, NULL, 0, &count) == FR_OK && !answer);
    EXPECT(fr_why(graph, NULL, 0, NULL, NULL, 0, &count) == FR_OK && count == 0);
}

static void bad_sets(fr_graph *graph) {
    int32_t libs[] = {1, 2}, zips[] = {4, 5}, outside[] = {4, 6};
    fr_edge edges[1];
    seen none = {0};
    size_t count;
    double cost;
    uint8_t answer;
    FAILS(fr_reach_any(graph, NULL, 1, zips, 2, NULL, &answer), FR_INVALID_ARGUMENT, "sources is null");
    FAILS(fr_reach_any(graph, libs, 2, NULL, 1, NULL, &answer), FR_INVALID_ARGUMENT, "targets is null");
    FAILS(fr_reach_any(graph, libs, SIZE_MAX, zips, 2, NULL, &answer), FR_INVALID_ARGUMENT, "limit");
    FAILS(fr_reach_any(graph, libs, 2, outside, 2, NULL, &answer), FR_INVALID_ARGUMENT, "no node 6");
    FAILS(fr_reach_any(graph, libs, 2, zips, 2, NULL, NULL), FR_INVALID_ARGUMENT, "answer is null");
    FAILS(fr_route_any(graph, outside, 2, zips, 2, FR_LEAST_COST, NULL, &cost, NULL, NULL, edges, 1, &count),
          FR_INVALID_ARGUMENT, "no node 6");
    FAILS(fr_route_any(graph, libs, 2, zips, 2, 7, NULL, &cost, NULL, NULL, edges, 1, &count), FR_INVALID_ARGUMENT,
          "no goal 7");
    FAILS(fr_route_any(graph, libs, 2, zips, 2, FR_LEAST_COST, NULL, NULL, NULL, NULL, edges, 1, &count),
          FR_INVALID_ARGUMENT, "cost is null");
    FAILS(fr_route_any(graph, libs, 2, zips, 2, FR_LEAST_COST, NULL, &cost, NULL, NULL, edges, 1, &count),
          FR_SHORT_BUFFER, "2 are needed");
    FAILS(fr_top_any(graph, libs, 2, zips, 2, FR_LEAST_COST, 0, NULL, NULL, NULL), FR_INVALID_ARGUMENT, "visit is");
    FAILS(fr_top_any(graph, libs, 2, outside, 2, FR_LEAST_COST, 0, NULL, see_start, &none), FR_INVALID_ARGUMENT,
          "no node 6");
    FAILS(fr_top_any(graph, libs, 2, zips, 2, FR_FEWEST_TRANSFERS, 0, NULL, see_start, &none), FR_INVALID_ARGUMENT,
          "transfers");
    FAILS(fr_between_any(graph, libs, 2, outside, 2, NULL, &answer, edges, 1, &count), FR_INVALID_ARGUMENT, "node 6");
    FAILS(fr_between_any(graph, libs, 2, zips, 2, NULL, NULL, edges, 1, &count), FR_INVALID_ARGUMENT, "exists is null");
    FAILS(fr_between_any(graph, libs, 2, zips, 2, NULL, &answer, edges, 1, &count), FR_SHORT_BUFFER, "3 are needed");
    FAILS(fr_why(graph, outside, 2, NULL, edges, 1, &count), FR_INVALID_ARGUMENT, "no node 6");
    FAILS(fr_why(graph, NULL, 2, NULL, edges, 1, &count), FR_INVALID_ARGUMENT, "ends is null");
    FAILS(fr_why(graph, zips, 2, NULL, edges, 1, &count), FR_SHORT_BUFFER, "5 are needed");
}

static void bad_arguments(fr_graph *graph) {
    struct {
        fr_options known;
        int64_t later;
    } newer = {FR_INIT(fr_options), 0};
    fr_options options = FR_INIT(fr_options);
    fr_pair pair = {0, -1};
    int32_t id = 99, nodes[1];
    size_t length;
    uint8_t answer;
    char name[1];
    FAILS(fr_reach(NULL, 0, 1, NULL, &answer), FR_INVALID_ARGUMENT, "graph is null");
    FAILS(fr_reach(graph, 0, 1, NULL, NULL), FR_INVALID_ARGUMENT, "answer is null");
    FAILS(fr_reach(graph, 0, 4, NULL, &answer), FR_INVALID_ARGUMENT, "no node 4");
    FAILS(fr_reach_batch(graph, &pair, 1, NULL, &answer), FR_INVALID_ARGUMENT, "no node -1");
    FAILS(fr_reach_batch(graph, NULL, 1, NULL, &answer), FR_INVALID_ARGUMENT, "null");
    FAILS(fr_descendants(graph, &id, 1, NULL, NULL, 0, &length), FR_INVALID_ARGUMENT, "no node 99");
    options.labels = &id, options.label_count = 1;
    FAILS(fr_reach(graph, 0, 1, &options, &answer), FR_INVALID_ARGUMENT, "no label 99");
    FAILS(fr_node_id(graph, "\xff", &id), FR_INVALID_ARGUMENT, "UTF-8");
    FAILS(fr_node_id(graph, "A", &id), FR_UNKNOWN_NAME, "Did you mean");
    FAILS(fr_node_name(graph, 0, name, 1, &length), FR_SHORT_BUFFER, "2 are needed");
    EXPECT(fr_path(graph, 0, 3, NULL, nodes, 1, &length) == FR_SHORT_BUFFER && length == 3);
    FAILS(fr_build(NULL, NULL, 0, NULL), FR_INVALID_ARGUMENT, "store is null");

    options.size = offsetof(fr_options, labels); /* an older caller's struct ends before the bad label */
    OK(fr_reach(graph, 0, 1, &options, &answer));
    options.size = 0;
    FAILS(fr_reach(graph, 0, 1, &options, &answer), FR_INVALID_ARGUMENT, "FR_INIT");
    newer.known.size = sizeof newer;
    OK(fr_reach(graph, 0, 1, &newer.known, &answer));
    newer.later = 1;
    FAILS(fr_reach(graph, 0, 1, &newer.known, &answer), FR_INVALID_ARGUMENT, "newer release");
}

static void files(void) {
    const char *csv = "g.csv", *dot = "g.dot", *index = "pdfs";
    fr_build_options options = FR_INIT(fr_build_options);
    fr_counts counts = FR_INIT(fr_counts);
    fr_graph *graph;
    static char nested[1024] = "digraph ";
    int32_t id;
    write_file(csv, "x,p,q\n");
    options.columns = "source=2,target=3", options.undirected = 1, options.indexes = &index, options.index_count = 1;
    OK(fr_build("g.frx", &csv, 1, &options));
    memset(nested + 8, '{', 1000);
    write_file(dot, nested);
    FAILS(fr_add("g.frx", &dot, 1, NULL), FR_BAD_INPUT, "limit");
    FAILS(fr_add(csv, &dot, 1, NULL), FR_BAD_STORE, csv); /* the store is refused before the input is read */
    write_file(dot, "digraph { q -> r }");
    OK(fr_add("g.frx", &dot, 1, NULL));
    OK(fr_open("g.frx", FR_NO_VERIFY, &graph));
    EXPECT(fr_count(graph, &counts) == FR_OK && counts.nodes == 3 && counts.edges == 4 && counts.pending == 1);
    OK(fr_compact("g.frx", NULL));
    OK(fr_close(graph));
    FAILS(fr_open("absent.frx", 0, &graph), FR_IO_ERROR, "absent.frx");
    FAILS(fr_open(csv, 0, &graph), FR_BAD_STORE, "not a FastReach store");
    EXPECT(graph == NULL && fr_close(graph) == FR_OK);

    /* Damage in a section shows at its first use. */
    static char bytes[1 << 16];
    FILE *store = fopen("g.frx", "r+");
    size_t size = fread(bytes, 1, sizeof bytes, store), at = 0;
    while (at + 3 < size && memcmp(bytes + at, "pqr", 3) != 0) at++;
    fseek(store, (long)at, SEEK_SET), fputc('z', store), fclose(store);
    OK(fr_open("g.frx", 0, &graph));
    FAILS(fr_node_id(graph, "q", &id), FR_BAD_STORE, "checksum");
    OK(fr_close(graph));
}

static void warnings(void) {
    const char *counted = "counted.txt", *measured = "measured.csv", *warning;
    fr_build_options options = FR_INIT(fr_build_options);
    fr_graph *graph;
    double cost;
    write_file(counted, "6 2\n1 2\n3 4\n");
    EXPECT(fr_next_warning() == NULL);
    OK(fr_build("w.frx", &counted, 1, &options));
    warning = fr_next_warning();
    EXPECT(warning != NULL && strstr(warning, "--header") != NULL);
    EXPECT(fr_next_warning() == NULL);
    options.strict = 1;
    FAILS(fr_build("w.frx", &counted, 1, &options), FR_BAD_INPUT, "--header");
    options.size = offsetof(fr_build_options, strict); /* as a caller of release 1.0.0 has it */
    OK(fr_build("w.frx", &counted, 1, &options));
    EXPECT(fr_next_warning() != NULL);

    write_file(measured, "from,to,km\np,q,4\n");
    OK(fr_build("w.frx", &measured, 1, NULL));
    OK(fr_open("w.frx", 0, &graph));
    EXPECT(fr_next_warning() == NULL);
    OK(fr_shortest(graph, 0, 1, NULL, &cost, NULL, 0, NULL));
    warning = fr_next_warning();
    EXPECT(warning != NULL && strstr(warning, "weight=km") != NULL);
    OK(fr_close(graph));
}

static void in_memory(void) {
    const char *measured = "measured.csv", *missing = "missing.csv";
    int32_t sources[] = {0}, targets[] = {1};
    fr_arrays arrays = FR_INIT(fr_arrays);
    fr_options options = FR_INIT(fr_options);
    fr_counts counts = FR_INIT(fr_counts);
    fr_graph *graph;
    uint8_t answer;
    OK(fr_read(&measured, 1, NULL, &graph));
    EXPECT(fr_count(graph, &counts) == FR_OK && counts.edges == 1 && counts.integer_names == 0);
    OK(fr_close(graph));
    FAILS(fr_read(&missing, 1, NULL, &graph), FR_IO_ERROR, "no such file");
    EXPECT(graph == NULL);
    FAILS(fr_read(&measured, 1, NULL, NULL), FR_INVALID_ARGUMENT, "null");

    arrays.node_count = 2, arrays.edge_count = 1, arrays.sources = sources, arrays.targets = targets;
    fr_build_options integers = FR_INIT(fr_build_options);
    integers.integer_names = 1;
    OK(fr_read_arrays(&arrays, &integers, &graph));
    EXPECT(fr_count(graph, &counts) == FR_OK && counts.integer_names == 1);
    EXPECT(fr_reach(graph, 0, 1, &options, &answer) == FR_OK && answer == 1);
    options.max_hops = FR_ZERO_HOPS;
    EXPECT(fr_reach(graph, 0, 1, &options, &answer) == FR_OK && answer == 0);
    EXPECT(fr_reach(graph, 1, 1, &options, &answer) == FR_OK && answer == 1);
    OK(fr_close(graph));
}

static int32_t count_and_stop(void *askings) { return ++*(int *)askings; }

/* Each of these stops at the first asking, and then answers as if nothing had happened. */
static void interrupts(const fr_arrays *chain) {
    fr_pair pair = {0, CHAIN - 1};
    fr_graph *graph;
    uint8_t answer;
    int askings = 0;
    OK(fr_read_arrays(chain, NULL, &graph));
    OK(fr_set_interrupt(count_and_stop, &askings));
    FAILS(fr_reach(graph, pair.from, pair.to, NULL, &answer), FR_INTERRUPTED, "interrupted");
    OK(fr_set_interrupt(NULL, NULL));
    EXPECT(fr_reach(graph, pair.from, pair.to, NULL, &answer) == FR_OK && answer == 1);
    OK(fr_set_interrupt(count_and_stop, &askings));
    FAILS(fr_reach_batch(graph, &pair, 1, NULL, &answer), FR_INTERRUPTED, "interrupted");
    OK(fr_set_interrupt(NULL, NULL));
    EXPECT(fr_reach_batch(graph, &pair, 1, NULL, &answer) == FR_OK && answer == 1 && askings == 2);
    OK(fr_close(graph));
}

static void *ask_chain(void *graph) {
    fr_pair *pairs = malloc(PAIRS * sizeof *pairs);
    uint8_t *answers = malloc(PAIRS), answer;
    int right = 1;
    for (int64_t i = 0; i < PAIRS; i++)
        pairs[i] = (fr_pair){(int32_t)(i * 7919 % CHAIN), (int32_t)(i * 104729 % CHAIN)};
    OK(fr_reach_batch(graph, pairs, PAIRS, NULL, answers));
    for (int i = 0; i < PAIRS; i++)
        right &= fr_reach(graph, pairs[i].from, pairs[i].to, NULL, &answer) == FR_OK && answer == answers[i] &&
                 answer == (pairs[i].from <= pairs[i].to);
    EXPECT(right && fr_last_error()[0] == '\0');
    FAILS(fr_reach(graph, CHAIN, 0, NULL, &answer), FR_INVALID_ARGUMENT, "no node");
    free(pairs), free(answers);
    return NULL;
}

static void run_on_small_stacks(void *(*work)(void *), void *argument, int count) {
    pthread_t threads[THREADS];
    pthread_attr_t small;
    pthread_attr_init(&small);
    pthread_attr_setstacksize(&small, STACK);
    for (int i = 0; i < count; i++) EXPECT(pthread_create(&threads[i], &small, work, argument) == 0);
    for (int i = 0; i < count; i++) pthread_join(threads[i], NULL);
}

static void *everything(void *unused) {
    static int32_t nodes[CHAIN];
    fr_graph *graph = small_graph();
    queries(graph);
    costs(graph);
    routes(graph);
    structure(graph);
    bad_arguments(graph);
    OK(fr_close(graph));
    graph = versioned_graph();
    names_of_several(graph);
    sets(graph);
    bad_sets(graph);
    OK(fr_close(graph));
    files();
    warnings();
    in_memory();

    for (int i = 0; i < CHAIN; i++) nodes[i] = i;
    fr_arrays chain = FR_INIT(fr_arrays);
    chain.node_count = CHAIN, chain.edge_count = CHAIN - 1, chain.sources = nodes, chain.targets = nodes + 1;
    interrupts(&chain);
    OK(fr_build_arrays("chain.frx", &chain, NULL));
    OK(fr_open("chain.frx", 0, &graph));
    run_on_small_stacks(ask_chain, graph, THREADS);
    OK(fr_close(graph));
    return unused;
}

int main(void) {
    run_on_small_stacks(everything, NULL, 1);
    printf("abi: %d passed, %d failed\n", passed, failed);
    return failed > 0;
}
