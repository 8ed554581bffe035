#pragma once

#include <cstdint>

#include "core/methods/sampler.hpp"

namespace sudokugen::detail {

/// One of the steps that a record goes through: its progress counts only for its share.
class Share : public Supervisor {
public:
    Share(Supervisor& whole, double share) : whole_(whole), share_(share) {}

    void advance(double grids) override { whole_.advance(share_ * grids); }
    /// Also lets the progress line show that a long step is alive.
    void check() const override { whole_.advance(0); }
    void record(const Tally& tally) override { whole_.record(tally); }
    std::uint64_t candidates_left() const override { return whole_.candidates_left(); }
    [[noreturn]] void run_out_of_candidates() const override {
        whole_.run_out_of_candidates();
        __builtin_unreachable();
    }
    [[noreturn]] void give_up(const Message& why) const override {
        whole_.give_up(why);
        __builtin_unreachable();
    }
    void warn(const Message& warning) override { whole_.warn(warning); }

private:
    Supervisor& whole_;
    double share_;
};

}  // namespace sudokugen::detail
