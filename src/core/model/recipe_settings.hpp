// The table of the settings that decide grids and puzzles. Manifests, Parquet's footer, messages and Python
// all go by it, so none of them names a setting itself.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "sudokugen/message.hpp"
#include "sudokugen/puzzle.hpp"

namespace sudokugen::detail {

struct Settings {
    Recipe recipe{};
    Digging digging{};
};

/// A setting's value, apart from its C++ type.
struct SettingValue {
    enum class Kind {
        flag,  ///< `number` is 0 or 1.
        number,
        name,
        span,  ///< From `number` to `last`.
    };

    std::uint64_t number = 0;
    std::uint64_t last = 0;
    std::string name{};

    bool operator==(const SettingValue&) const = default;
};

// The versions of the manifest that a setting can have come with. A later one is written only where its
// setting is used, so that older releases can take part in every job that they understand.
inline constexpr unsigned kGridsManifest = 1;
inline constexpr unsigned kPuzzlesManifest = 2;

// The keys of the two settings that make up a shape.
inline constexpr std::string_view kBoxSetting = "box";
inline constexpr std::string_view kVariantSetting = "variant";

struct RecipeSetting {
    /// How to reach one member of Settings.
    struct Member {
        SettingValue::Kind kind;
        bool is_of_puzzles;
        /// Nothing for an optional member that is empty.
        std::optional<SettingValue> (*get)(const Settings&);
        /// Throws a usage error for a value that the member cannot have.
        void (*set)(Settings&, const SettingValue&);
    };

    /// In manifests and footers, and as Python's keyword.
    std::string_view key;
    /// In messages.
    Setting names;
    /// The version of the manifest that brought it.
    unsigned since;
    Member member;

    bool is_optional() const { return !member.get({}); }
    bool has_default_in(const Settings& settings) const { return member.get(settings) == member.get({}); }
};

/// In the order that manifests have them.
std::span<const RecipeSetting> recipe_settings();

/// Whether settings that were stored beside this stream version give the same grids here. A recipe of any
/// other version must not be used, not even of an older one: its seed would give other grids.
bool makes_stream(std::uint64_t version);

}  // namespace sudokugen::detail
