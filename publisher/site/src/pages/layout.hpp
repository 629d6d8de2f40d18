#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lodpress/vocab/profile.hpp"

namespace lodpress::site {

/// Rows are shown in this order: by their CT term, then as the profile has their fields.
using RowPlace = std::pair<std::size_t, std::size_t>;
/// Before the fields of one of CT's twelve common terms.
RowPlace first_place_of(std::string_view common_term);

/// Which part of the page a row is in.
enum class RowKind : std::uint8_t {
    plain,
    rights,      ///< a statement or a licence
    access,      ///< beside those, though it does not say what may be done with the item
    cataloging,  ///< what only catalogers look for
};

/// How the values of one row of a record's page are found in its graph. Each value is stated in
/// several layers, and is shown by the first row that finds it.
struct RowRule {
    enum class Source : std::uint8_t {
        local,      ///< all values of `local`
        qualified,  ///< the values of `dcterms` that `ct` has too
        dcterms,    ///< the remaining values of `dcterms`
        ct_qualifier,
        ct_common,
    };

    Source source = Source::local;
    std::string label;
    std::string local;  ///< these three are IRIs, or empty
    std::string dcterms;
    std::string ct;
    std::string ct_prefix;      ///< what a catch-all's values start with
    bool is_of_record = false;  ///< the values are stated of the catalog record
    RowPlace place;
    RowKind kind = RowKind::plain;
};

/// The rules for a profile's public fields, the most specific first.
std::vector<RowRule> layout_of(const vocab::Profile& profile, const vocab::Namespaces& namespaces);

}  // namespace lodpress::site
