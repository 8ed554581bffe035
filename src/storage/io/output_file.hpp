#pragma once

#include <cstdint>
#include <filesystem>
#include <future>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "base/os/descriptor.hpp"
#include "base/support/forks.hpp"
#include "base/support/watch.hpp"
#include "storage/io/direct_writer.hpp"
#include "storage/io/sink.hpp"

namespace sudokugen::detail {

/// A file that gets its name only from `commit`. Until then it has none or, on file systems that
/// cannot do that, a hidden one. Standard output ("-"), devices and pipes are written as they are.
class OutputFile : public Sink {
public:
    /// Throws a usage error if the file exists and `replace` is false.
    OutputFile(const std::filesystem::path& path, bool replace, const Watch& watch);
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    ~OutputFile() override;

    void write(std::span<const std::uint8_t> bytes) override;

    /// After the last write: gives back the second descriptor and the buffers that a large file takes.
    void finish_direct_writes();
    /// Syncs the file, then names it.
    void commit();

private:
    void open_stream(bool is_fifo);
    void avoid_blocking();
    void open_unnamed();
    void open_hidden();
    void wait_until_writable() const;
    std::ptrdiff_t write_some(std::span<const std::uint8_t> bytes) const;
    void write_plainly(std::span<const std::uint8_t> bytes);
    void require_written(int error) const;
    void sync_ahead();
    bool link_as(const std::filesystem::path& name) const;
    [[noreturn]] void fail(std::string_view action) const;
    [[noreturn]] void fail_exists() const;

    /// How to write without getting stuck where no timeout or signal handler can end the wait.
    enum class Writing { plainly, to_socket, in_small_pieces };

    std::filesystem::path given_path_;
    std::filesystem::path path_;  ///< With links followed.
    bool replace_;
    const Watch& watch_;
    os::Descriptor file_;
    Origin origin_;
    bool is_stream_ = false;
    Writing writing_ = Writing::plainly;
    std::filesystem::path hidden_;
    std::uint64_t size_ = 0;
    std::uint64_t unsynced_ = 0;
    // Last, so that they are waited for before the file is closed.
    std::unique_ptr<DirectWriter> direct_;
    std::future<void> syncing_;
};

void write_whole_file(const std::filesystem::path& path, std::string_view bytes, bool replace,
                      const Watch& watch);

/// The file that a hidden one was to become; empty for any other name.
std::string target_of_hidden(const std::string& name);

/// The lack of a lock does not prove a hidden file abandoned: a lock may be local to a node, or refused.
void remove_unless_locked(const std::filesystem::path& hidden);

}  // namespace sudokugen::detail
