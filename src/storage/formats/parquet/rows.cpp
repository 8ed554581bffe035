#include "storage/formats/parquet/rows.hpp"

#include <algorithm>
#include <utility>

#include "base/support/fail.hpp"

namespace sudokugen::detail::parquet {

void RowRun::decode() const {
    for (const Source& column : columns) {
        if (column.page) column.page->decode();
    }
}

Rows::Rows(const RandomAccess& file, const Footer& footer, const std::vector<bool>& is_read)
    : file_(file), footer_(footer) {
    for (std::size_t column = 0; column < is_read.size(); ++column) {
        if (is_read[column]) columns_.push_back({column});
    }
}

void Rows::start_group() {
    const RowGroup& group = footer_.groups[groups_started_++];
    left_in_group_ = group.rows;
    if (group.rows == 0) return;
    for (Progress& progress : columns_) {
        const FlatColumn& column = footer_.columns[progress.column];
        const ChunkPlace& chunk = group.chunks[column.leaf];
        if (chunk.values != group.rows || chunk.start < kMagic.size() ||
            chunk.start + chunk.size > footer_.start) {
            fail_data("the footer, at byte {}, is damaged: its place for '{}' in row group {} is impossible",
                      footer_.start, column.name, groups_started_);
        }
        progress = {progress.column, chunk.start};
    }
}

void Rows::turn_page(Progress& progress) const {
    const FlatColumn& column = footer_.columns[progress.column];
    const ChunkPlace& chunk = footer_.groups[groups_started_ - 1].chunks[column.leaf];
    while (!progress.page) {
        if (progress.next == chunk.start + chunk.size) {
            fail_data("the file is damaged: the pages of '{}' end at byte {}, {} rows early", column.name,
                      progress.next, left_in_group_);
        }
        const auto page = std::make_shared<Page>(file_, column, chunk.codec, progress.next,
                                                 chunk.start + chunk.size, progress.dictionary);
        if (page->kind() == PageKind::dictionary) {
            if (progress.next != chunk.start)
                page->fail("it is a dictionary, but not its column's first page");
            progress.dictionary = page;
        } else if (page->kind() == PageKind::data || page->kind() == PageKind::data_v2) {
            if (page->count() > left_in_group_) page->fail("it claims more rows than its row group has");
            if (page->count() > 0) progress.page = page;
        } else {
            page->fail("it is of an unknown kind");
        }
        progress.next = page->end();
    }
    progress.taken = 0;
}

RowRun Rows::next(std::size_t most) {
    while (left_in_group_ == 0 && groups_started_ < footer_.groups.size()) start_group();
    RowRun run{std::min<std::uint64_t>(most, left_in_group_),
               std::vector<RowRun::Source>(footer_.columns.size())};
    if (run.count == 0) return run;
    for (Progress& progress : columns_) {
        if (!progress.page) turn_page(progress);
        run.count = std::min<std::uint64_t>(run.count, progress.page->count() - progress.taken);
    }
    for (Progress& progress : columns_) {
        run.columns[progress.column] = {progress.page, progress.taken};
        progress.taken += run.count;
        // A page of a huge grid should not outlast its use.
        if (progress.taken == progress.page->count()) progress.page.reset();
    }
    left_in_group_ -= run.count;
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
