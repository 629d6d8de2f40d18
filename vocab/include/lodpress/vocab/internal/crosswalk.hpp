#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "lodpress/vocab/internal/field.hpp"

// The crosswalks out: vocab/data/crosswalk.csv and resource-types.csv. docs/exports.md explains them.
namespace lodpress::vocab {

/// The columns of the crosswalk, in their order.
enum class Standard : std::uint8_t { marc, mods, oai_dc, edm, csv, ris, bibtex, schema, bibframe };
inline constexpr std::size_t standard_count = 9;

/// Where a standard puts the values of a field.
struct Target {
    std::string_view place;    ///< in that standard's notation; empty if it has none
    bool needs_label = false;  ///< the place is so general that the field's label goes with the value
};

struct Targets {
    std::array<Target, standard_count> all;

    [[nodiscard]] const Target& in(Standard standard) const {
        return all[static_cast<std::size_t>(standard)];
    }
};

/// For a field of any profile. Safe on any thread, and valid for as long as that thread runs.
const Targets& targets_of(const Field& field);

/// What each standard calls one kind of resource.
struct ResourceType {
    std::string leader;  ///< MARC's type of record and bibliographic level
    std::string mods, edm, ris, bibtex, schema, bibframe;
};

/// Whether a field's values may tell what kind of resource a record describes.
bool tells_type(const Field& field);
/// The most telling kind that those values name; one of no particular kind if they name none.
const ResourceType& resource_type(std::span<const std::string_view> words);

}  // namespace lodpress::vocab
