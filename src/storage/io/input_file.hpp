#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "base/support/watch.hpp"
#include "storage/io/input.hpp"

namespace sudokugen::detail {

/// Whether a file is worth a place in the page cache. It is read faster without, unless it is read again.
enum class Caching {
    wanted,
    needless,
    /// Unless it would take much of the memory.
    if_small,
};

/// "-" is standard input. Reading stops when the run does, even from a silent pipe.
std::unique_ptr<Source> open_file(const std::filesystem::path& path, const Watch& watch,
                                  Caching caching = Caching::wanted);

/// Like `open_file`, it refuses an address.
bool is_folder(const std::filesystem::path& path);

/// What messages call an input.
std::string input_name(const std::filesystem::path& path);

/// As `Descriptor::open` for reading. But where another process has a lease on the file, as a file server
/// may, it waits for the system to break that. `watch` may be null.
os::Descriptor open_past_lease(const std::filesystem::path& path, const Watch* watch);

/// Whether something other than a plain file has that name, such as a pipe, whose reader might wait for ever.
bool is_no_plain_file(const std::filesystem::path& path);

}  // namespace sudokugen::detail
