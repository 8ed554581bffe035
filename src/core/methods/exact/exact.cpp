// Serves rows, columns and boxes only.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "base/support/fail.hpp"
#include "base/support/made_once.hpp"
#include "core/methods/exact/draws.hpp"
#include "core/methods/exact/latin/latin.hpp"
#include "core/methods/exact/sifting.hpp"
#include "core/methods/exact/signatures/signatures.hpp"
#include "core/methods/sampler.hpp"
#include "core/model/houses.hpp"
#include "core/ranks/ranking.hpp"

namespace sudokugen::detail {
namespace {

/// A grid is the unranking of a uniform rank or, for `unique`, of a keyed permutation of its number.
class RankSampler : public Sampler {
public:
    explicit RankSampler(const Recipe& recipe)
        : Sampler(recipe.shape), ranking_(ranking_for(recipe.shape)), key_(key_for(recipe, Purpose::exact)) {
        if (recipe.unique) permutation_.emplace(key_for(recipe, Purpose::unique), ranking_.bounds());
    }

    void sample(Range range, std::uint8_t* cells, Supervisor& supervisor) const override {
        for_each_chunk(range, [&](std::span<const TwoDigits> ranks, std::size_t offset) {
            ranking_.unrank(ranks, cells + offset * shape().cells());
        });
        supervisor.advance(static_cast<double>(range.count));
    }

    bool draw_ranks(Range range, Rank* out) const override {
        for_each_chunk(range, [&](std::span<const TwoDigits> ranks, std::size_t /*offset*/) {
            const std::uint64_t base = ranking_.bounds().low;
            for (const TwoDigits& rank : ranks) *out++ = Rank{rank.high} * base + rank.low;
        });
        return true;
    }

    void check(Range range, const RunOptions& /*options*/) const override {
        const Rank end = Rank{range.first} + range.count;
        if (permutation_ && end > ranking_.count()) {
            fail_usage("`Recipe::unique`: only {} grids with {} boxes exist, and this asks for {}",
                       ranking_.count(), shape().name(), end);
        }
    }

private:
    /// So many ranks are drawn and then unranked. They stay in the first-level cache.
    static constexpr std::size_t kChunk = 256;

    template <class Use>
    void for_each_chunk(Range range, Use use) const {
        std::array<TwoDigits, kChunk> buffer;
        for (std::size_t done = 0; done < range.count; done += buffer.size()) {
            const auto ranks =
                std::span(buffer).first(std::min<std::size_t>(buffer.size(), range.count - done));
            draw(range.first + done, ranks);
            use(ranks, done);
        }
    }

    void draw(std::uint64_t index, std::span<TwoDigits> ranks) const {
        const TwoDigits bounds = ranking_.bounds();
        if (permutation_) {
            TwoDigits number = ranking_.split(index);
            for (TwoDigits& rank : ranks) {
                rank = number;
                if (++number.low == bounds.low) number = {number.high + 1, 0};
            }
            return permutation_->apply(ranks);
        }
        draw_digits(key_, index, bounds, ranks);
    }

    const Ranking& ranking_;
    Key key_;
    std::optional<KeyedPermutation> permutation_;
};

template <unsigned kRows, unsigned kColumns>
const signatures::Tables& shared_tables() {
    return *made_once([] {
        return std::make_unique<signatures::Tables>(signatures::Box{kRows, kColumns}, kColumns);
    });
}

/// Computes them on first use.
const signatures::Tables& tables_for(Shape shape) {
    const auto [rows, columns] = signatures::box_of(shape);
    if (rows == 2 && columns == 4) return shared_tables<2, 4>();
    if (rows == 2 && columns == 5) return shared_tables<2, 5>();
    if (rows == 3 && columns == 4) return shared_tables<3, 4>();
    fail_usage(
        "`Method::exact` covers boxes 1x1, 2x2, 2x3, 2x4, 2x5, 3x3 and 3x4, or the same turned, not {}, "
        "which make grids of side {}",
        shape.name(), shape.side());
}

/// For the shapes whose grids have no ranks.
class RejectionSampler : public Sampler {
public:
    explicit RejectionSampler(const Recipe& recipe)
        : Sampler(recipe.shape), tables_(tables_for(recipe.shape)), key_(key_for(recipe, Purpose::exact)) {}

    void sample(Range range, std::uint8_t* cells, Supervisor& supervisor) const override {
        signatures::sample(tables_, shape(), key_, range, cells);
        supervisor.advance(static_cast<double>(range.count));
    }

private:
    const signatures::Tables& tables_;
    Key key_;
};

}  // namespace

std::unique_ptr<Sampler> make_exact_sampler(const Recipe& recipe) {
    if (Houses(recipe.shape).has_others()) return make_sifting_sampler(recipe);
    if (recipe.shape.variant() == Variant::latin) return latin::make_sampler(recipe);
    if (has_ranks(recipe.shape)) return std::make_unique<RankSampler>(recipe);
    return std::make_unique<RejectionSampler>(recipe);
}

}  // namespace sudokugen::detail
