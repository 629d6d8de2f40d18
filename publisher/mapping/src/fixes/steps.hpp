#pragma once

#include <optional>
#include <unordered_map>

#include "fixes/regex.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/mapping/internal/fixes.hpp"

namespace lodpress::mapping {

/// A place in Steps::columns.
using ColumnId = std::uint32_t;

/// A piece of a template: text, and then perhaps a column's value.
struct TemplatePiece {
    std::string text;
    std::optional<ColumnId> column;
    std::optional<std::string> lead;  ///< of `{lead|column}`, whose column may be empty
};

struct Step {
    struct Condition {
        ColumnId column;
        Regex pattern;
    };
    using Lookup = std::unordered_map<std::string, std::string, TextHash, std::equal_to<>>;

    Fix::Kind kind = Fix::Kind::replace;
    Location place;
    bool is_of_dialect = false;  ///< it is not counted, and a template uses up the values that it reads
    ColumnId column = 0;
    std::optional<Regex> pattern;
    std::string text;  ///< the replacement, or the separator
    std::shared_ptr<const Lookup> lookup;
    std::vector<TemplatePiece> pieces;
    std::vector<ColumnId> into;
    std::vector<Condition> only_if, unless;

    /// The columns whose text it puts into others, and those others.
    [[nodiscard]] std::vector<ColumnId> copied() const;
    [[nodiscard]] std::vector<ColumnId> filled() const;
};

/// Fixes as they run.
struct Steps {
    /// Throws an Error for a bad pattern, template or lookup.
    Step& add(const Fix& fix);

    std::vector<Step> steps;
    std::vector<std::string> columns;  ///< each name that the steps use

private:
    ColumnId id_of(std::string_view name);
    std::vector<TemplatePiece> parse_template(const Fix::Text& given);
    std::vector<Step::Condition> conditions(const std::vector<Fix::Condition>& given);
};

}  // namespace lodpress::mapping
