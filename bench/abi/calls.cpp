// Times reach through the C ABI:  calls STORE PAIRS ANSWERS
// prints the seconds of one batch on one thread, then of one call a pair.
#include <fastreach.h>

#include "../peers/peer.h"

static void check(fr_status status) {
    if (status == FR_OK) return;
    std::fprintf(stderr, "%s\n", fr_last_error());
    std::exit(2);
}

int main(int, char** argv) {
    fr_graph* graph;
    check(fr_open(argv[1], 0, &graph));
    auto pairs = peer::read<fr_pair>(argv[2]);
    std::vector<uint8_t> batch(pairs.size());
    std::vector<uint8_t> single(pairs.size());
    fr_options options = FR_INIT(fr_options);
    options.threads = 1;

    auto ask_batch = [&] { check(fr_reach_batch(graph, pairs.data(), pairs.size(), &options, batch.data())); };
    auto ask_each = [&] {
        for (size_t i = 0; i < pairs.size(); i++)
            check(fr_reach(graph, pairs[i].from, pairs[i].to, nullptr, &single[i]));
    };
    std::printf("%.9f\n", peer::best(ask_batch));
    std::printf("%.9f\n", peer::best(ask_each));

    FILE* file = peer::open(argv[3], "wb");
    std::fwrite(batch.data(), 1, batch.size(), file);
    bool written = std::fclose(file) == 0;
    return written && batch == single ? 0 : 1;
}
