#include "storage/io/local_paths.hpp"

#include <algorithm>
#include <string>

#include "base/support/characters.hpp"
#include "base/support/fail.hpp"

namespace sudokugen::detail {

void require_local(const std::filesystem::path& path) {
    const std::string& name = path.native();
    // One slash is enough, since Python's paths join the two.
    const std::size_t colon = name.find(":/");
    const auto fits_scheme = [](char c) { return is_alphanumeric(c) || is_one_of(c, "+-."); };
    if (colon == std::string::npos || colon < 2 || !is_letter(name[0]) ||
        !std::all_of(name.data(), &name[colon], fits_scheme))
        return;
    fail_usage(
        "{} is an address, and sudokugen takes only local paths; use a local or mounted folder and copy it "
        "with the storage's own program, or pipe a single file to or from that. For a local folder named "
        "{}, put ./ first",
        name, name.substr(0, colon + 1));
}

}  // namespace sudokugen::detail
