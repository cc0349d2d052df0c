// What every C++ peer shares. The files hold the structs below, edges in order of their source, and answers as
// doubles.
//   PEER GRAPH QUERIES ANSWERS [QUERIES ANSWERS]...
// prints "SECONDS BYTES" for its build, then the seconds of each file of queries, a line each.
#pragma once
#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <vector>

namespace peer {

struct Edge {
    int32_t from;
    int32_t to;
    double weight;
    int64_t label;
};

struct Query {
    int32_t from;
    int32_t to;
    // A bit for each allowed label; in a shortest-path query, 1 asks for the path too. A greater number is the
    // width of a table of costs, whose cells are the file's queries, a row after a row.
    int64_t labels;
};

inline FILE* open(const char* path, const char* mode) {
    FILE* file = std::fopen(path, mode);
    if (!file) {
        std::perror(path);
        std::exit(2);
    }
    return file;
}

template <class T> std::vector<T> read(const char* path) {
    FILE* file = open(path, "rb");
    std::vector<T> items;
    T item;
    while (std::fread(&item, sizeof item, 1, file) == 1)
        items.push_back(item);
    std::fclose(file);
    return items;
}

// The first record holds the number of nodes and the number of labels.
struct Graph {
    explicit Graph(const char* path) : edges(read<Edge>(path)) {
        nodes = edges[0].from;
        labels = edges[0].to;
        edges.erase(edges.begin());
    }

    std::vector<Edge> edges;
    int nodes;
    int labels;
};

template <class Work> double seconds(Work work) {
    auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

// The best of at least two passes, and of more while they are quick, exactly as FastReach is timed.
template <class Work> double best(Work work) {
    constexpr int least_passes = 2;
    constexpr int most_passes = 25;
    constexpr double enough_seconds = 0.5;
    double least = 1e300;
    double total = 0;
    for (int pass = 0; pass < most_passes; pass++) {
        if (pass >= least_passes && total >= enough_seconds) break;
        double taken = seconds(work);
        least = std::min(least, taken);
        total += taken;
    }
    return least;
}

inline void built(double seconds, double bytes) { std::printf("%.9f %.0f\n", seconds, bytes); }

// `pass(queries, answers)` answers them all and returns its best seconds.
// An answer is a cost, hops or 1, and -1 for no.
template <class Pass> void serve_files(int argc, char** argv, Pass pass) {
    for (int at = 2; at + 1 < argc; at += 2) {
        auto queries = read<Query>(argv[at]);
        std::vector<double> answers(queries.size());
        std::printf("%.9f\n", pass(queries, answers));
        FILE* file = open(argv[at + 1], "wb");
        std::fwrite(answers.data(), sizeof(double), answers.size(), file);
        std::fclose(file);
    }
}

template <class Ask> void serve(int argc, char** argv, Ask ask) {
    serve_files(argc, argv, [&](const std::vector<Query>& queries, std::vector<double>& answers) {
        return best([&] {
            for (size_t i = 0; i < queries.size(); i++)
                answers[i] = ask(queries[i]);
        });
    });
}

}  // namespace peer
