#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>

#include "api/files/repeats.hpp"
#include "run/pipeline/run.hpp"
#include "storage/folder/collection.hpp"
#include "storage/io/input.hpp"
#include "sudokugen/verify.hpp"

namespace sudokugen::detail {

/// Checks files one after another, and adds up the verdict.
class Verifier {
public:
    Verifier(const VerifyOptions& what, Run& run);

    /// Returns the number of records, valid or not.
    std::uint64_t verify(std::unique_ptr<Source> source, const std::filesystem::path& path,
                         const ReadOptions& known, bool allows_several_solutions = false);
    /// Between these two, the files are the parts of one input, so they must be alike.
    void begin_collection() { collection_.emplace(); }
    void end_collection() { collection_.reset(); }
    /// Reports a fault of a whole file.
    void blame(const std::filesystem::path& file, const Message& what);
    void miss(const Problem& parts);

    Verdict finish();

private:
    void tell(const Problem& problem) const;

    const VerifyOptions& what_;
    Run& run_;
    Verdict verdict_;
    std::optional<EarlierParts> collection_;
    std::optional<RepeatFinder> duplicates_;
    std::optional<RepeatFinder> equivalents_;
};

}  // namespace sudokugen::detail
