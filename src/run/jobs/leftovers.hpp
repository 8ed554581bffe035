#pragma once

#include <filesystem>
#include <map>

#include "storage/folder/job_folder.hpp"

namespace sudokugen::detail {

/// The hidden files in a job's folder at one moment. Nothing tells whether the process behind one is still
/// alive on some other node. So one is removed only when the file that it was to become is there and good:
/// its writer, if it has one, then finds the work done.
class Leftovers {
public:
    explicit Leftovers(const JobFolder& job);

    /// Any thread may call it.
    void remove_those_of(const std::filesystem::path& finished) const;

private:
    std::multimap<std::filesystem::path, std::filesystem::path> by_target_;
};

}  // namespace sudokugen::detail
