#include "core/solver/trials/trial_sweeps.hpp"

#include "base/support/invariant.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/solver/trials/trial_sweeps.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "base/simd/byte_rows-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::trials::HWY_NAMESPACE {
namespace {

using InTrials = detail::HWY_NAMESPACE::ByteRows<16, sizeof(Set)>;

HWY_INLINE InTrials get(const Set& set) {
    return InTrials::load(reinterpret_cast<const std::uint8_t*>(set.words.data()));
}

HWY_INLINE void put(const InTrials& trials, Set& set) {
    trials.store(reinterpret_cast<std::uint8_t*>(set.words.data()));
}

/// `kChoices` is how many choices each candidate is in, or 0 if that varies.
template <unsigned kChoices>
class Sweeps {
public:
    Sweeps(const Group& group, Room& room)
        : members_(group.members),
          candidates_(room.candidates.data()),
          choices_(room.choices.data(), group.choices) {}

    /// The first wave's placing. Returns the trials that there are.
    HWY_INLINE InTrials start(std::span<const std::uint32_t> tried) const {
        SUDOKUGEN_INVARIANT(tried.size() <= kTogether);
        const InTrials none = InTrials::all(0);
        for (Room::OfChoice& choice : choices_) {
            put(none, choice.made);
            put(none, choice.any);
            put(none, choice.several);
        }
        for (Room::OfCandidate& candidate : std::span(candidates_, members_.size())) {
            put(InTrials::all(255), candidate.possible);
            put(none, candidate.placed);
        }
        Set all{};
        for (unsigned trial = 0; trial < tried.size(); ++trial) {
            const auto add = [&](Set& set) { set.words[trial / 64] |= std::uint64_t{1} << trial % 64; };
            add(all);
            add(candidates_[tried[trial]].placed);
            for_each_choice(members_[tried[trial]], [&](Room::OfChoice& choice) { add(choice.made); });
        }
        return get(all);
    }

    /// Rules out the rivals of what is placed. Returns the trials in which each choice keeps a candidate.
    HWY_INLINE InTrials rule_out() const {
        Room::OfCandidate* candidate = candidates_;
        for (const Member& member : members_) {
            InTrials made = InTrials::all(0);
            for_each_choice(member,
                            [&](const Room::OfChoice& choice) HWY_ATTR { made = made | get(choice.made); });
            const InTrials possible = get(candidate->possible).without(made.without(get(candidate->placed)));
            put(possible, candidate++->possible);
            for_each_choice(member, [&](Room::OfChoice& choice) HWY_ATTR {
                const InTrials any = get(choice.any);
                put(get(choice.several) | (any & possible), choice.several);
                put(any | possible, choice.any);
            });
        }
        InTrials sound = InTrials::all(255);
        for (Room::OfChoice& choice : choices_) {
            sound = sound & get(choice.any);
            put(get(choice.several), choice.had_several);
            put(InTrials::all(0), choice.any);
            put(InTrials::all(0), choice.several);
        }
        return sound;
    }

    /// Returns the trials that had a single. Adds those in which two of them clash to `failed`.
    HWY_INLINE InTrials place_singles(InTrials& failed) const {
        InTrials changed = InTrials::all(0);
        Room::OfCandidate* candidate = candidates_;
        for (const Member& member : members_) {
            InTrials has_rivals = InTrials::all(255);
            for_each_choice(member, [&](const Room::OfChoice& choice)
                                        HWY_ATTR { has_rivals = has_rivals & get(choice.had_several); });
            const InTrials placed = get(candidate->placed);
            const InTrials single = get(candidate->possible).without(has_rivals | placed);
            put(placed | single, candidate++->placed);
            changed = changed | single;
            InTrials made = InTrials::all(0);
            for_each_choice(member, [&](Room::OfChoice& choice) HWY_ATTR {
                made = made | get(choice.made);
                put(get(choice.made) | single, choice.made);
            });
            failed = failed | (made & single);
        }
        return changed;
    }

private:
    template <class Visit>
    HWY_INLINE void for_each_choice(const Member& member, Visit visit) const {
        // A copy, since a store to a set could change the member for all that the compiler knows.
        const Member its = member;
        for (unsigned i = 0; i < (kChoices != 0 ? kChoices : its.size); ++i) visit(choices_[its.choices[i]]);
    }

    std::span<const Member> members_;
    Room::OfCandidate* candidates_;
    std::span<Room::OfChoice> choices_;
};

template <unsigned kChoices>
Outcome sweep_group(const Group& group, Room& room, const Watch& watch) {
    constexpr std::size_t kCandidatesWorthWatching = 1024;
    const Sweeps<kChoices> sweeps(group, room);
    const InTrials all = sweeps.start(group.tried);
    InTrials failed = InTrials::all(0);
    Outcome outcome{};
    do {
        if (group.members.size() >= kCandidatesWorthWatching) watch.check();
        ++outcome.waves;
        failed = (failed | all.without(sweeps.rule_out())) & all;
        put(failed, outcome.failed);
        if (outcome.waves == group.most_waves || (group.ends_at_first_failure && !failed.is_zero())) break;
    } while (!(sweeps.place_singles(failed) & all.without(get(outcome.failed))).is_zero());
    return outcome;
}

}  // namespace

Outcome sweep_trial_group(const Group& group, Room& room, const Watch& watch) {
    return (group.has_four_choices_each ? sweep_group<4> : sweep_group<0>)(group, room, watch);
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
