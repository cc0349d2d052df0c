// The Boost Graph Library's Dijkstra on its compressed graph, stopped at the target.
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>

#include "peer.h"

struct Arc {
    double weight;
};
using Node = uint32_t;
using EdgeIndex = uint32_t;
using None = boost::no_property;
using Graph = boost::compressed_sparse_row_graph<boost::directedS, None, Arc, None, Node, EdgeIndex>;

// Throwing from a visitor is the library's way to stop a search.
struct Found {};
struct StopAt : boost::default_dijkstra_visitor {
    Node target;
    void examine_vertex(Node node, const Graph&) const {
        if (node == target) throw Found();
    }
};

int main(int argc, char** argv) {
    peer::Graph input(argv[1]);
    std::vector<std::pair<Node, Node>> ends;
    std::vector<Arc> arcs;
    for (auto& edge : input.edges) {
        ends.emplace_back(edge.from, edge.to);
        arcs.push_back({edge.weight});
    }

    Graph graph;
    auto build = [&] { graph = Graph(boost::edges_are_sorted, ends.begin(), ends.end(), arcs.begin(), input.nodes); };
    peer::built(peer::seconds(build), /*bytes=*/0);

    std::vector<double> cost(input.nodes);
    std::vector<Node> parent(input.nodes);
    peer::serve(argc, argv, [&](const peer::Query& query) {
        StopAt stop;
        stop.target = query.to;
        auto weights = boost::weight_map(get(&Arc::weight, graph));
        try {
            boost::dijkstra_shortest_paths_no_color_map(
                graph, query.from, weights.distance_map(cost.data()).predecessor_map(parent.data()).visitor(stop));
        } catch (const Found&) {
            return cost[query.to];
        }
        return -1.0;
    });
}
