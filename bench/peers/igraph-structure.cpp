// igraph's answers to the questions about structure. The job is the file's first query's `labels`, and the answers are:
//   impact  each node's descendants, then each node's ancestors
//   cycles  the size of each node's component
//   order   each node's level
//   top     for each pair, which is repeated so many times, the costs of its ten best paths
#include <igraph.h>

#include "peer.h"

enum Job { impact, cycles, order, top };
using Queries = std::vector<peer::Query>;
using Answers = std::vector<double>;

struct Integers {
    Integers() { igraph_vector_int_init(&items, 0); }
    ~Integers() { igraph_vector_int_destroy(&items); }
    igraph_integer_t operator[](igraph_integer_t i) const { return VECTOR(items)[i]; }
    igraph_integer_t size() const { return igraph_vector_int_size(&items); }
    igraph_vector_int_t items;
};

static void count_closures(const igraph_t* graph, Answers& answers) {
    igraph_integer_t nodes = igraph_vcount(graph);
    size_t at = 0;
    for (auto mode : {IGRAPH_OUT, IGRAPH_IN}) {
        Integers sizes;
        igraph_neighborhood_size(graph, &sizes.items, igraph_vss_all(), /*order=*/nodes, mode, /*mindist=*/1);
        for (igraph_integer_t node = 0; node < nodes; node++)
            answers[at++] = sizes[node];
    }
}

static void size_components(const igraph_t* graph, Answers& answers) {
    Integers component_of;
    Integers sizes;
    igraph_connected_components(graph, &component_of.items, &sizes.items, nullptr, IGRAPH_STRONG);
    for (size_t node = 0; node < answers.size(); node++)
        answers[node] = sizes[component_of[node]];
}

static std::vector<int> levels_of(const igraph_t* dag) {
    Integers sorted;
    Integers heads;
    std::vector<int> levels(igraph_vcount(dag));
    igraph_topological_sorting(dag, &sorted.items, IGRAPH_OUT);
    for (igraph_integer_t step = 0; step < sorted.size(); step++) {
        igraph_neighbors(dag, &heads.items, sorted[step], IGRAPH_OUT);
        for (igraph_integer_t i = 0; i < heads.size(); i++)
            levels[heads[i]] = std::max(levels[heads[i]], levels[sorted[step]] + 1);
    }
    return levels;
}

// igraph remembers that a graph is acyclic, so after the first pass such a graph is only sorted.
static void find_levels(const igraph_t* graph, Answers& answers) {
    igraph_bool_t is_acyclic;
    igraph_is_dag(graph, &is_acyclic);
    if (is_acyclic) {
        auto levels = levels_of(graph);
        answers.assign(levels.begin(), levels.end());
        return;
    }

    Integers component_of;
    Integers ends;
    igraph_integer_t components;
    igraph_connected_components(graph, &component_of.items, nullptr, &components, IGRAPH_STRONG);
    for (igraph_integer_t edge = 0; edge < igraph_ecount(graph); edge++) {
        auto from = component_of[IGRAPH_FROM(graph, edge)];
        auto to = component_of[IGRAPH_TO(graph, edge)];
        if (from == to) continue;
        igraph_vector_int_push_back(&ends.items, from);
        igraph_vector_int_push_back(&ends.items, to);
    }
    igraph_t dag;
    igraph_create(&dag, &ends.items, components, IGRAPH_DIRECTED);
    auto levels = levels_of(&dag);
    igraph_destroy(&dag);
    for (size_t node = 0; node < answers.size(); node++)
        answers[node] = levels[component_of[node]];
}

static void rank_paths(const igraph_t* graph, const igraph_vector_t* weights, const Queries& queries,
                       Answers& answers) {
    constexpr int wanted = 10;
    answers.assign(answers.size(), -1);
    for (size_t first = 0; first < queries.size(); first += wanted) {
        igraph_vector_int_list_t paths;
        igraph_vector_int_list_init(&paths, 0);
        auto& pair = queries[first];
        igraph_get_k_shortest_paths(graph, weights, nullptr, &paths, wanted, pair.from, pair.to, IGRAPH_OUT);
        for (igraph_integer_t rank = 0; rank < igraph_vector_int_list_size(&paths); rank++) {
            auto* edges = igraph_vector_int_list_get_ptr(&paths, rank);
            answers[first + rank] = 0;
            for (igraph_integer_t i = 0; i < igraph_vector_int_size(edges); i++)
                answers[first + rank] += VECTOR(*weights)[VECTOR(*edges)[i]];
        }
        igraph_vector_int_list_destroy(&paths);
    }
}

int main(int argc, char** argv) {
    igraph_set_warning_handler(igraph_warning_handler_ignore);
    peer::Graph input(argv[1]);
    Integers ends;
    igraph_vector_t weights;
    igraph_vector_init(&weights, 0);
    for (auto& edge : input.edges) {
        igraph_vector_int_push_back(&ends.items, edge.from);
        igraph_vector_int_push_back(&ends.items, edge.to);
        igraph_vector_push_back(&weights, edge.weight);
    }

    igraph_t graph;
    peer::built(peer::seconds([&] { igraph_create(&graph, &ends.items, input.nodes, IGRAPH_DIRECTED); }), /*bytes=*/0);
    peer::serve_files(argc, argv, [&](const Queries& queries, Answers& answers) {
        return peer::best([&] {
            switch (queries[0].labels) {
                case impact: return count_closures(&graph, answers);
                case cycles: return size_components(&graph, answers);
                case order: return find_levels(&graph, answers);
                default: return rank_paths(&graph, &weights, queries, answers);
            }
        });
    });
}
