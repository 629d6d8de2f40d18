#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/base/error.hpp"

// A profile's table as cells, before they mean anything.
namespace lodpress::vocab {

enum class Column : std::uint8_t {
    shape_id,
    shape_label,
    extends,
    resource_class,
    target,
    target_type,
    property_label,
    property_id,
    namespace_iri,
    dcterms,
    ct,
    match,
    kind,
    scheme,
    mandatory,
    repeatable,
    severity,
    repeat_severity,
    value_severity,
    group,
    group_severity,
    condition,
    is_private,
    node_type,
    datatype,
    constraint,
    constraint_type,
    value_shape,
    parts,
    rules,
    source,
    aliases,
    note,
};
inline constexpr std::size_t column_count = static_cast<std::size_t>(Column::note) + 1;

struct SheetRow {
    std::string file;
    std::uint32_t number = 0;
    std::array<std::string, column_count> cells;

    std::string& operator[](Column column) { return cells[static_cast<std::size_t>(column)]; }
    const std::string& operator[](Column column) const { return cells[static_cast<std::size_t>(column)]; }

    /// `file:row: column "name": message`
    [[nodiscard]] std::string remark(Column column, std::string_view message) const;
    [[noreturn]] void fail(Column column, std::string_view message) const {
        throw Error{remark(column, message)};
    }
};

struct Sheet {
    std::vector<SheetRow> rows;
    std::vector<std::string> warnings;
};

Sheet read_sheet(std::string_view text, const std::string& file);
/// `base` with the rows of `changes` added, or laid over those for the same field.
Sheet extended(Sheet base, const Sheet& changes);
/// As CSV, with the columns that are in use.
std::string write_sheet(const Sheet& sheet);

}  // namespace lodpress::vocab
