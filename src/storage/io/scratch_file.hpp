#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>

#include "base/os/descriptor.hpp"
#include "base/support/buffer.hpp"
#include "base/support/watch.hpp"
#include "storage/io/input.hpp"
#include "storage/io/sink.hpp"

namespace sudokugen::detail {

/// For bytes that must wait for what goes before them. A few stay in memory; more go to a nameless file
/// in the temporary folder.
class ScratchFile : public Sink, public RandomAccess {
public:
    void write(std::span<const std::uint8_t> bytes) override;

    std::uint64_t size() const override { return in_file_ + in_memory_.size(); }
    void read(std::uint64_t at, std::size_t count, Buffer& out) const override;
    void copy_to(Sink& sink, const Watch& watch) const;

private:
    void open();
    void spill(std::span<const std::uint8_t> bytes);

    std::filesystem::path folder_;
    std::string name_;
    os::Descriptor file_;
    std::uint64_t in_file_ = 0;
    Buffer in_memory_;  ///< What follows the file's bytes.
};

}  // namespace sudokugen::detail
