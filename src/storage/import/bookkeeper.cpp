#include "storage/import/bookkeeper.hpp"

#include <algorithm>
#include <charconv>
#include <functional>
#include <map>
#include <utility>

#include "base/support/integers.hpp"

namespace sudokugen::detail {
namespace {

/// Enough of a key to know it by.
constexpr std::size_t kLongestName = 64;

/// Where each record is a row, another grid would have a row beside each.
Capacity least_piece(const Place& place) {
    const unsigned side = place.notation.side;
    if (place.is_whole) return least_grid(side);
    return {divide_up(least_grid(side).clues, std::min(side, kNumeralDigits)),
            std::min(side, kNumeralDigits)};
}

const char* start_of(std::string_view text) {
    return text.data();
}

bool could_be_a_cell(std::string_view field) {
    return field.size() < kLongNumber;
}

/// Whether two values under one key could be cells or rows of one grid.
bool are_alike(std::string_view a, std::string_view b) {
    return a.size() == b.size() || (a.starts_with('[') && b.starts_with('['));
}

/// Where the fields from number `first` on end that are all in one of the `cells`. `first` if there are none.
std::size_t end_of_read_fields(std::span<const std::string_view> fields, std::size_t first,
                               std::span<const std::string_view> cells) {
    const auto read = std::ranges::find(cells, fields[first].data(), start_of);
    if (read == cells.end() || read->size() < fields[first].size()) return first;
    if (read->size() == fields[first].size()) return first + 1;
    const auto is_inside = [&](std::string_view field) {
        return std::less_equal()(field.data() + field.size(), read->data() + read->size());
    };
    return std::ranges::partition_point(fields.subspan(first), is_inside) - fields.begin();
}

bool has_text_outside(std::string_view field, std::span<const std::string_view> cells) {
    for (const std::string_view read : cells) {
        if (!lies_in(read, field)) continue;
        if (has_text({field.data(), read.data()})) return true;
        field = {read.data() + read.size(), field.data() + field.size()};
    }
    return has_text(field);
}

/// Whether a header is one, and not a grid that was taken for one. A header has each name once, or once for
/// each of two grids, and no name is a row of digits.
bool has_names(const TextRecord& header) {
    std::map<std::string_view, std::size_t> times;
    for (std::size_t i = 0; i < header.fields.size(); ++i) {
        const std::string_view name = header.field(i);
        if (!name.empty() && ++times[name] > 2) return false;
        if (std::ranges::count(name, ' ') >= kLeastSide && capacity_of(name).clues > 0) return false;
    }
    return true;
}

/// Whether a header's name number `i` could be a cell of one grid with the name before it. Columns that are
/// numbered count up for longer than cells do.
bool could_be_next_cell(std::span<const std::string_view> names, std::size_t i) {
    if (i == 0 || std::ranges::any_of(names[i], is_letter)) return false;
    const auto number_at = [&](std::size_t at) {
        unsigned number = 0;
        std::from_chars(names[at].data(), names[at].data() + names[at].size(), number);
        return number;
    };
    constexpr std::size_t kLongCount = 4;
    return i < kLongCount || number_at(i) != number_at(i - kLongCount) + kLongCount;
}

/// Whether a skipped item of a JSON document could be a part of one grid with the item before it.
bool goes_on_from(std::string_view last, std::string_view item) {
    if (last.empty()) return false;
    const bool has_key = is_one_of(':', {last.data() + last.size(), item.data()});
    return !has_key || could_be_a_cell(item) || are_alike(last, item);
}

}  // namespace

Bookkeeper::Bookkeeper(const RecordParser& parser, std::string_view text, Unread& unread)
    : parser_(parser),
      layout_(parser.layout()),
      ledger_(text,
              layout_.container == Container::Kind::json_document ? Ledger::Between::names
                                                                  : Ledger::Between::lines,
              least_grid(layout_.main.notation.side), least_piece(layout_.main), unread) {
    const auto is_a_cell_of = [](std::size_t field, const Place& place) {
        return place.fields > 1 && field - place.field < place.fields;
    };
    const std::optional<Place>& second = layout_.solution ? layout_.solution : layout_.passed_over;
    for (std::size_t field = 0; field < layout_.uses.size(); ++field) {
        const bool is_a_cell = is_a_cell_of(field, layout_.main) || (second && is_a_cell_of(field, *second));
        if (!is_a_cell && !layout_.uses[field].is_defined) unlisted_.push_back(field);
    }
}

void Bookkeeper::enter(const TextRecord& record, const Outcome& outcome) {
    if (outcome.fate == Outcome::Fate::skipped) return enter_skipped(record);
    if (outcome.fate == Outcome::Fate::reported || outcome.cells[0].size() == record.text.size())
        return strike(record.text, record.line);

    const std::span read = std::span(outcome.cells).first(outcome.grids);
    last_skipped_ = {};
    const bool has_tail = record.copies.empty() && record.members.empty();
    const char* const end = record.text.data() + record.text.size();
    ledger_.start_record(
        record.text.data(), record.line,
        has_tail ? std::string_view(read.back().data() + read.back().size(), end) : std::string_view());
    if (is_routine(record, read)) {
        ledger_.strike(record.text);
        return;
    }
    if (record.members.empty()) {
        ledger_.strike(record.text);
        enter_fields(record, read);
    } else {
        enter_members(record, read);
    }
    note_listed(record, read);
}

/// Whether the ledger would learn nothing: too little is left over for a grid, and it is in fields that are
/// listed already. That is so for nearly every record, and it is seen sooner than the pieces are entered.
bool Bookkeeper::is_routine(const TextRecord& record, std::span<const std::string_view> cells) const {
    if (!record.copies.empty() || record.fields.size() > layout_.uses.size()) return false;
    // In JSON the keys are names, which are examined one by one.
    std::size_t left = record.members.empty() ? record.text.size() : 0;
    const char* cursor = record.text.data();
    for (const TextRecord::Member& member : record.members) {
        if (member.field == kNone ||
            std::cmp_greater_equal(member.value.data() - cursor, ledger_.least_suspect_size()))
            return false;
        cursor = member.value.data() + member.value.size();
        left += member.value.size() + 1;
    }
    for (const std::string_view read : cells) left -= read.size();
    if (left >= ledger_.least_suspect_size()) return false;

    return std::ranges::none_of(unlisted_, [&](std::size_t field) {
        return field < record.fields.size() && has_text_outside(record.fields[field], cells);
    });
}

/// The fields in which the ledger has just seen text need no further look.
void Bookkeeper::note_listed(const TextRecord& record, std::span<const std::string_view> cells) {
    std::erase_if(unlisted_, [&](std::size_t field) {
        return field < record.fields.size() && has_text_outside(record.fields[field], cells);
    });
}

void Bookkeeper::enter_row(const TextRecord& record, const Outcome& outcome) {
    if (outcome.fate == Outcome::Fate::read)
        enter_fields(record, std::span(outcome.cells).first(outcome.grids));
}

/// What is not entered here, the ledger finds between the records.
void Bookkeeper::enter_skipped(const TextRecord& record) {
    if (record.kind == TextRecord::Kind::gap) return;
    if (layout_.container == Container::Kind::json_document) {
        const bool continues = goes_on_from(last_skipped_, record.text);
        strike(record.text, record.line);
        ledger_.leave(record.text,
                      {.name = Unread::kBesideCells, .continues = continues, .stands_alone = true});
        last_skipped_ = record.text;
    } else if (without_byte_order_mark(record.text) == layout_.header && has_names(record)) {
        strike(record.text, record.line);
        for (std::size_t i = 0; i < record.fields.size(); ++i) {
            ledger_.leave(record.fields[i], {.name = Unread::kBesideCells,
                                             .is_listed = false,
                                             .continues = could_be_next_cell(record.fields, i),
                                             .stands_alone = true});
        }
    } else if (numbers_the_columns(record.text, parser_.main().parser())) {
        strike(record.text, record.line);
    }
}

void Bookkeeper::enter_fields(const TextRecord& record, std::span<const std::string_view> cells) {
    bool follows_a_cell = false;
    std::size_t first_unread = 0;  // Since the last field that was read.
    for (std::size_t i = 0; i < record.fields.size(); ++i) {
        if (const std::size_t end = end_of_read_fields(record.fields, i, cells); end > i) {
            i = end - 1;
            follows_a_cell = false;
            first_unread = end;
            continue;
        }
        const bool is_cell = could_be_a_cell(record.fields[i]);
        Ledger::Field field = field_at(i);
        const bool is_extra = i >= layout_.usual_fields && i > first_unread;
        field.continues = is_extra || (is_cell && follows_a_cell);
        follows_a_cell = is_cell;
        ledger_.leave(record.fields[i], field, cells);
    }
}

void Bookkeeper::enter_members(const TextRecord& record, std::span<const std::string_view> cells) {
    const TextRecord::Member* last = nullptr;
    for (const TextRecord::Member& member : record.members) {
        ledger_.strike(member.value);
        const bool is_known = member.field != kNone;
        if (!is_known) name_.assign("'").append(member.top_key.substr(0, kLongestName)).append("'");
        Ledger::Field field = is_known ? field_at(member.field) : Ledger::Field{name_};
        field.continues =
            last != nullptr && ((could_be_a_cell(last->value) && could_be_a_cell(member.value)) ||
                                (last->top_key == member.top_key && are_alike(last->value, member.value)));
        ledger_.leave(is_known ? record.fields[member.field] : member.value, field, cells);
        last = &member;
    }
    ledger_.strike(record.text.substr(record.text.size()));
}

void Bookkeeper::leave(std::string_view text, const Item& item, std::string_view list) {
    strike(text, item.line);
    name_.assign("'").append(list).append("'");
    const bool is_same_list = std::exchange(last_list_, item.group) == item.group;
    ledger_.leave(text, {.name = name_,
                         .is_examined = item.kind != Item::Kind::unchosen,
                         .continues = item.kind == Item::Kind::unread_part && is_same_list,
                         .stands_alone = true});
}

Ledger::Field Bookkeeper::field_at(std::size_t field) {
    if (field >= layout_.uses.size()) {
        name_ = std::to_string(field + 1);
        return {name_};
    }
    const FieldUse& use = layout_.uses[field];
    return {use.name, !use.is_defined, !use.has_other_grids};
}

}  // namespace sudokugen::detail
