// The field in which a table or JSON states the variant of each record. A file has one variant.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "storage/import/layout/layout.hpp"
#include "storage/import/layout/sample.hpp"

namespace sudokugen::detail {

/// The first variant of ours that a record states, in any of the containers. Other programs give a field of
/// that name other meanings, so other words are passed over. With `is_ours`, they are an invalid-data error.
std::optional<Variant> find_stated_variant(Sample sample, std::span<const Container> containers,
                                           bool is_ours);

/// Its place among the fields with these names.
std::optional<std::size_t> find_variant_field(std::span<const std::string> names);

/// Once it is known whether the sample states a variant. If it does not, the field has some other meaning.
void settle_variant_field(bool is_stated, Layout& layout);

/// Adds a doubt if a row of a table that has lost its header seems to state a variant.
void question_unnamed_variant(const TextRecord& row, Layout& layout);

/// What is wrong with a record that has this in the field, in a file of that variant.
std::optional<std::string> find_other_variant(std::string_view field, Variant variant);

bool names_a_variant(std::string_view field);

}  // namespace sudokugen::detail
