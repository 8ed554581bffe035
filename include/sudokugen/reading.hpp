// Grids and puzzles from files. Wherever a call reads a file, it also takes a job's folder, a folder of
// Parquet files or of jobs, and "-" for standard input.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sudokugen/format.hpp"
#include "sudokugen/generator.hpp"
#include "sudokugen/message.hpp"
#include "sudokugen/puzzle.hpp"

namespace sudokugen {

/// What is known about an input. Whatever is left empty is worked out from the file.
struct ReadOptions {
    std::optional<Shape> shape{};
    std::optional<Format> format{};
    std::string alphabet{};
    /// Which grid to take, from 1, where each record holds several.
    std::optional<unsigned> column{};
    /// Gets warnings about a file that can be read, but may not be what it seems. It may be called on any
    /// thread.
    std::function<void(const std::string&)> on_doubt{};
    /// The same as `column`, by the name of a table's column or a JSON key.
    std::string column_name{};
    /// The mark for a blank, such as "0" or "-1".
    std::string blank{};
    /// Read puzzles, and any solutions with them. Otherwise only complete grids are read: a puzzle that
    /// stands beside its solution is skipped, and any other grid with blanks is invalid.
    bool puzzles = false;
    /// A slice: the place in the input of its first record, from 0, and how many it has at most. Records
    /// outside it need not be valid. A start past the end is a usage error, and a slice that the end cuts
    /// short is a doubt. `verify` takes none.
    std::uint64_t start = 0;
    std::optional<std::uint64_t> count{};
    /// Gets whatever `on_doubt` does, with the settings that it names. After an input's last record it also
    /// gets one line, which is no doubt, about any text that was not read. It may be called on any thread.
    std::function<void(const Message&, bool is_doubt)> on_remark{};
    /// For a file that does not state its variant. If this is empty too, it is that of `shape`, or classic.
    std::optional<Variant> variant{};
    /// For jigsaws whose file has only their cells. If it has regions too, they must be these.
    std::optional<Regions> regions{};
};

/// Something wrong with an input.
struct Problem {
    std::string file;
    std::uint64_t line = 0;  ///< From 1; 0 in a binary file.
    std::uint64_t grid = 0;  ///< The grid's place in the file, from 1; 0 if the problem is the file's.
    std::string what;
    /// If the problem is that parts of a job are missing: their numbers. `file` is the first of them.
    std::optional<Range> missing_parts{};
    std::vector<Mention> mentions{};  ///< The settings that `what` names.
};

/// Such as "grids.txt:3: grid 3: column 1 repeats 2 (rows 1 and 7)".
std::string to_string(const Problem& problem);

/// Passes a file's grids to `consume` in order, numbered from 0. Throws on reaching a batch that has an
/// invalid grid.
Stats read_grids(const std::filesystem::path& path, const std::function<void(const Batch&)>& consume,
                 const ReadOptions& known = {}, const RunOptions& options = {});

/// Reads a file's grids as they are asked for or, with `ReadOptions::puzzles`, its puzzles and any solutions.
/// It has no threads between calls. Only one thread may use it at a time.
class BatchReader {
public:
    /// Opens the file and works out its layout.
    explicit BatchReader(const std::filesystem::path& path, const ReadOptions& known = {},
                         const RunOptions& options = {});
    BatchReader(BatchReader&& other) noexcept;
    BatchReader& operator=(BatchReader&& other) noexcept;
    ~BatchReader();

    /// The next `count` grids or puzzles, or as many as are left: none at the end. The batch owns its cells.
    /// The file is read ahead, so the error for an invalid grid can come some batches early. Any error,
    /// a timeout included, loses what was read ahead. So every later call throws too.
    PuzzleBatch read(std::size_t count, const RunOptions& options = {});

private:
    class State;

    std::unique_ptr<State> state_;
};

/// The file's grid number `index`, from 0. Only that one has to be valid.
Grid read_grid(const std::filesystem::path& path, std::uint64_t index, const ReadOptions& known = {},
               const RunOptions& options = {});

}  // namespace sudokugen
