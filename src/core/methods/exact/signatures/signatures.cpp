// A map between digits, seats, columns or rows is 16 bytes, so one vector lookup puts two maps together.
// The first stack keeps its maps in the other direction than the rest. A band then needs no inverse:
//
//     first stack     place in the box → digit
//     other stacks                       digit → column
//     together        the other boxes' partitions, with the digits named by their places in the first box
#include "core/methods/exact/signatures/signatures.hpp"

#include <algorithm>
#include <array>
#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/methods/exact/signatures/signatures.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "base/simd/byte_rows-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::signatures::HWY_NAMESPACE {
namespace {

using detail::HWY_NAMESPACE::Bytes16;

HWY_INLINE Bytes16 low_nibbles(const Bytes16& bytes) {
    return bytes & Bytes16::all(15);
}

HWY_INLINE Bytes16 vector_of(const ByDigit& bytes) {
    return Bytes16::load(bytes.data());
}

HWY_INLINE ByDigit bytes_of(const Bytes16& vector) {
    ByDigit bytes;
    vector.store(bytes.data());
    return bytes;
}

/// A byte for each digit of a filling.
HWY_INLINE Bytes16 unpacked(const std::uint64_t& filling) {
    const Bytes16 byte_of_digit = Bytes16::positions() & Bytes16::all(7);
    const Bytes16 twice = Bytes16::load(reinterpret_cast<const std::uint8_t*>(&filling))[byte_of_digit];
    return byte_of_digit.if_equal(Bytes16::positions(), low_nibbles(twice), twice.high_nibbles());
}

template <unsigned kRows>
class SignatureSampler {
public:
    SignatureSampler(const Tables& tables, Shape shape)
        : tables_(tables), columns_(tables.box.columns), side_(shape.side()) {
        // A shape that was turned is written turned back.
        const bool is_turned = shape.box_rows() != kRows;
        row_stride_ = is_turned ? 1 : side_;
        column_stride_ = is_turned ? side_ : 1;
        for (unsigned seat = 0; seat < side_; ++seat)
            column_of_seat_[seat] = static_cast<std::uint8_t>(seat / kRows);
        const std::vector<ByDigit> row_orders = permutations_of(kRows);
        for (std::size_t order = 0; order < kRowOrders; ++order) {
            for (unsigned box = 0; box < kRows; ++box) {
                for (std::size_t filled = 0; filled < kRowOrders; ++filled)
                    row_offsets_[order][box][filled] =
                        static_cast<std::uint8_t>(row_orders[order][row_orders[filled][box]] * row_stride_);
            }
        }
    }

    /// Returns the number of tries.
    HWY_INLINE std::uint64_t sample(Stream stream, std::uint8_t* cells) {
        std::uint64_t tries = 1;
        while (!try_signatures(stream)) ++tries;
        fill_bands(stream, cells);
        return tries;
    }

private:
    static constexpr std::size_t kRowOrders = factorial(kRows);

    /// A band's signature. The first box is each place's digit, and the others are each digit's column.
    using Band = std::array<ByDigit, kRows>;

