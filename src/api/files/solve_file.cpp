#include <filesystem>
#include <optional>

#include "api/files/all_solutions.hpp"
#include "api/files/known_reading.hpp"
#include "api/files/write_file.hpp"
#include "base/support/fail.hpp"
#include "core/solver/solver.hpp"
#include "storage/formats/encoder.hpp"

namespace sudokugen {

SolveReport solve_file(const std::filesystem::path& path, const Output& output, const SolveOptions& what,
                       const RunOptions& options) {
    using namespace detail;
    if (what.limit == 0) fail_usage("`limit` must be at least 1");
    if (what.timeout_each && !(what.timeout_each->count() > 0))
        fail_usage("`SolveOptions::timeout_each` must be above 0");
    if (what.rate && what.all)
        fail_usage("`SolveOptions::all` rules out `SolveOptions::rate`: it writes grids, and not puzzles");
    Run run(options);
    resolve(output.encoding, output.path);  // So that a wrong name is refused before anything is read.
    ReadOptions known = what.read;
    known.puzzles = true;
    KnownReading reading(path, known, Reading::Use::solving, run);
    require_solvable(reading.contents().shape);

    Contents answered = reading.contents();
    answered.recipe.reset();
    const Format usual = what.rate ? Format::csv : answered.usual_format();
    const FileEncoding encoding = resolve(output.encoding, output.path, usual);
    if (what.rate) require_room_for_ratings(encoding.format, message("`SolveOptions::rate`"));
    const bool grades = !what.all && traits_of(encoding.format).shows_facts;
    Answering answers(reading, what, grades ? Answering::Need::grade : Answering::Need::count, run);
    if (what.timeout_each && !what.all && make_encoder(answers.contents(), encoding)->needs_solutions())
        fail_usage("the {} format cannot show a puzzle that `SolveOptions::timeout_each` leaves undecided",
                   to_string(encoding.format));
    std::optional<AllSolutions> all;
    if (what.all) all.emplace(answers, what, run);
    const Stats stats = write_file(all ? static_cast<Feed&>(*all) : answers, output, encoding, run);
    SolveReport report = answers.report();
    report.stats = stats;
    return report;
}

}  // namespace sudokugen
