#include "run/pipeline/writer.hpp"

#include <algorithm>
#include <string>

#include "base/support/fail.hpp"
#include "core/model/batching.hpp"
#include "core/ranks/ranking.hpp"
#include "run/pipeline/ordered.hpp"

namespace sudokugen::detail {
namespace {

/// The bytes of a release are promised, so such a field cannot be escaped.
void warn_of_formulas(const Contents& contents, const FileEncoding& encoding, Run& run) {
    if (encoding.format != Format::csv) return;
    const std::string symbols =
        encoding.alphabet + (contents.payload == Payload::grids ? "" : encoding.blank);
    if (const std::size_t at = symbols.find_first_of("=+-@"); at != std::string::npos) {
        run.warn_of_output(message(
            "a spreadsheet runs a field that starts with '{}' as a formula, and {} can put that first; "
            "import "
            "the column as text, or choose another symbol",
            symbols[at],
            at < encoding.alphabet.size() ? message("`Encoding::alphabet`") : message("`Encoding::blank`")));
    }
}

}  // namespace

Writer::Writer(Feed& feed, const FileEncoding& encoding, Run& run)
    : feed_(feed),
      contents_(feed.contents()),
      encoding_(encoding),
      encoder_(make_encoder(contents_, encoding)),
      collator_(encoder_->make_collator()),
      run_(run),
      slots_(is_huge(contents_.shape) ? slots_for(run.threads()) : feed.slots()) {}

void Writer::write_all(Sink& sink) {
    warn_of_formulas(contents_, encoding_, run_);
    run_.begin_work();
    const auto write_records = [&](Sink& body) {
        feed_.run([&](const Block& block, std::size_t slot) { encode(numbered(block), slots_[slot]); },
                  [&](const Block& block, std::size_t slot) { write(numbered(block), slots_[slot], body); });
        if (collator_) collator_->finish(body);
        return count_;
    };
    encoder_->write_around(write_records, contents_.count, encoding_.compression, sink, run_);
}

RecordSpan Writer::numbered(const Block& block) const {
    RecordSpan records = block.records();
    records.first += contents_.first;
    return records;
}

/// The number of the first record that the format cannot hold.
std::optional<std::uint64_t> Writer::first_unsolved(const RecordSpan& records) const {
    if (contents_.payload == Payload::grids || !encoder_->needs_solutions()) return std::nullopt;
    for (std::size_t i = 0; i < records.count; ++i) {
        if (!records.has_solution(i)) return records.first - contents_.first + i + 1;
    }
    return std::nullopt;
}

void Writer::find_ranks(const RecordSpan& records, std::vector<Rank>& ranks) const {
    ranks.resize(records.count);
    if (feed_.draw_ranks({records.first, records.count}, ranks.data())) return;
    const Ranking& ranking = ranking_for(records.shape);
    for (std::size_t i = 0; i < ranks.size(); ++i)
        ranks[i] = ranking.join(ranking.rank(records.grids + i * records.shape.grid_bytes()));
}

/// Appends the piece to the slot's bytes, as a frame of its own if they are compressed.
void Writer::encode_piece(Piece piece, Slot& slot) const {
    if (encoder_->needs_ranks()) find_ranks(piece.records, slot.ranks);
    piece.ranks = slot.ranks;
    if (!piece.records.clue_bits.empty()) {
        slot.clues.clear();
        piece.records.spell_out_clues(piece.row_begin, piece.row_end,
                                      slot.clues.extend(piece.bytes(Layer::solution).size()));
        piece.clues = slot.clues.bytes();
    }
    piece.scratch = &slot.scratch;
    if (encoding_.compression == Compression::none) return encoder_->encode(piece, slot.bytes);
    slot.uncompressed.clear();
    encoder_->encode(piece, slot.uncompressed);
    slot.scratch.compressor.append_frame(encoding_.compression, repeats_in(contents_, encoding_.format),
                                         slot.uncompressed.bytes(), slot.bytes);
}

void Writer::encode(const RecordSpan& records, Slot& slot) const {
    slot.bytes.clear();
    if (is_huge(records.shape) || first_unsolved(records)) return;
    const std::size_t batch = grids_per_batch(records.shape);
    for (std::size_t done = 0; done < records.count; done += batch)
        encode_piece({records.slice(done, std::min(batch, records.count - done)), encoder_->layers()}, slot);
}

void Writer::write(const RecordSpan& records, Slot& slot, Sink& sink) {
    if (const std::optional<std::uint64_t> number = first_unsolved(records))
        fail_data("puzzle {} has no solution, which the {} format cannot show", *number,
                  to_string(encoding_.format));
    if (is_huge(records.shape)) {
        for (std::size_t i = 0; i < records.count; ++i) write_in_pieces(records.slice(i, 1), sink);
    } else {
        write_pieces(slot.bytes, sink);
    }
    count_ += records.count;
}

void Writer::write_in_pieces(const RecordSpan& one, Sink& sink) {
    for (const Layer& layer : encoder_->layers()) {
        std::vector<Piece> pieces(slots_.size(), Piece{one, {&layer, 1}});
        unsigned row = 0;
        const auto start = [&](std::size_t slot) {
            run_.advance(0);
            slots_[slot].bytes.clear();
            pieces[slot].row_begin = row;
            pieces[slot].row_end = row = std::min(row + rows_per_piece(one.shape), one.shape.side());
            return pieces[slot].row_begin < row;
        };
        run_in_order(slots_.size(), start,
                     {{[&](std::size_t slot) { encode_piece(pieces[slot], slots_[slot]); },
                       [&](std::size_t slot) { write_pieces(slots_[slot].bytes, sink); }}});
    }
}

void Writer::write_pieces(const Buffer& bytes, Sink& sink) {
    collator_ ? collator_->add(bytes.bytes(), sink) : sink.write(bytes.bytes());
}

}  // namespace sudokugen::detail
