#pragma once

#include "jobs/descriptor.hpp"
#include "pipeline/writer.hpp"

namespace sudokugen::detail {

/// A nameless file in the temporary folder, for bytes that must wait for what goes before them.
class ScratchFile : public Sink {
public:
    ScratchFile();

    void write(std::span<const std::uint8_t> bytes) override;
    void copy_to(Sink& sink, const Run& run) const;

private:
    std::string name_;
    Descriptor file_;
};

}  // namespace sudokugen::detail
