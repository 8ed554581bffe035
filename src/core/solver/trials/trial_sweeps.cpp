#include "core/solver/trials/trial_sweeps.hpp"

#include <algorithm>

#include "base/support/invariant.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/solver/trials/trial_sweeps.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "base/simd/byte_rows-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::trials::HWY_NAMESPACE {
namespace {

/// `kChoices` is how many choices each candidate is in, or 0 if that varies. The group has at most `kTrials`.
template <unsigned kChoices, unsigned kTrials>
class Sweeps {
public:
    using InTrials = detail::HWY_NAMESPACE::ByteRows<16, kTrials / 8>;

    Sweeps(const Network& network, Room& room) : network_(network) {
        const std::size_t nodes = network.first_of_fold(network.folds.size());
        std::vector<Set<kTrials>>& sets = std::get<std::vector<Set<kTrials>>>(room);
        if (sets.size() < 2 * nodes + network.choices.size()) sets.resize(2 * nodes + network.choices.size());
        possible_ = sets.data();
        placed_ = possible_ + nodes;
        of_choice_ = placed_ + nodes;
    }

    /// The first wave's placing. Returns the trials that there are.
    HWY_INLINE InTrials start(std::span<const std::uint32_t> tried) const {
        SUDOKUGEN_INVARIANT(tried.size() <= kTrials);
        possible_[kNoNode] = placed_[kNoNode] = {};
        for (std::size_t i = 0; i < network_.members.size(); ++i) {
            put(InTrials::all(static_cast<std::uint8_t>(-network_.is_left[i])),
                possible_[node_of_candidate(i)]);
            put(InTrials::all(0), placed_[node_of_candidate(i)]);
        }
        for (std::size_t trial = 0; trial < tried.size(); ++trial)
            placed_[node_of_candidate(tried[trial])].words[trial / 64] = std::uint64_t{1} << trial % 64;
        Set<kTrials> all{};
        for (std::size_t word = 0; 64 * word < tried.size(); ++word)
            all.words[word] = ~std::uint64_t{0} >> (64 - std::min<std::size_t>(64, tried.size() - 64 * word));
        return get(all);
    }

    /// Rules out the rivals of what is placed. Returns the trials that then have no contradiction.
    HWY_INLINE InTrials rule_out() const {
        InTrials sound = InTrials::all(255);
        count_by_choice(placed_, [&](const Count& placed) HWY_ATTR {
            sound = sound.without(placed.several);
            return placed.any;
        });
        for_each_member([](const InTrials& one, const InTrials& other) HWY_ATTR { return one | other; },
                        [&](std::size_t node, const InTrials& is_made) HWY_ATTR {
                            put(get(possible_[node]).without(is_made.without(get(placed_[node]))),
                                possible_[node]);
                        });
        count_by_choice(possible_, [&](const Count& possible) HWY_ATTR {
            sound = sound & possible.any;
            return possible.several;
        });
        return sound;
    }

    /// It must follow `rule_out`. Returns the trials that had a single.
    HWY_INLINE InTrials place_singles() const {
        InTrials changed = InTrials::all(0);
        for_each_member([](const InTrials& one, const InTrials& other) HWY_ATTR { return one & other; },
                        [&](std::size_t node, const InTrials& has_rivals) HWY_ATTR {
                            const InTrials placed = get(placed_[node]);
                            const InTrials single = get(possible_[node]).without(has_rivals | placed);
                            put(placed | single, placed_[node]);
                            changed = changed | single;
                        });
        return changed;
    }

private:
    /// The trials in which at least one of some nodes is set, and at least two.
    struct Count {
        InTrials any, several;
    };

    static HWY_INLINE InTrials get(const Set<kTrials>& set) {
        return InTrials::load(reinterpret_cast<const std::uint8_t*>(set.words.data()));
    }
    static HWY_INLINE InTrials get(const Set<kTrials>* sets, Index index) {
        return InTrials::load(reinterpret_cast<const std::uint8_t*>(sets) +
                              static_cast<std::size_t>(index) * (sizeof(*sets) / 4));
    }
    static HWY_INLINE void put(const InTrials& trials, Set<kTrials>& set) {
        trials.store(reinterpret_cast<std::uint8_t*>(set.words.data()));
    }

    static HWY_INLINE Count count(const Set<kTrials>* sets, const FourNodes& nodes) {
        const InTrials a = get(sets, nodes[0]);
        const InTrials b = get(sets, nodes[1]);
        const InTrials c = get(sets, nodes[2]);
        const InTrials d = get(sets, nodes[3]);
        return {a | b | c | d, (a & b) | (c & d) | ((a | b) & (c | d))};
    }

    /// Keeps for each choice what `keep` makes of its count.
    template <class Keep>
    HWY_INLINE void count_by_choice(Set<kTrials>* sets, Keep keep) const {
        Set<kTrials>* next = sets + network_.first_of_fold(0);
        for (const FourNodes& fold : network_.folds) {
            const Count folded = count(sets, fold);
            put(folded.any, *next++);
            put(folded.several, *next++);
        }
        next = of_choice_;
        for (const FourNodes& choice : network_.choices) put(keep(count(sets, choice)), *next++);
    }

    /// Calls `visit(node, what is kept for its choices, joined)` for each candidate.
    template <class Join, class Visit>
    HWY_INLINE void for_each_member(Join join, Visit visit) const {
        std::size_t node = node_of_candidate(0);
        for (const Member& member : network_.members) {
            InTrials joined = get(of_choice_, member.choices[0]);
            for (unsigned i = 1; i < (kChoices != 0 ? kChoices : member.size); ++i)
                joined = join(joined, get(of_choice_, member.choices[i]));
            visit(node++, joined);
        }
    }

    Network network_;
    // By node.
    Set<kTrials>* possible_;
    Set<kTrials>* placed_;
    Set<kTrials>* of_choice_;
};

template <unsigned kChoices, unsigned kTrials>
Outcome sweep_group(const Group& group, Room& room, const Watch& watch) {
    using InTrials = typename Sweeps<kChoices, kTrials>::InTrials;
    constexpr std::size_t kCandidatesWorthWatching = 1024;
    const Sweeps<kChoices, kTrials> sweeps(group.network, room);
    const InTrials all = sweeps.start(group.tried);
    InTrials sound = all;
    Outcome outcome{};
    do {
        if (group.network.members.size() >= kCandidatesWorthWatching) watch.check();
        ++outcome.waves;
        sound = sound & sweeps.rule_out();
        if (outcome.waves == group.most_waves) break;
        if (group.ends_at_first_failure && !all.without(sound).is_zero()) break;
    } while (!(sweeps.place_singles() & sound).is_zero());
    all.without(sound).store(reinterpret_cast<std::uint8_t*>(outcome.failed.words.data()));
    return outcome;
}

}  // namespace

Outcome sweep_trial_group(const Group& group, Room& room, const Watch& watch) {
    if (!group.network.has_four_choices_each) return sweep_group<0, kTogether>(group, room, watch);
    return (group.tried.size() <= kFew ? sweep_group<4, kFew> : sweep_group<4, kTogether>)(group, room,
                                                                                           watch);
}

}  // namespace sudokugen::detail::trials::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail::trials {

HWY_EXPORT(sweep_trial_group);

Outcome run_group(const Group& group, Room& room, const Watch& watch) {
    return SUDOKUGEN_DISPATCH(trials, sweep_trial_group)(group, room, watch);
}

}  // namespace sudokugen::detail::trials
#endif