    /// Draws a signature for each band, and says whether they are accepted.
    HWY_INLINE bool try_signatures(Stream& stream) {
        const StackTable& stacks = tables_.stacks;
        const BandTable::Kind& first = tables_.bands.draw(stream.below(tables_.bands.total_weight()));
        const std::uint64_t coarse = stream.below(kCoarse);
        std::array<StackTable::Position, kRows> positions{};
        Bytes16 seats[kRows];
        for (unsigned stack = 0; stack < kRows; ++stack) {
            positions[stack] = stacks.start(static_cast<std::uint32_t>(stream.below(stacks.completions())));
            seats[stack] = vector_of(first.seats[stack]);
        }
        first_ = &first;
        fillings_[0] = first.fillings;
        std::size_t list = kRows == 2 ? tables_.prospects.extend(0, first.fillings) : 0;

        for (unsigned band = 1; band < columns_; ++band) {
            Bytes16 boxes[kRows];
            for (unsigned stack = 0; stack < kRows; ++stack) {
                const StackTable::Move& move =
                    band + 1 == columns_ ? stacks.last_move() : stacks.advance(positions[stack]);
                boxes[stack] =
                    stack == 0 ? move_backward(move, seats[stack]) : move_forward(move, seats[stack]);
                boxes[stack].store(bands_[band][stack].data());
            }
            Bytes16 places = Bytes16::positions();
            fillings_[band] = tables_.bands.fillings_after(find_last_step(boxes, places));
            if constexpr (kRows == 2) {
                list = tables_.prospects.extend(list, fillings_[band]);
                if (!tables_.prospects.has_hope(list, coarse)) return false;
            }
        }
        const Odds odds({fillings_.data(), columns_});
        return odds.accept(coarse, stream.below(odds.all));
    }

    /// Takes each digit's seat, and returns its column.
    static HWY_INLINE Bytes16 move_forward(const StackTable::Move& move, Bytes16& seat_of_digit) {
        const Bytes16 both = Bytes16::load(reinterpret_cast<const std::uint8_t*>(&move))[seat_of_digit];
        seat_of_digit = both.high_nibbles();
        return low_nibbles(both);
    }

    /// Takes each seat's digit, and returns each place's.
    static HWY_INLINE Bytes16 move_backward(const StackTable::Move& move, Bytes16& digit_in_seat) {
        const Bytes16 both = vector_of(move.backward);
        const Bytes16 digit_in_place = digit_in_seat[low_nibbles(both)];
        digit_in_seat = digit_in_seat[both.high_nibbles()];
        return digit_in_place;
    }

    HWY_INLINE Bytes16 renaming_of(std::size_t step) const {
        return low_nibbles(Bytes16::load(reinterpret_cast<const std::uint8_t*>(&tables_.bands.step(step))));
    }

    /// `places` goes through the renamings of all the steps before that one.
    HWY_INLINE std::size_t find_last_step(const Bytes16 (&boxes)[kRows], Bytes16& places) const {
        const Partitions& partitions = tables_.bands.partitions();
        const std::size_t step = partitions.number_of(bytes_of(boxes[1][boxes[0]]));
        if constexpr (kRows == 2) return step;
        places = renaming_of(step);
        return tables_.bands.step(step).next +
               partitions.number_of(bytes_of(boxes[kRows - 1][boxes[0]][places]));
    }

    /// Shuffles so many bytes, which start as `first`, `first + step` and so on.
    static HWY_INLINE ByDigit shuffled(std::uint64_t& word, unsigned count, unsigned first, unsigned step) {
        ByDigit bytes{};
        for (unsigned i = 0; i < count; ++i) {
            const std::uint64_t other = Stream::take(word, i + 1);
            bytes[i] = bytes[other];
            bytes[other] = static_cast<std::uint8_t>(first + i * step);
        }
        return bytes;
    }

