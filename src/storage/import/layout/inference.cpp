// Takes a layout that is declared, or else tries each container. The sample grows until it has enough grids
// to go by.
#include "storage/import/layout/inference.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/os/extras.hpp"
#include "base/support/fail.hpp"
#include "core/model/shapes.hpp"
#include "storage/formats/cells/alphabet.hpp"
#include "storage/import/containers/json_check.hpp"
#include "storage/import/layout/declared.hpp"
#include "storage/import/layout/regions_field.hpp"
#include "storage/import/layout/survey.hpp"
#include "storage/import/layout/variant_field.hpp"
#include "sudokugen/rank.hpp"

namespace sudokugen::detail {
namespace {

constexpr std::size_t kFirstSample = 32 << 10;
constexpr std::size_t kSampleGrowth = 8;
/// A first sample with fewer grids may be mostly preface.
constexpr std::size_t kEnoughGrids = 16;
/// Past this size a sample costs too much to grow just for a second grid.
constexpr std::size_t kCostlySample = 1 << 20;
/// Bounds the work on deeply nested JSON.
constexpr unsigned kDeepestRecords = 6;

/// Gives the containers that a sample could be in.
using Candidates = std::function<std::vector<Container>(Sample)>;

Survey survey_with(const Container& container, Sample sample, std::span<const Notation> blanks,
                   const ReadOptions& options, const std::optional<OddBlank>& odd_blank = {}) {
    Survey survey(sample, container);
    survey.odd_blank = odd_blank;
    survey.variant = rules_for_guessing(options);
    const std::size_t in_regions = is_jigsaw(variant_in(options)) ? hide_regions_field(survey) : 0;
    std::int64_t broken = 0;
    for (TextRecord& record : survey.records) {
        broken += record.is_broken() ? std::ssize(record.text) : 0;
        if (odd_blank) odd_blank->respell(record);
    }
    // A cruder container would read both values, or either.
    const auto repeating = std::ranges::find(survey.records, true, &TextRecord::repeats_key);
    const auto has_grid = [](const TextRecord& record) {
        return !record.is_broken() && record.text.size() >= kLeastCells;
    };
    if (repeating != survey.records.end() && std::ranges::none_of(survey.records, has_grid))
        fail_data("line {}: the record repeats a key, so it is not clear which value counts",
                  repeating->line);
    choose_columns(find_columns(survey, blanks, options), survey, options);
    // A record that is no valid JSON will be reported, and must not hand the file to a cruder container.
    survey.score += std::clamp<std::int64_t>(survey.score, 0, broken) + static_cast<std::int64_t>(in_regions);
    return survey;
}

/// Where the survey has solutions and no puzzles, those may be there with a blank that no notation knows.
void try_odd_blank(Survey& survey, const Container& container, std::span<const Notation> blanks,
                   const ReadOptions& options) {
    const auto has_sound_puzzles = [](const Column& c) {
        return c.partial > 0 && c.records > c.damaged && !c.is_noise();
    };
    if (!options.blank.empty() || std::ranges::any_of(survey.columns, has_sound_puzzles)) return;
    const auto solutions = std::ranges::find_if(survey.columns, [](const Column& c) {
        return c.complete > 0 && c.place.is_whole && c.place.fields == 1 && !c.is_noise();
    });
    if (solutions == survey.columns.end()) return;
    for (const OddBlank& blank : find_odd_blanks(survey.records, solutions->place)) {
        Survey respelled = survey_with(container, survey.sample, blanks, options, blank);
        if (std::ranges::none_of(respelled.columns, has_sound_puzzles) || respelled.score <= survey.score)
            continue;
        survey = std::move(respelled);
        return;
    }
}

/// Whether flawless cells have all the numerals or, if they are many, seven eighths, which leaves room for an
/// index and not for a puzzle. Other containers could then not do better, and would take long to show it.
bool leaves_nothing_to_find(const Survey& survey) {
    constexpr std::size_t kManyCells = 4096;
    std::size_t ink = 0;
    for (const Column& column : survey.columns) ink += column.ink();
    if (!std::ranges::all_of(survey.columns, &Column::is_flawless) || std::cmp_less(survey.score, ink))
        return false;
    const CellParser parser(survey.columns[0].place.notation);
    const std::size_t all =
        std::ranges::count_if(survey.text, [&](char c) { return int{is_digit(c)} | int{parser.is_cell(c)}; });
    return ink >= (ink < kManyCells ? all : all - all / 8) &&
           is_most(survey.text.size(), survey.sample.text.size());
}

/// Whether the grids are values in valid JSON. Read as other text, its keys would pass for cells.
bool is_surely_json(const Survey& survey) {
    const Column& best = survey.columns[0];
    return survey.container.is_json() && best.place.is_whole && !best.is_noise() &&
           survey.first_record().kind != TextRecord::Kind::line &&
           std::ranges::none_of(survey.records, &TextRecord::is_broken);
}

/// Whether `survey` explains more than `best`, which knows more of the text's structure and so wins a tie.
bool beats(const Survey& survey, Survey& best) {
    const std::int64_t lead = survey.score - best.score;
    if (const unsigned side = survey.columns[0].side(); side != best.columns[0].side()) {
        // A row of a table is no damaged grid, if one of its fields is a sound one.
        if (best.fence_bonus > 0 && best.columns[0].records > 0 && survey.columns[0].records == 0)
            return false;
        if (std::abs(lead) <= kTie) best.rival_side = side;
        return lead > kTie;
    }
    // Where the sample ends in mid-record, one container may see a record more than another.
    const std::int64_t unseen =
        std::min<std::int64_t>(std::ssize(survey.text) - std::ssize(best.text), best.score);
    return lead > kTie + best.fence_bonus + std::max<std::int64_t>(unseen, 0);
}

/// Those that the text could be in. The ones that know most come first.
std::vector<Container> containers_for(Sample sample, bool is_table, bool needs_regions) {
    using enum Container::Kind;
    const std::string_view head = trimmed(sample.text.substr(0, kGlance), " \t\r\n");
    std::vector<Container> all;
    for (const char separator : {',', ';', '\t', '|'}) {
        if (head.find(separator) != kNone) all.push_back({table, separator});
    }
    // Elsewhere these only part cells, but a jigsaw's regions need a field of their own.
    for (const char separator : {' ', ':'}) {
        if (needs_regions && head.find(separator) != kNone) all.push_back({table, separator});
    }
    if (is_table) all.push_back({table});
    all.emplace_back().has_elements = head.starts_with('<') && head.find(kElementEnd) != kNone;
    int deepest = 0;
    for (int depth = 0; const char c : sample.text.substr(0, kCostlySample)) {
        depth = std::max(0, depth + is_one_of(c, "[{") - is_one_of(c, "]}"));
        deepest = std::max(deepest, depth);
    }
    if (deepest == 0) return all;
    const std::ptrdiff_t others = std::ssize(all);
    if (!starts_with_long_json_value(head)) all.push_back({json_lines});
    for (unsigned at = 0; at <= std::min<unsigned>(deepest, kDeepestRecords); ++at)
        all.push_back({json_document, 0, at});
    if (head.starts_with('[') || head.starts_with('{') || head.find("\n{\"") != kNone)
        std::rotate(all.begin(), all.begin() + others, all.end());
    return all;
}

std::optional<Survey> best_survey(Sample sample, const ReadOptions& options, const Candidates& candidates) {
    std::optional<Survey> best;
    const std::vector<Notation> blanks = blank_variants(sample.text, options);
    // Our header or keys declare the container, even where the cells are not spelled as we spell them.
    if (const std::optional<Container> own = find_own_container(sample.text)) {
        Survey survey = survey_with(*own, sample, blanks, options);
        try_odd_blank(survey, *own, blanks, options);
        const auto is_a_field = [](const Column& c) { return c.place.is_whole && c.place.is_one_field(); };
        if (!survey.columns.empty() && std::ranges::all_of(survey.columns, is_a_field)) return survey;
    }
    const std::vector<Container> containers = candidates(sample);
    const bool is_json = containers[0].is_json() && is_json_with_keys(sample.text, sample.is_whole);
    for (const Container& container : containers) {
        if (best && !container.is_json() && (is_json || is_surely_json(*best))) break;
        if (is_json && container.is_table()) continue;
        Survey survey = survey_with(container, sample, blanks, options);
        try_odd_blank(survey, container, blanks, options);
        if (survey.columns.empty()) continue;
        // Valid JSON is read as other text only where its lines are plainly grids.
        if (is_json && !container.is_json() && !survey.columns[0].is_flawless) continue;
        // A separator must stand beside the grids, and not only in a title.
        if (container.separator != 0 && survey.first_record().fields.size() == 1) continue;
        if (best && !beats(survey, *best)) continue;
        best = std::move(survey);
        if (&container != &containers.back() && leaves_nothing_to_find(*best)) break;
    }
    return best;
}

/// Any "1" is a grid of side 1, so those are looked for only among the words of our own formats.
std::optional<Survey> survey_of_side_1(Sample sample, ReadOptions options, const Candidates& candidates) {
    std::string our_words =
        fmt::format(" {} null {} {} ", kGridKey, to_string(Grade::easy), to_string(Variant::latin));
    for (const OwnColumn& column : own_columns()) our_words.append(column.name).append(" ");
    const std::string_view text = sample.text;
    for (auto at = text.begin(), end = at; (at = std::find_if(end, text.end(), is_letter)) != text.end();) {
        end = std::find_if_not(at, text.end(), is_letter);
        if (our_words.find(' ' + std::string(at, end) + ' ') == kNone) return std::nullopt;
    }
    if (options.shape || !is_side(1, variant_in(options)) ||
        text.find_first_of(options.puzzles ? "01." : "1") == kNone)
        return std::nullopt;
    options.shape = Shape::with_side(1, variant_in(options));
    std::optional<Survey> survey = best_survey(sample, options, candidates);
    if (!survey) return survey;
    const auto is_foreign = [](const std::string& key) { return std::ranges::any_of(key, is_digit); };
    if (std::ranges::any_of(survey->container.keys, is_foreign)) return std::nullopt;
    const std::string_view first = survey->first_record().field(survey->columns[0].place.field);
    if (trimmed(first, "[]| ").size() > 1) return std::nullopt;
    const auto has_number = [](const TextRecord& r) { return std::ranges::any_of(r.text, is_digit); };
    const std::size_t numbered = std::ranges::count_if(survey->records, has_number);
    return survey->columns[0].grids < numbered ? std::nullopt : std::move(survey);
}

/// Whether more of the file could still change the picture.
bool is_premature(const std::optional<Survey>& survey, std::size_t size) {
    if (!survey) return true;
    const std::size_t grids = survey->columns[0].grids;
    // A lone grid in an unfinished object may be a puzzle whose solution is still to come.
    const std::string_view text = survey->sample.text;
    if (grids < 2 && text.starts_with('{') && text.find('\n') == kNone) return true;
    // A list of rows in JSON may yet turn out to be part of a record.
    if (size >= kCostlySample) return grids == 0 && survey->container.is_json() && size < kLongRecord;
    return grids < (size == kFirstSample ? kEnoughGrids : 2);
}

/// The size of a sample that has the end of the line in which one of `size` ends.
std::size_t through_long_line(Input& input, std::size_t size, const ReadOptions& options) {
    const std::size_t start = os::find_last(input.peek_text(size), '\n') + 1;
    if (start > size / 2) return size;
    for (std::size_t seen = size;; seen = size, size += size / 4) {
        const std::string_view text = input.peek_text(size);
        if (const std::size_t end = text.find('\n', seen); end != kNone) return end + 1;
        if (text.size() < size) return size;
        require_plausible_length(text.substr(start), options.shape ? options.shape->side() : 0);
    }
}

constexpr std::string_view kPencilMarks =
    "this seems to be pencil marks, the candidates of each cell, and not grids or clues";

/// Nine places for each of 81 cells, in which each digit stands at its own place or not at all.
bool has_places_for_candidates(std::string_view text) {
    constexpr std::size_t kPlaces = 9 * 81;
    for (std::size_t at = 0, run = 0; at < text.size(); ++at) {
        run = is_one_of(text[at], ".0") || text[at] == "123456789"[run % 9] ? run + 1 : 0;
        if (run == kPlaces && text.substr(at + 1 - run, run).find("12") != kNone) return true;
    }
    return false;
}

/// 81 words in a row, each of rising digits, of which some have several.
bool has_words_of_candidates(std::string_view text) {
    constexpr std::size_t kCells = 81;
    std::size_t words = 0;
    std::size_t long_words = 0;
    for (auto at = text.begin(), end = at;
         (at = std::find_if(end, text.end(), is_alphanumeric)) != text.end();) {
        end = std::find_if_not(at, text.end(), is_alphanumeric);
        const bool rises =
            *at != '0' && is_decimal({at, end}) && std::adjacent_find(at, end, std::greater_equal()) == end;
        words = rises ? words + 1 : 0;
        long_words = rises ? long_words + (end - at > 1 ? 1 : 0) : 0;
        if (words == kCells && long_words >= kFewestMarks) return true;
    }
    return false;
}

/// Throws if the text is a well-known thing that is no grids: pencil marks, or a number.
void refuse_lookalikes(std::string_view text) {
    if (has_places_for_candidates(text)) fail_data(kPencilMarks);
    if (const std::optional<std::string_view> token = find_rounded_grid(text))
        fail_data("line {} has {}, which {}", std::count(text.data(), token->data(), '\n') + 1, *token,
                  kRounded);
}

void check_spelling(const ReadOptions& options) {
    check_symbols(options.alphabet, message("`ReadOptions::alphabet`"));
    const std::string& blank = options.blank;
    // A numeral that is no digit of these grids will do.
    const std::size_t numerals =
        options.shape ? std::min(options.shape->side(), kNumeralDigits) : kNumeralDigits;
    const std::string digits =
        options.alphabet.empty() ? std::string(kStandardSymbols.substr(0, numerals)) : options.alphabet;
    if (blank.size() > 1 ? !is_blank_word(blank) : blank.find_first_of(digits + '\n') != kNone) {
        fail_usage(
            "`ReadOptions::blank` must be one character that is no digit, or a short token such as -100 or "
            "null{}, not '{}'",
            options.shape ? "" : "; a number needs the size too", blank);
    }
}

std::size_t count_numerals(std::string_view text) {
    return std::ranges::count_if(text, [](char c) { return is_digit(c) && c != '0'; });
}

/// Whether the best reading has no sound grid, and leaves most of the digits over.
bool is_far_fetched(const Survey& survey) {
    std::size_t ink = 0;
    for (const Column& column : survey.columns) {
        if (column.grids > 0 && !column.is_noise()) return false;
        ink += column.ink();
    }
    // A header may have many digits, in names such as c1 to c81.
    const bool has_header = survey.container.is_table() && survey.columns[0].first_record > 0;
    return !is_most(ink, count_numerals(survey.text.substr(
                             has_header ? survey.first_record().text.data() - survey.text.data() : 0)));
}

/// For a shape of which the input has no grids.
Message advice_for(Shape given) {
    if (has_ranks(given)) return message("; if these are ranks, say so with `ReadOptions::format`");
    // People give the side of the grid for that of a box. Up to 5, they more likely mean what they say.
    constexpr unsigned kLargestUsualBox = 5;
    const unsigned side = given.box_rows();
    if (given.box_cols() != side || side <= kLargestUsualBox) return {};
    return message("; if the whole grid is {0}x{0}, give {0} with `Shape::with_side`", side);
}

/// Throws unless the guess can be trusted.
void require_grids(const std::optional<Survey>& survey, std::string_view head, const ReadOptions& options) {
    // The column that was asked for may be the one that is unreadable.
    if (!survey || survey->columns[0].is_noise() || is_far_fetched(*survey) ||
        (survey->columns.size() == 1 && survey->columns[0].has_puzzles() != options.puzzles))
        refuse_lookalikes(head);
    // The numbers of a larger grid can look the same, so this must not overrule a reading.
    const bool is_poor =
        !survey || is_far_fetched(*survey) || survey->columns[0].damaged > survey->columns[0].records;
    if (is_poor && has_words_of_candidates(head)) fail_data(kPencilMarks);
    if (!survey && options.shape)
        fail_data("no grids found with {0}, which have {1}x{1} cells{2}", describe_houses(*options.shape),
                  options.shape->side(), advice_for(*options.shape));
    if (!survey || is_far_fetched(*survey)) {
        if (!options.alphabet.empty())
            fail_data(
                "no grids found in the symbols {}; `ReadOptions::alphabet` must name those that the input "
                "has",
                options.alphabet);
        const bool has_digits = count_numerals(head) >= kLeastCells;
        fail_data(
            "no grids found{}If there are some, give their size with `ReadOptions::shape`, and their symbols "
            "with `ReadOptions::alphabet` or their format with `ReadOptions::format`",
            has_digits ? message(": {}. ", layout_is_not_understood()) : message(". "));
    }
    if (survey->rival_side != 0)
        fail_usage(
            "this reads equally well as grids of side {} and of side {}; choose with `ReadOptions::shape`",
            survey->columns[0].side(), survey->rival_side);
}

/// Takes over the variant that the sample states, if it does, and says whether it did.
bool learn_variant(Sample sample, const Candidates& candidates, ReadOptions& options) {
    // The field's name, less its first letter, is quick to look for in each usual case.
    if (sample.text.find("ariant") == kNone && sample.text.find("ARIANT") == kNone) return false;
    const std::optional<Container> own = find_own_container(sample.text);
    const std::optional<Variant> stated =
        find_stated_variant(sample, own ? std::vector{*own} : candidates(sample), own.has_value());
    if (!stated) return false;
    require_variant(options, *stated, "the file");
    options.variant = stated;
    return true;
}

/// Latin squares that are taken for classic grids may not be found at all, or at a wrong size. Throws if the
/// sample reads flawlessly as those, and so much better than as `classic` that its faults would only mislead.
void refuse_latin_squares(const std::optional<Survey>& classic, Sample sample, ReadOptions options,
                          const Candidates& candidates) {
    if (options.shape || options.variant || options.regions || (classic && classic->columns[0].is_flawless))
        return;
    // Grids that fill their field have the right size, and rows that repeat digits are not Latin either.
    if (const Column* const best = classic ? classic->columns.data() : nullptr;
        best != nullptr && best->place.is_whole && best->place.is_one_field() && best->fills_field &&
        best->repeats_in_rows > best->records)
        return;
    options.variant = Variant::latin;
    if (const std::optional<Inference> own = find_declared_layout(sample, options)) {
        const unsigned side = own->layout.main.notation.side;
        if (!is_side(side, Variant::classic)) refuse_prime_side(side);
    }
    const std::optional<Survey> latin = best_survey(sample, options, candidates);
    if (!latin || !latin->columns[0].is_flawless) return;
    const unsigned side = latin->columns[0].side();
    const bool is_found = classic && !is_far_fetched(*classic);
    // A sparse 4×4 puzzle may happen to be some tiny squares too.
    if (is_found && side < kLeastSide && classic->columns[0].repeats <= kTypo) return;
    if (is_found && (classic->columns[0].side() == side || classic->score >= latin->score)) return;
    if (!is_side(side, Variant::classic)) refuse_prime_side(side);
    fail_data("the grids repeat digits in their boxes{}", advice_for_side(side));
}

Sample peek_sample(Input& input, std::size_t size) {
    const std::string_view text = input.peek_text(size);
    if (text.substr(0, kGlance).find('\0') != kNone) fail_data("there is a zero byte, so this is not text");
    return {text, text.size() < size};
}

/// The size of a sample that has the first record whole, where our header or keys come before that.
std::size_t through_first_record(Input& input, const ReadOptions& options) {
    std::size_t size = kFirstSample;
    if (!find_own_container(input.peek_text(size))) return size;
    const std::size_t start =
        input.peek_text(size).starts_with('{') ? 0 : input.peek_text(size).find('\n') + 1;
    for (;; size *= kSampleGrowth) {
        const std::string_view text = input.peek_text(size);
        if (text.size() < size || text.find('\n', start) != kNone) return size;
        if (size >= kLongRecord) return through_long_line(input, size, options);
    }
}

Inference infer_among(Input& input, ReadOptions options, const Candidates& candidates, bool may_be_ours) {
    check_spelling(options);
    std::optional<Survey> survey;
    std::size_t size = may_be_ours ? through_first_record(input, options) : kFirstSample;
    Sample sample{};
    GuessingBudget budget;
    bool states_variant = false;
    for (bool is_last = size > kLongRecord;;) {
        sample = peek_sample(input, size);
        sample.budget = &budget;
        budget.allow_for(sample.text.size());
        states_variant = learn_variant(sample, candidates, options);
        refuse_drawn_regions(sample.text.substr(0, kGlance), options);
        if (std::optional<Inference> declared =
                may_be_ours ? find_declared_layout(sample, options) : std::nullopt) {
            declared->sample_size = size;
            settle_variant_field(states_variant, declared->layout);
            return std::move(*declared);
        }
        survey = best_survey(sample, options, candidates);
        if (!survey && size == kFirstSample) survey = survey_of_side_1(sample, options, candidates);
        // What was left untried might have been better than a reading with flaws.
        if (budget.is_spent() && !(survey && survey->columns[0].is_flawless))
            fail_data(
                "the layout is not understood, and there are too many ways to read it to try them all; give "
                "the "
                "grids' size with `ReadOptions::shape`, or save each in a field of its own");
        if (sample.is_whole || is_last || budget.is_spent() || !is_premature(survey, size)) break;
        is_last = size >= kLongRecord;
        size = is_last ? through_long_line(input, size, options) : kSampleGrowth * size;
    }
    refuse_latin_squares(survey, sample, options, candidates);
    require_grids(survey, sample.text.substr(0, kGlance), options);
    Layout layout = make_layout(survey.value(), options);
    settle_variant_field(states_variant, layout);
    if (may_be_ours && options.format)
        require_format(*options.format, survey->container, layout, survey->first_record());
    return {std::move(survey->container), std::move(layout), size};
}

}  // namespace

Inference infer_layout(Input& input, const ReadOptions& options, bool is_table) {
    const bool needs_regions = is_jigsaw(variant_in(options)) && !options.regions;
    return infer_among(
        input, options, [&](Sample sample) { return containers_for(sample, is_table, needs_regions); }, true);
}

Inference infer_table_layout(Input& input, const ReadOptions& options, const Container& table) {
    return infer_among(
        input, options, [&](Sample /*sample*/) { return std::vector{table}; }, false);
}

}  // namespace sudokugen::detail
