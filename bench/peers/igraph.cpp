// igraph's shortest path: by hops, or by Dijkstra where the graph has weights.
// With one argument, times its NCOL reader.
#include <igraph.h>

#include "peer.h"

static void time_reading(const char* path) {
    igraph_t graph;
    FILE* file = peer::open(path, "r");
    auto read = [&] {
        igraph_read_graph_ncol(&graph, file, nullptr, /*names=*/true, IGRAPH_ADD_WEIGHTS_NO, IGRAPH_DIRECTED);
    };
    peer::built(peer::seconds(read), /*bytes=*/0);
}

int main(int argc, char** argv) {
    igraph_set_attribute_table(&igraph_cattribute_table);
    igraph_set_warning_handler(igraph_warning_handler_ignore);
    if (argc == 2) {
        time_reading(argv[1]);
        return 0;
    }

    peer::Graph input(argv[1]);
    igraph_vector_int_t ends;
    igraph_vector_int_t path;
    igraph_vector_t weights;
    igraph_vector_int_init(&ends, 0);
    igraph_vector_int_init(&path, 0);
    igraph_vector_init(&weights, 0);
    bool weighted = false;
    for (auto& edge : input.edges) {
        igraph_vector_int_push_back(&ends, edge.from);
        igraph_vector_int_push_back(&ends, edge.to);
        igraph_vector_push_back(&weights, edge.weight);
        weighted |= edge.weight != 1;
    }

    igraph_t graph;
    auto build = [&] { igraph_create(&graph, &ends, input.nodes, IGRAPH_DIRECTED); };
    peer::built(peer::seconds(build), /*bytes=*/0);

    peer::serve(argc, argv, [&](const peer::Query& query) {
        if (weighted)
            igraph_get_shortest_path_dijkstra(&graph, nullptr, &path, query.from, query.to, &weights, IGRAPH_OUT);
        else
            igraph_get_shortest_path(&graph, nullptr, &path, query.from, query.to, IGRAPH_OUT);
        double cost = 0;
        for (igraph_integer_t i = 0; i < igraph_vector_int_size(&path); i++)
            cost += VECTOR(weights)[VECTOR(path)[i]];
        bool unreachable = query.from != query.to && igraph_vector_int_empty(&path);
        return unreachable ? -1 : cost;
    });
}
