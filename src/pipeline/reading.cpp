#include "pipeline/reading.hpp"

#include "model/batching.hpp"
#include "model/validity.hpp"
#include "pipeline/ordered.hpp"
#include "support/fail.hpp"

namespace sudokugen::detail {

std::string input_name(const std::filesystem::path& path) {
    return path == "-" ? "standard input" : path.string();
}

void CheckedBlock::require_sound() const {
    if (!problems.empty()) fail_data("{}", to_string(problems.front()));
}

Reading::Reading(std::unique_ptr<Source> source, const std::filesystem::path& path,
                 const ReadOptions& options, Run& run)
    : file_(input_name(path)), run_(run), blocks_(1) {
    try {
        reader_ = open_reader(std::move(source), path, options);
        if (!reader_->read(blocks_[0])) fail_data("no grids found");
        blocks_.resize(is_huge(blocks_[0].shape) ? 1 : slots_for(run.threads()));
    } catch (const Error& error) {
        if (error.kind() == ErrorKind::usage) fail_usage("{}: {}", file_, error.what());
        if (error.kind() != ErrorKind::invalid_data) throw;
        reader_.reset();
        blocks_[0].damage = Damage{error.what(), 0, 0};
    }
}

const Reader& Reading::sound_reader() {
    if (blocks_[0].count() == 0) {
        check(blocks_[0]);
        blocks_[0].require_sound();
    }
    return *reader_;
}

const Contents& Reading::contents() {
    return sound_reader().contents();
}

void Reading::require_known_digits() {
    if (const std::optional<std::string> symbols = sound_reader().guessed_symbols()) {
        fail_usage(
            "{}: the symbols {} are no known alphabet, so give their order with `ReadOptions::alphabet`",
            file_, *symbols);
    }
}

void Reading::require_known_boxes() {
    if (const std::optional<Shape> rival = sound_reader().rival_shape()) {
        fail_usage("{}: the grids fit boxes of both {} and {}, so choose with `ReadOptions::shape`", file_,
                   contents().shape.name(), rival->name());
    }
}

void Reading::check(CheckedBlock& block) const {
    block.problems.clear();
    const Batch batch = block.batch();
    for (std::size_t i = 0; i < block.count(); ++i) {
        i += count_leading_valid({batch.shape, 0, batch.bytes.subspan(i * batch.shape.grid_bytes())});
        if (i == block.count()) break;
        block.problems.push_back(
            {file_, block.line_of(i), block.position + i + 1, find_fault(batch[i]).value_or("")});
    }
    if (const std::optional<Damage>& damage = block.damage) {
        block.problems.push_back(
            {file_, damage->line, damage->grids > 0 ? block.position + block.count() + 1 : 0, damage->what});
    }
}

void Reading::run(const Step& in_parallel, const Step& in_order) {
    bool is_first = true;
    const auto start = [&](std::size_t slot) {
        return std::exchange(is_first, false) || (reader_ && !stopped_ && reader_->read(blocks_[slot]));
    };
    const auto work = [&](std::size_t slot) {
        check(blocks_[slot]);
        if (in_parallel) in_parallel(blocks_[slot], slot);
    };
    const auto finish = [&](std::size_t slot) {
        in_order(blocks_[slot], slot);
        run_.delivered(blocks_[slot].count());
        run_.advance(static_cast<double>(blocks_[slot].count()));
    };
    run_in_order(blocks_.size(), {start, work, finish});
}

}  // namespace sudokugen::detail
