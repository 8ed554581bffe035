#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <set>
#include <string>

#include "run/pipeline/feed.hpp"
#include "run/pipeline/intake.hpp"
#include "run/pipeline/run.hpp"
#include "storage/folder/collection.hpp"
#include "storage/import/assembler.hpp"

namespace sudokugen::detail {

/// A file or a folder as a feed, or a slice of one. Only cutting it into chunks and assembling their
/// records is serial:
///
///     cut → parse → assemble → check, and the caller's parallel step → the caller's step in order
///
/// An input with no grids gives one block with nothing but damage.
class Reading : public Feed {
public:
    enum class Use {
        /// Blocks come with their faults and damage, and in any size.
        checking,
        /// The first problem is thrown, and blocks hold whole batches.
        copying,
        /// Blocks come unchecked, with their damage, and in whole batches unless they have some.
        /// A solution that cannot be read counts as missing.
        solving,
    };

    /// Reads up to the first records, which settle the shape, and on to the slice. `watch` must outlast this,
    /// and by default is the run.
    Reading(const std::filesystem::path& path, const ReadOptions& options, Use use, Run& run,
            const Watch* watch = nullptr);
    /// The same for one file that is open already. `path` is for its suffix and for messages.
    Reading(std::unique_ptr<Source> source, const std::filesystem::path& path, const ReadOptions& options,
            Use use, Run& run);

    const std::string& name() const { return name_; }
    const EntrySpec& spec() const { return spec_; }
    /// Whether the input says how its puzzles were made.
    bool has_digging() const { return contents_.digging.has_value(); }

    /// Throws a usage error about `setting` if the slice starts past the input's end.
    void require_start_inside(const Message& setting) const;

    // These three throw then too, and if the input has nothing but damage.
    Contents contents() override;
    /// Each throws a usage error that names the option, if the file leaves the matter open.
    /// Square boxes are so much the usual ones that a tie with them is only a doubt.
    void require_known_digits();
    void require_known_boxes();

    /// Tells of the block's damage and faults in the file's order, each with the number of grids that it
    /// stands for. The file's first problem or doubt also says how the file was read.
    void for_each_problem(const Block& block, const std::function<void(const Problem&, std::uint64_t)>& tell);
    /// For a step that has found reason to doubt the input. Each is told once.
    void doubt(const Message& what) { tell_doubt(name_, what); }
    /// Throws the first of the block's problems.
    void require_sound(const Block& block);

    std::size_t slots() const override { return slots_; }
    void run(const Step& in_parallel, const Step& in_order) override;
    /// For a caller that takes so long over a block that it reports the progress itself.
    void leave_progress_to_steps() { reports_progress_ = false; }
    /// Reads no further; blocks that have been read still come.
    void stop() { stopped_ = true; }
    /// The same until `resume`, which may be in a later call.
    void pause() { paused_ = true; }
    void resume(Run& run) {
        run_ = &run;
        paused_ = false;
    }
    bool has_ended() const { return is_all_cut_ || stopped_; }

private:
    struct File;
    struct Slot;

    void open(std::unique_ptr<Source> source, const InputPart& part);
    void open_next_part();
    void read_first_records();
    void skip_in_file();
    void reach_slice();
    void reach_slice_of_collection();
    void look_for_blanks(File& file, const Block& records, bool ends_file);
    void begin_part(File& file);
    void fit_into_collection(const Contents& of_file, Block& records);
    void locate(Problem& problem) const;
    bool cut(Slot& slot);
    static void parse(Slot& slot);
    void assemble(Slot& slot);
    void learn_contents(const Assembler& assembler);
    void question_solutions(const std::string& file, const Block& records);
    void question_counts(const std::string& file, const Block& records);
    void tell_of_unread();
    void tell_of_no_blanks();
    void note_end();
    Message with_description(const std::string& file, const Message& what);
    void tell_doubt(const std::string& file, const Message& what);
    void require_records();

    std::string name_;
    Use use_;
    Run* run_;
    const Watch& watch_;
    ReadOptions options_;
    std::optional<JobInput> job_;
    std::optional<CollectionInput> collection_;
    EarlierParts earlier_parts_;  ///< Of a collection.
    std::string part_without_blanks_;
    /// Of a collection: each file that has been begun, by the place of its first record.
    std::map<std::uint64_t, std::string> begun_parts_;
    mutable std::mutex begun_parts_mutex_;
    std::shared_ptr<File> file_;  ///< The one that is being cut, if any.
    Intake intake_;

    // What the first records have settled.
    std::string first_file_;
    EntrySpec spec_;  ///< Of that file.
    Contents contents_;
    std::optional<Shape> rival_shape_;
    bool is_settled_ = false;

    std::size_t slots_ = 1;
    std::set<std::string> told_doubts_;
    std::mutex doubts_mutex_;
    Unread unread_;
    bool reports_progress_ = true;
    bool has_late_solutions_ = false;
    bool has_garbled_counts_ = false;
    bool has_seen_blank_ = false;
    std::string broken_file_;  ///< The one whose fault has ended the input.
    bool is_all_assembled_ = false;
    bool is_all_cut_ = false;
    std::atomic<bool> is_described_ = false;
    std::atomic<bool> is_questioned_ = false;  ///< Whether its variant is the right one.
    std::atomic<bool> stopped_ = false;
    std::atomic<bool> paused_ = false;
};

}  // namespace sudokugen::detail
