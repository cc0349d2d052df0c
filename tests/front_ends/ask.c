/* ask STORE [sets]: puts the questions on standard input to every function of the C library that can answer them.
 * Question.cs, SetQuestion.cs and Reply.cs in tests/FastReach.Tests/FrontEnds describe its lines. */
#include <fastreach.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* More than any test graph has nodes or edges. */
#define ROOM 400000

/* As in SetQuestion.cs. */
#define TOP_COUNT 3

typedef struct id_list {
    int32_t ids[ROOM];
    size_t count;
} id_list;

static fr_graph *graph;
static fr_options options;
static int number;
static int32_t source;
static id_list sources, targets, labels, excluded, avoided;
static int32_t nodes[ROOM];
static fr_edge edges[ROOM];
static fr_pair pairs[ROOM];

static void must(fr_status status)
{
    if (status == FR_OK)
        return;
    fprintf(stderr, "%s\n", fr_last_error());
    exit(2);
}

static int read_list(id_list *list)
{
    if (scanf("%zu", &list->count) != 1)
        return 0;
    for (size_t i = 0; i < list->count; i++) {
        if (scanf("%d", &list->ids[i]) != 1)
            return 0;
    }
    return 1;
}

static void reply_status(const char *function, int32_t target, int exists)
{
    printf("%d\t%s\t%d\t%s\t\t\n", number, function, target, exists ? "yes" : "no");
}

static void start_reply(const char *function, int32_t target, double value)
{
    printf("%d\t%s\t%d\t", number, function, target);
    if (isinf(value))
        printf("no\t");
    else
        printf("%.17g\t", value);
}

static void reply_nodes(const char *function, int32_t target, double value, size_t length)
{
    start_reply(function, target, value);
    for (size_t i = 0; i < length; i++)
        printf("%d ", nodes[i]);
    printf("\t\n");
}

static void reply_edges(const char *function, int32_t target, double value, const fr_edge *route, size_t count)
{
    start_reply(function, target, value);
    if (count > 0 || !isinf(value))
        printf("%d", count > 0 ? route[0].from : source);
    for (size_t i = 0; i < count; i++)
        printf(" %d", route[i].to);
    printf("\t");
    for (size_t i = 0; i < count; i++)
        printf("%.17g:%d ", route[i].weight, route[i].label);
    printf("\n");
}

static void ask_route(const char *function, int32_t target, fr_goal goal)
{
    double cost;
    size_t count;
    must(fr_route(graph, source, target, goal, &options, &cost, NULL, edges, ROOM, &count));
    reply_edges(function, target, goal == FR_LEAST_COST || isinf(cost) ? cost : count, edges, count);
}

typedef struct first_route {
    double cost;
    size_t count;
} first_route;

static int32_t keep_first(void *context, const fr_edge *route, size_t count, double cost)
{
    *(first_route *)context = (first_route){cost, count};
    for (size_t i = 0; i < count; i++)
        edges[i] = route[i];
    return 1;
}

static void ask_top(int32_t target, fr_goal goal)
{
    first_route first = {INFINITY, 0};
    must(fr_top(graph, source, target, goal, 0, &options, keep_first, &first));
    double value = goal == FR_LEAST_COST || isinf(first.cost) ? first.cost : first.count;
    reply_edges("top", target, value, edges, first.count);
}

static void ask_by_hops(int is_auto)
{
    static uint8_t answers[ROOM];
    must(fr_reach_batch(graph, pairs, targets.count, &options, answers));
    for (size_t i = 0; i < targets.count; i++) {
        int32_t target = targets.ids[i];
        uint8_t answer;
        size_t length;
        reply_status("reach_batch", target, answers[i]);
        must(fr_reach(graph, source, target, &options, &answer));
        reply_status("reach", target, answer);
        must(fr_related(graph, source, target, &options, &answer));
        reply_status("related", target, answer & FR_FORWARD);
        must(fr_path(graph, source, target, &options, nodes, ROOM, &length));
        reply_nodes("path", target, length == 0 ? INFINITY : length - 1, length);
        ask_route("route", target, FR_FEWEST_HOPS);
        if (!is_auto)
            continue;
        ask_top(target, FR_FEWEST_HOPS);
        ask_route("transfers", target, FR_FEWEST_TRANSFERS);
    }
}

static void ask_by_weight(int is_auto)
{
    static double batch[ROOM], table[ROOM];
    must(fr_cost_batch(graph, pairs, targets.count, &options, batch));
    must(fr_cost_table(graph, &source, 1, targets.ids, targets.count, &options, table));
    for (size_t i = 0; i < targets.count; i++) {
        int32_t target = targets.ids[i];
        double cost;
        size_t length;
        reply_nodes("cost_batch", target, batch[i], 0);
        reply_nodes("cost_table", target, table[i], 0);
        must(fr_shortest(graph, source, target, &options, &cost, NULL, 0, NULL));
        reply_nodes("cost", target, cost, 0);
        must(fr_shortest(graph, source, target, &options, &cost, nodes, ROOM, &length));
        reply_nodes("shortest", target, cost, length);
        ask_route("route", target, FR_LEAST_COST);
        if (is_auto)
            ask_top(target, FR_LEAST_COST);
    }
}

