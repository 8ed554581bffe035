#include "run/jobs/leftovers.hpp"

#include <string>

#include "storage/io/output_file.hpp"

namespace sudokugen::detail {

Leftovers::Leftovers(const JobFolder& job) {
    for (const std::filesystem::path& folder : {job.root(), job.root() / job.files().checksums}) {
        for (const std::string& name : list_folder(folder)) {
            const std::string target = target_of_hidden(name);
            if (!target.empty()) by_target_.emplace(folder / target, folder / name);
        }
    }
}

void Leftovers::remove_those_of(const std::filesystem::path& finished) const {
    for (auto [entry, end] = by_target_.equal_range(finished); entry != end; ++entry)
        remove_unless_locked(entry->second);
}

}  // namespace sudokugen::detail
