#include "storage/formats/unread.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "base/support/message.hpp"

namespace sudokugen::detail {
namespace {

/// A file can have a new key in each record. Past these many, the fields share one account.
constexpr std::size_t kMostAccounts = 256;
constexpr std::string_view kOtherFields = "a further field";
constexpr std::size_t kMostNamesShown = 6;

std::string with_commas(std::uint64_t number) {
    return number < 1000 ? std::to_string(number)
                         : fmt::format("{},{:03}", with_commas(number / 1000), number % 1000);
}

std::string describe_fields(std::vector<std::string> names) {
    if (names.size() == 1) return "the field " + names[0];
    if (names.size() > kMostNamesShown) {
        names.resize(kMostNamesShown);
        names.back() = "others";
    }
    return fmt::format("the fields {} and {}", fmt::join(names.begin(), names.end() - 1, ", "), names.back());
}

Message warning_about_field(const std::string& name) {
    if (name == Unread::kBesideCells) return message("what looks like a grid {} is left unread", name);
    const bool is_number = !name.starts_with('\'') && name != kOtherFields;
    return message("what looks like a grid in {}{} is left unread", is_number ? "field " : "", name);
}

}  // namespace

Unread::Account& Unread::account_of(std::string_view name) {
    // Each record has its fields in the order of the last, so the search seldom takes a second step.
    for (std::size_t tries = 0; tries < fields_.size(); ++tries) {
        if (++last_field_ >= fields_.size()) last_field_ = 0;
        if (fields_[last_field_].name == name) return fields_[last_field_];
    }
    if (fields_.size() >= kMostAccounts && name != kOtherFields) return account_of(kOtherFields);
    last_field_ = fields_.size();
    return fields_.emplace_back(Account{std::string(name)});
}

void Unread::list_field(std::string_view name) {
    account_of(name).is_listed = true;
}

void Unread::suspect_field(std::string_view name, std::uint64_t line) {
    Account& account = account_of(name);
    if (!account.suspect_line) account.suspect_line = line;
}

void Unread::list_line(std::uint64_t line, Capacity capacity, Capacity grid) {
    if (line_count_++ == 0) first_line_ = line;
    grid_ = grid;
    in_all_lines_ += capacity;
    const bool was_suspect = run_.capacity.reaches(grid);
    add_to_run({capacity, capacity.clues > 0 ? line : 0});
    if (run_.capacity.reaches(grid)) suspect_clues_ += was_suspect ? capacity.clues : run_.capacity.clues;
}

void Unread::add_to_run(Run more) {
    run_.capacity += more.capacity;
    if (run_.first_line == 0) run_.first_line = more.first_line;
    if (grid_ && !lines_.suspect_line && run_.capacity.reaches(*grid_)) lines_.suspect_line = run_.first_line;
}

void Unread::join_runs() {
    if (grid_ && !lines_.suspect_line && in_all_lines_.reaches(*grid_)) lines_.suspect_line = first_line_;
}

void Unread::append(const Unread& next, std::uint64_t lines_before) {
    // Line 0 stands for none.
    const auto shifted = [&](std::uint64_t line) { return line == 0 ? 0 : line + lines_before; };
    const auto merge = [&](Account& ours, const Account& theirs) {
        ours.is_listed = ours.is_listed || theirs.is_listed;
        if (!ours.suspect_line && theirs.suspect_line) ours.suspect_line = shifted(*theirs.suspect_line);
    };
    for (const Account& theirs : next.fields_) merge(account_of(theirs.name), theirs);
    suspect_clues_ += next.suspect_clues_;
    if (next.first_index_) note_first_index(*next.first_index_ - records_);
    records_ += next.records_;
    has_odd_index_ |= next.has_odd_index_;

    if (line_count_ == 0) first_line_ = shifted(next.first_line_);
    line_count_ += next.line_count_;
    in_all_lines_ += next.in_all_lines_;
    if (next.grid_) grid_ = next.grid_;
    if (next.first_run_) {
        add_to_run({next.first_run_->capacity, shifted(next.first_run_->first_line)});
        end_run();
        merge(lines_, next.lines_);
    }
    add_to_run({next.run_.capacity, shifted(next.run_.first_line)});
}

std::vector<Message> Unread::take_warnings() {
    std::vector<Message> warnings;
    const auto is_due = [](Account& account) {
        return account.suspect_line && !std::exchange(account.has_warned, true);
    };
    const auto warn = [&](const Account& account, const Message& what) {
        const std::uint64_t line = account.suspect_line.value_or(0);
        warnings.push_back(line == 0 ? what : message("line {}: {}", line, what));
    };
    // Nested lists can have hundreds of fields, and more warnings would tell nothing new.
    constexpr std::ptrdiff_t kMostWarningsOfFields = 4;
    for (Account& field : fields_) {
        if (!field.suspect_line || field.has_warned) continue;
        if (std::ranges::count(fields_, true, &Account::has_warned) < kMostWarningsOfFields && is_due(field))
            warn(field, warning_about_field(field.name));
    }
    if (is_due(lines_))
        warn(lines_, "what looks like a grid in another layout starts here, and is left unread");
    return warnings;
}

std::string Unread::describe() const {
    std::vector<std::string> names;
    bool has_text_beside = false;
    for (const Account& field : fields_) {
        if (!field.is_listed) continue;
        if (field.name == kBesideCells) {
            has_text_beside = true;
        } else {
            names.push_back(field.name);
        }
    }
    std::vector<std::string> parts;
    if (!names.empty()) parts.push_back(describe_fields(std::move(names)));
    if (has_text_beside) parts.push_back(fmt::format("text {}", kBesideCells));
    if (line_count_ == 1) parts.push_back("line " + with_commas(first_line_));
    if (line_count_ > 1)
        parts.push_back(
            fmt::format("{} lines, from line {}", with_commas(line_count_), with_commas(first_line_)));
    return fmt::format("{}", fmt::join(parts, "; "));
}

Message layout_is_not_understood() {
    return "the layout is not understood, since most of the digits are left over. These are understood: "
           "a grid or a row on each line; a table with a grid, a row or a cell in each field; and JSON "
           "with each grid as a string or a list of its cells";
}

}  // namespace sudokugen::detail