    HWY_INLINE void fill_bands(Stream& stream, std::uint8_t* cells) {
        std::uint64_t word = stream.word_for(shuffles_);
        const ByDigit names = shuffled(word, side_, 1, 1);
        const ByDigit band_offsets = shuffled(word, columns_, 0, kRows * row_stride_);
        std::array<ByDigit, kRows> column_offsets;
        for (unsigned stack = 0; stack < kRows; ++stack)
            column_offsets[stack] =
                shuffled(word, columns_, stack * columns_ * column_stride_, column_stride_);

        bands_[0][0] = first_->seats[0];
        for (unsigned box = 1; box < kRows; ++box)
            bands_[0][box] = bytes_of(vector_of(column_of_seat_)[vector_of(first_->seats[box])]);
        std::array<std::array<ByDigit, kRows>, kMostColumns> offsets;
        std::array<ByDigit, kMostColumns> values;
        for (unsigned band = 0; band < columns_; ++band) {
            Bytes16 boxes[kRows];
            for (unsigned box = 0; box < kRows; ++box) boxes[box] = vector_of(bands_[band][box]);
            // From here on, a vector has a byte for each digit of the band's kind.
            Bytes16 places = Bytes16::positions();
            const std::size_t step = find_last_step(boxes, places);
            places = places[renaming_of(step)];
            const Bytes16 digits = boxes[0][places];
            const BandTable::Kind& kind = tables_.bands.kind(tables_.bands.step(step).next);
            SUDOKUGEN_INVARIANT(kind.fillings == fillings_[band]);

            const std::uint64_t choice = stream.below(kind.fillings * kRowOrders);
            const Bytes16 filling = unpacked(tables_.bands.filling(kind.first_filling + choice / kRowOrders));
            for (unsigned box = 0; box < kRows; ++box) {
                const Bytes16 columns = box == 0 ? vector_of(column_of_seat_)[places] : boxes[box][digits];
                const Bytes16 in_band = vector_of(row_offsets_[choice % kRowOrders][box])[filling] +
                                        vector_of(column_offsets[box])[columns];
                offsets[band][box] = bytes_of(in_band + Bytes16::all(band_offsets[band]));
            }
            values[band] = bytes_of(vector_of(names)[digits]);
        }
        const unsigned side = side_;  // The compiler must assume that a store of a byte changes a member.
        for (unsigned band = 0, bands = columns_; band < bands; ++band) {
            for (unsigned digit = 0; digit < side; ++digit) {
                const std::uint8_t value = values[band][digit];
                for (unsigned box = 0; box < kRows; ++box) cells[offsets[band][box][digit]] = value;
            }
        }
    }

    /// The orders of the digits, of the bands, and of each stack's columns.
    std::uint64_t count_shuffles() const {
        std::uint64_t count = factorial(side_);
        for (unsigned i = 0; i <= kRows; ++i) count *= factorial(columns_);
        return count;
    }

    const Tables& tables_;
    unsigned columns_;
    unsigned side_;
    std::uint64_t shuffles_ = count_shuffles();
    unsigned row_stride_;
    unsigned column_stride_;
    ByDigit column_of_seat_{};
    /// By the order of the band's rows, the box, and a digit's byte in a filling.
    std::array<std::array<ByDigit, kRows>, kRowOrders> row_offsets_{};

    // The try in hand.
    const BandTable::Kind* first_ = nullptr;
    std::array<Band, kMostColumns> bands_{};
    std::array<std::uint32_t, kMostColumns> fillings_{};
};

template <unsigned kRows>
std::uint64_t sample_with(const Tables& tables, Shape shape, const Key& key, Range range,
                          std::uint8_t* cells) {
    SignatureSampler<kRows> sampler(tables, shape);
    std::uint64_t tries = 0;
    for (std::uint64_t i = 0; i < range.count; ++i)
        tries += sampler.sample(Stream(key, range.first + i), cells + i * shape.cells());
    return tries;
}

}  // namespace

std::uint64_t sample_signatures(const signatures::Tables& tables, Shape shape, const Key& key, Range range,
                                std::uint8_t* cells) {
    return tables.box.rows == 2 ? sample_with<2>(tables, shape, key, range, cells)
                                : sample_with<3>(tables, shape, key, range, cells);
}

}  // namespace sudokugen::detail::signatures::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail::signatures {

HWY_EXPORT(sample_signatures);

Box box_of(Shape shape) {
    return {std::min(shape.box_rows(), shape.box_cols()), std::max(shape.box_rows(), shape.box_cols())};
}

std::uint64_t sample(const Tables& tables, Shape shape, const Key& key, Range range, std::uint8_t* cells) {
    return SUDOKUGEN_DISPATCH(exact, sample_signatures)(tables, shape, key, range, cells);
}

}  // namespace sudokugen::detail::signatures
#endif
