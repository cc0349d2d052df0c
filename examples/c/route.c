/* Prints a cheapest path:  route STORE FROM TO
 * Build it with:           cc route.c $(pkg-config --cflags --libs fastreach) -o route */
#include <fastreach.h>
#include <stdio.h>
#include <stdlib.h>

static void check(fr_status status) {
    if (status == FR_OK) return;
    fprintf(stderr, "route: %s\n", fr_last_error());
    exit(2);
}

static void print_path(fr_graph *graph, const int32_t *nodes, size_t length, double cost) {
    for (size_t i = 0; i < length; i++) {
        char name[1024];
        size_t name_length;
        check(fr_node_name(graph, nodes[i], name, sizeof name, &name_length));
        printf("%s%s", i > 0 ? " -> " : "", name);
    }
    printf(" costs %g\n", cost);
}

int main(int argc, char **argv) {
    if (argc != 4) {
        fputs("usage: route STORE FROM TO\n", stderr);
        return 2;
    }

    fr_graph *graph;
    int32_t from;
    int32_t to;
    check(fr_open(argv[1], 0, &graph));
    check(fr_node_id(graph, argv[2], &from));
    check(fr_node_id(graph, argv[3], &to));

    double cost;
    int32_t nodes[1024];
    size_t length;
    check(fr_shortest(graph, from, to, NULL, &cost, nodes, sizeof nodes / sizeof *nodes, &length));
    if (length > 0)
        print_path(graph, nodes, length, cost);
    else
        puts("no path");

    check(fr_close(graph));
    return length > 0 ? 0 : 1;
}
