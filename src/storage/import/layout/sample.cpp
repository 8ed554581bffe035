#include "storage/import/layout/sample.hpp"

namespace sudokugen::detail {

SplitSample::SplitSample(Sample its_sample, Container its_container)
    : sample(its_sample), container(std::move(its_container)) {
    constexpr std::size_t kMostRecords = 1 << 16;  // Bounds the work on very short lines.
    text = sample.text.substr(0, container.cut(sample.text, sample.is_whole, items));
    Splitter splitter(container, text, items, &container.keys);
    for (TextRecord record; records.size() < kMostRecords && splitter.next(record); record = {})
        records.push_back(std::move(record));
    container.position = {};
}

}  // namespace sudokugen::detail
