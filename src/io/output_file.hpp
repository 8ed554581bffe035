#pragma once

#include <cstdint>
#include <filesystem>
#include <future>
#include <string>

#include "io/descriptor.hpp"
#include "io/sink.hpp"
#include "support/watch.hpp"

namespace sudokugen::detail {

/// A file that gets its name only from `commit`. Until then it has none or, on file systems that
/// cannot do that, a hidden one. Standard output ("-"), devices and pipes are written directly.
class OutputFile : public Sink {
public:
    /// Throws a usage error if the file exists and `replace` is false.
    OutputFile(const std::filesystem::path& path, bool replace, const Watch& watch);
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    ~OutputFile() override;

    void write(std::span<const std::uint8_t> bytes) override;

    /// Syncs the file, then names it.
    void commit();

private:
    void open_directly(bool is_fifo);
    void open_unnamed();
    void open_hidden();
    void wait_until_writable() const;
    void sync_ahead();
    bool link_as(const std::filesystem::path& name) const;
    [[noreturn]] void fail_exists() const;

    std::filesystem::path path_;
    std::string name_;
    bool replace_;
    const Watch& watch_;
    Descriptor file_;
    bool direct_ = false;
    std::filesystem::path hidden_;
    std::uint64_t unsynced_ = 0;
    std::future<void> syncing_;  ///< Last, so that it is waited for before the file is closed.
};

void write_whole_file(const std::filesystem::path& path, std::string_view bytes, bool replace,
                      const Watch& watch);

/// The file that a hidden one was to become; empty for any other name.
std::string target_of_hidden(const std::string& name);

/// The lack of a lock does not prove a hidden file abandoned: a lock may be local to a node, or refused.
void remove_unless_locked(const std::filesystem::path& hidden);

}  // namespace sudokugen::detail
