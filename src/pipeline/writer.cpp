#include "pipeline/writer.hpp"

#include "methods/exact/ranking.hpp"
#include "model/batching.hpp"
#include "pipeline/ordered.hpp"

namespace sudokugen::detail {

Writer::Writer(const Contents& contents, const FileEncoding& encoding, Run& run)
    : encoder_(make_encoder(contents, encoding)),
      run_(run),
      huge_(is_huge(contents.shape)),
      compression_(encoding.compression),
      known_count_(contents.count) {}

void Writer::reserve_slots(std::size_t slots) {
    slots_.resize(huge_ ? slots_for(run_.threads()) : slots);
}

void Writer::write_header(Sink& sink) {
    Slot& slot = slots_.front();
    slot.bytes.clear();
    encoder_->begin(known_count_.value_or(count_), slot.bytes);
    // Even a file with no grids needs one frame to be a compressed file.
    if (slot.bytes.size() > 0 || known_count_ == 0U) compress(slot);
    sink.write(slot.bytes.bytes());
}

void Writer::find_ranks(const Batch& batch, std::vector<Rank>& ranks) const {
    ranks.resize(batch.size());
    if (sampler_ != nullptr && sampler_->draw_ranks({batch.first, ranks.size()}, ranks.data())) return;
    const Ranking& ranking = ranking_for(batch.shape);
    for (std::size_t i = 0; i < ranks.size(); ++i)
        ranks[i] = ranking.join(ranking.rank(batch[i].bytes().data()));
}

void Writer::encode_piece(Piece piece, Slot& slot) const {
    if (encoder_->needs_ranks()) find_ranks(piece.grids, slot.ranks);
    piece.ranks = slot.ranks;
    slot.bytes.clear();
    encoder_->encode(piece, slot.bytes);
    compress(slot);
}

void Writer::encode(const Batch& batch, std::size_t slot) {
    if (!huge_) encode_piece({batch}, slots_[slot]);
}

void Writer::write(const Batch& batch, std::size_t slot, Sink& sink) {
    if (huge_) {
        write_in_pieces(batch, sink);
    } else {
        sink.write(slots_[slot].bytes.bytes());
    }
    count_ += batch.size();
}

void Writer::write_in_pieces(const Batch& grid, Sink& sink) {
    std::vector<Piece> pieces(slots_.size(), Piece{grid});
    unsigned row = 0;
    const auto start = [&](std::size_t slot) {
        run_.advance(0);
        pieces[slot].row_begin = row;
        pieces[slot].row_end = row = std::min(row + rows_per_piece(grid.shape), grid.shape.side());
        return pieces[slot].row_begin < row;
    };
    run_in_order(slots_.size(), {start, [&](std::size_t slot) { encode_piece(pieces[slot], slots_[slot]); },
                                 [&](std::size_t slot) { sink.write(slots_[slot].bytes.bytes()); }});
}

void Writer::write_trailer(Sink& sink) {
    Slot& slot = slots_.front();
    slot.bytes.clear();
    encoder_->end(count_, slot.bytes);
    if (slot.bytes.size() > 0) compress(slot);
    sink.write(slot.bytes.bytes());
}

void Writer::write_all(const Generation& generation, Sink& sink) {
    sampler_ = &generation.sampler();
    reserve_slots(generation.slots());
    write_header(sink);
    generation.run([&](const Batch& batch, std::size_t slot) { encode(batch, slot); },
                   [&](const Batch& batch, std::size_t slot) { write(batch, slot, sink); });
    write_trailer(sink);
}

}  // namespace sudokugen::detail
