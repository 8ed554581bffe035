#include "read_all.hpp"

#include <cstdint>

#include "oracle.hpp"
#include "run/pipeline/problems.hpp"
#include "run/pipeline/reading.hpp"
#include "storage/io/input_file.hpp"

using namespace sudokugen;

namespace testing {

Result read_all(const std::filesystem::path& path, ReadOptions options) {
    Result result;
    options.on_remark = [&](const Message& what, bool is_doubt) {
        (is_doubt ? result.doubts.emplace_back() : result.not_read) = what.text;
    };
    const RunOptions one_thread{.threads = 1};
    detail::Run run(one_thread);
    try {
        detail::Reading reading(detail::open_file(path, run), path, options, detail::Reading::Use::checking,
                                run);
        reading.run({}, [&](const detail::Block& block, std::size_t /*slot*/) {
            const detail::RecordSpan records = block.records();
            detail::for_each_numbered(block, [&](std::size_t i, std::uint64_t number) {
                result.puzzles.resize(number);
                result.grids.resize(number);
                if (records.puzzles != nullptr)
                    result.puzzles.back() = oracle::cells_of(records.view(detail::Layer::puzzle, i));
                if (records.has_solution(i))
                    result.grids.back() = oracle::cells_of(records.view(detail::Layer::solution, i));
            });
            reading.for_each_problem(block, [&](const Problem& problem, std::uint64_t grids) {
                if (grids == 0) result.refusal = problem.what;
                result.problems.push_back(problem);
            });
        });
        if (result.problems.empty()) reading.require_known_digits();
    } catch (const Error& error) {
        result.refusal = error.what();
    }
    return result;
}

}  // namespace testing
