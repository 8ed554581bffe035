#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "storage/import/ledger.hpp"
#include "storage/import/record_parser.hpp"

namespace sudokugen::detail {

/// Tells a Ledger what a RecordParser has made of the records of one chunk.
class Bookkeeper {
public:
    Bookkeeper(const RecordParser& parser, std::string_view text, Unread& unread);

    void enter(const TextRecord& record, const Outcome& outcome);
    /// The same for a row of a binary table, which is no part of the text.
    void enter_row(const TextRecord& record, const Outcome& outcome);
    /// For records, from this line on, that a fast path has found to be exactly cells and their format's
    /// own punctuation.
    void strike(std::string_view records, std::uint64_t line) {
        last_skipped_ = {};
        ledger_.start_record(records.data(), line);
        ledger_.strike(records);
    }
    /// For an item of a JSON list that is not read.
    void leave(std::string_view text, const Item& item, std::string_view list);
    void finish(std::uint64_t lines) { ledger_.finish(lines); }

private:
    bool is_routine(const TextRecord& record, std::span<const std::string_view> cells) const;
    void note_listed(const TextRecord& record, std::span<const std::string_view> cells);
    void enter_skipped(const TextRecord& record);
    void enter_fields(const TextRecord& record, std::span<const std::string_view> cells);
    void enter_members(const TextRecord& record, std::span<const std::string_view> cells);
    Ledger::Field field_at(std::size_t field);

    const RecordParser& parser_;
    const Layout& layout_;
    Ledger ledger_;
    std::vector<std::size_t> unlisted_;  ///< The fields in which text would be news.
    std::string name_;                   ///< Of the field in hand, if the layout has none for it.
    std::string_view last_skipped_;      ///< In a JSON document, unless a record has come since.
    std::optional<std::uint32_t> last_list_;
};

}  // namespace sudokugen::detail
