#include "storage/formats/parquet/rows.hpp"

#include <algorithm>
#include <utility>

#include "base/support/fail.hpp"

namespace sudokugen::detail::parquet {

void RowRun::decode() const {
    for (const Source& column : columns) {
        if (column.values) column.values->decode();
    }
}

Rows::Rows(const RandomAccess& file, const Footer& footer, const std::vector<bool>& is_read,
           std::uint64_t most_rows)
    : file_(file), footer_(footer), left_in_all_(most_rows) {
    for (std::size_t column = 0; column < is_read.size(); ++column) {
        if (is_read[column]) columns_.push_back({column});
    }
}

PageSource Rows::source_of(std::size_t number, std::size_t group) const {
    const ReadableColumn& column = footer_.columns[number];
    const ChunkPlace& chunk = footer_.groups[group].chunks[column.leaf];
    if ((chunk.values != footer_.groups[group].rows && !column.has_lists()) || chunk.start < kMagic.size() ||
        chunk.start + chunk.size > footer_.start) {
        fail_data("the footer, at byte {}, is damaged: its place for '{}' in row group {} is impossible",
                  footer_.start, column.name, group + 1);
    }
    return {&file_, &column, chunk, footer_.longest_grid, left_in_all_};
}

std::optional<OtherColumn> Rows::find_obstacle(std::size_t column) const {
    const auto has_rows = [](const RowGroup& group) { return group.rows > 0; };
    const auto group = std::ranges::find_if(footer_.groups, has_rows);
    if (group == footer_.groups.end()) return std::nullopt;
    ChunkPages pages(source_of(column, static_cast<std::size_t>(group - footer_.groups.begin())));
    const std::shared_ptr<Page> first = pages.next();
    for (const Page* const page : {pages.dictionary(), static_cast<const Page*>(first.get())}) {
        if (page != nullptr && page->find_obstacle()) return page->find_obstacle();
    }
    return std::nullopt;
}

void Rows::start_group() {
    left_in_group_ = footer_.groups[groups_started_++].rows;
    if (left_in_group_ == 0) return;
    for (Progress& progress : columns_) {
        const PageSource source = source_of(progress.column, groups_started_ - 1);
        progress = {progress.column};
        if (source.column->has_lists()) {
            progress.lists = std::make_unique<Lists>(source);
        } else {
            progress.pages.emplace(source);
        }
    }
}

void Rows::take_values(Progress& progress) const {
    progress.taken = 0;
    if (progress.lists) {
        progress.values = progress.lists->next(left_in_group_);
        return;
    }
    ChunkPages& pages = progress.pages.value();
    const std::shared_ptr<Page> page = pages.next();
    if (!page) pages.fail_early_end(left_in_group_);
    if (page->count() > left_in_group_) page->fail("it claims more rows than its row group has");
    progress.values = page;
}

RowRun Rows::next(std::size_t most) {
    while (left_in_group_ == 0 && groups_started_ < footer_.groups.size()) start_group();
    RowRun run{std::min<std::uint64_t>({most, left_in_group_, left_in_all_}),
               std::vector<RowRun::Source>(footer_.columns.size())};
    if (run.count == 0) return run;
    for (Progress& progress : columns_) {
        if (!progress.values) take_values(progress);
        run.count = std::min<std::uint64_t>(run.count, progress.values->count() - progress.taken);
    }
    for (Progress& progress : columns_) {
        run.columns[progress.column] = {progress.values, progress.taken};
        progress.taken += run.count;
        // A page of a huge grid should not outlast its use.
        if (progress.taken == progress.values->count()) progress.values.reset();
    }
    left_in_group_ -= run.count;
    left_in_all_ -= run.count;
    return run;
}

std::uint64_t Rows::skip(std::uint64_t rows) {
    if (rows < left_in_group_) return 0;
    std::uint64_t skipped = std::exchange(left_in_group_, 0);
    for (; groups_started_ < footer_.groups.size(); ++groups_started_) {
        if (footer_.groups[groups_started_].rows > rows - skipped) break;
        skipped += footer_.groups[groups_started_].rows;
    }
    return skipped;
}

}  // namespace sudokugen::detail::parquet
