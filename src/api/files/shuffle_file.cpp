#include <cstdint>
#include <filesystem>

#include "api/files/known_reading.hpp"
#include "api/files/write_file.hpp"
#include "core/symmetry/shuffler.hpp"
#include "run/pipeline/regrouping.hpp"
#include "sudokugen/rewriting.hpp"

namespace sudokugen {
namespace detail {
namespace {

class Shuffles : public Regrouping {
public:
    Shuffles(Feed& feed, const Shuffling& shuffling, Run& run)
        : Regrouping(feed, shuffling.copies, run), shuffler_(feed.contents().shape, shuffling), watch_(run) {}

private:
    void admit(Block& block, std::size_t /*slot*/, Block& pool) override { pool.absorb(block); }

    void fill(const Block& pool, std::size_t entry, std::uint64_t copy, Block& block) const override {
        Copies copies{pool.position + entry, copy, block.count};
        for (Buffer Block::*const cells : {&Block::grids, &Block::puzzles}) {
            if ((pool.*cells).size() == 0) continue;
            shuffler_.copy(copies, (pool.*cells).data() + entry * pool.entry_bytes,
                           (block.*cells).extend(block.count * pool.entry_bytes), watch_);
        }
        // Equivalent puzzles have the same grade and rating.
        while (!pool.facts.empty() && copies.count > 0) {
            block.facts.push_back(pool.facts[copies.grid - pool.position]);
            shuffler_.advance(copies);
        }
    }

    Shuffler shuffler_;
    const Watch& watch_;
};

}  // namespace
}  // namespace detail

Stats shuffle_file(const std::filesystem::path& path, const Output& output, const Shuffling& shuffling,
                   const ReadOptions& known, const RunOptions& options) {
    using namespace detail;
    Run run(options);
    KnownReading reading(path, known, Reading::Use::copying, run);
    Shuffles shuffles(reading, shuffling, run);
    return write_file(shuffles, output, run);
}

}  // namespace sudokugen
