#include "jobs/input_file.hpp"
#include "pipeline/reading.hpp"

namespace sudokugen {
namespace detail {
namespace {

class Verifier {
public:
    Verifier(const VerifyOptions& what, Run& run) : what_(what), run_(run) {}

    const Verdict& verdict() const { return verdict_; }

    void verify_file(const std::filesystem::path& path) {
        const std::string name = input_name(path);
        std::unique_ptr<Reader> reader;
        try {
            reader = open_reader(open_file(path, run_), path, what_.read);
        } catch (const Error& error) {
            if (error.kind() == ErrorKind::usage) throw Error(error.kind(), name + ": " + error.what());
            if (error.kind() != ErrorKind::invalid_data) throw;
            return report_file(name, error.what());
        }
        bool empty = true;
        Reading(*reader, name, run_).run({}, [&](const CheckedBlock& block, std::size_t /*slot*/) {
            empty = false;
            count(block, name);
        });
        if (empty) report_file(name, "no grids found");
    }

private:
    void count(const CheckedBlock& block, const std::string& name) {
        verdict_.valid += block.count() - block.problems.size();
        verdict_.invalid += block.problems.size();
        for (const Problem& problem : block.problems) report(problem);
        if (const std::optional<Problem> problem = block.damage_problem(name); problem && block.damage) {
            verdict_.invalid += block.damage->grids;
            verdict_.bad_files += block.damage->grids == 0 ? 1 : 0;
            report(*problem);
        }
    }

    void report_file(const std::string& name, const std::string& what) {
        ++verdict_.bad_files;
        report({name, 0, 0, what});
    }

    void report(const Problem& problem) const {
        if (what_.on_problem) what_.on_problem(problem);
    }

    const VerifyOptions& what_;
    Run& run_;
    Verdict verdict_;
};

}  // namespace
}  // namespace detail

Verdict verify(std::span<const std::filesystem::path> paths, const VerifyOptions& what,
               const RunOptions& options) {
    detail::Run run(options);
    detail::Verifier verifier(what, run);
    run.execute([&] {
        for (const std::filesystem::path& path : paths) verifier.verify_file(path);
    });
    return verifier.verdict();
}

}  // namespace sudokugen