#define SETS sources.ids, sources.count, targets.ids, targets.count

static void ask_route_any(const char *function, fr_goal goal)
{
    double cost;
    size_t count;
    must(fr_route_any(graph, SETS, goal, &options, &cost, NULL, &source, edges, ROOM, &count));
    reply_edges(function, 0, goal == FR_LEAST_COST || isinf(cost) ? cost : count, edges, count);
}

typedef struct ranking {
    fr_goal goal;
    int32_t rank;
} ranking;

static int32_t reply_ranked(void *context, int32_t first_node, const fr_edge *route, size_t count, double cost)
{
    ranking *so_far = context;
    source = first_node;
    reply_edges("top", so_far->rank, so_far->goal == FR_LEAST_COST ? cost : count, route, count);
    return ++so_far->rank == TOP_COUNT;
}

static void reply_list(const char *function, int exists, size_t count)
{
    printf("%d\t%s\t0\t%s\t", number, function, exists ? "yes" : "no");
    for (size_t i = 0; i < count; i++)
        printf("%d %d ", edges[i].from, edges[i].to);
    printf("\t");
    for (size_t i = 0; i < count; i++)
        printf("%.17g:%d ", edges[i].weight, edges[i].label);
    printf("\n");
}

static void ask_between_sets(fr_goal goal)
{
    ranking so_far = {goal, 0};
    uint8_t answer;
    size_t count;
    ask_route_any("route", goal);
    must(fr_top_any(graph, SETS, goal, 0, &options, reply_ranked, &so_far));
    if (goal == FR_LEAST_COST)
        return;
    must(fr_reach_any(graph, SETS, &options, &answer));
    reply_status("reach", 0, answer);
    ask_route_any("transfers", FR_FEWEST_TRANSFERS);
    must(fr_between_any(graph, SETS, &options, &answer, edges, ROOM, &count));
    reply_list("between", answer, count);
    must(fr_why(graph, targets.ids, targets.count, &options, edges, ROOM, &count));
    reply_list("why", 1, count);
}

static void find_all(const char *name, int is_pattern, id_list *list)
{
    list->count = 0;
    if (strcmp(name, "-") != 0)
        must(fr_find_all(graph, name, is_pattern ? FR_GLOB : 0, list->ids, ROOM, &list->count));
}

static void set_options(const char *algorithm, int32_t max_hops)
{
    options = (fr_options){
        .size = sizeof options,
        .algorithm = algorithm,
        .labels = labels.ids,
        .label_count = labels.count,
        .excluded_labels = excluded.ids,
        .excluded_label_count = excluded.count,
        .avoid = avoided.ids,
        .avoid_count = avoided.count,
        .max_hops = max_hops,
    };
}

static int answer_set_questions(void)
{
    char measure[16], from[32], to[32], avoid[32];
    int glob;
    int32_t max_hops;
    for (; scanf("%15s %d %d %31s %31s %31s", measure, &glob, &max_hops, from, to, avoid) == 6; number++) {
        if (!read_list(&labels) || !read_list(&excluded))
            return 1;
        find_all(from, glob, &sources);
        find_all(to, glob, &targets);
        find_all(avoid, glob, &avoided);
        set_options(NULL, max_hops);
        ask_between_sets(strcmp(measure, "weight") == 0 ? FR_LEAST_COST : FR_FEWEST_HOPS);
    }
    return 0;
}

static int answer_questions(void)
{
    char measure[16], algorithm[32];
    int32_t max_hops;
    for (; scanf("%15s %31s %d %d", measure, algorithm, &max_hops, &source) == 4; number++) {
        if (!read_list(&targets) || !read_list(&labels) || !read_list(&excluded) || !read_list(&avoided))
            return 1;
        set_options(algorithm, max_hops);
        for (size_t i = 0; i < targets.count; i++)
            pairs[i] = (fr_pair){source, targets.ids[i]};
        int is_auto = strcmp(algorithm, "auto") == 0;
        if (strcmp(measure, "weight") == 0)
            ask_by_weight(is_auto);
        else
            ask_by_hops(is_auto);
    }
    return 0;
}

int main(int count, char **arguments)
{
    must(fr_open(count >= 2 ? arguments[1] : NULL, 0, &graph));
    int status = count == 3 && strcmp(arguments[2], "sets") == 0 ? answer_set_questions() : answer_questions();
    must(fr_close(graph));
    return status;
}
