#include "profile/sheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "lodpress/base/internal/table.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress::vocab {
namespace {

const std::vector<std::string>& column_names() {
    static const std::vector<std::string> names{"shapeID",
                                                "shapeLabel",
                                                "extends",
                                                "class",
                                                "target",
                                                "targetType",
                                                "propertyLabel",
                                                "propertyID",
                                                "namespace",
                                                "dcterms",
                                                "ct",
                                                "match",
                                                "kind",
                                                "scheme",
                                                "mandatory",
                                                "repeatable",
                                                "severity",
                                                "repeatSeverity",
                                                "valueSeverity",
                                                "group",
                                                "groupSeverity",
                                                "condition",
                                                "private",
                                                "valueNodeType",
                                                "valueDataType",
                                                "valueConstraint",
                                                "valueConstraintType",
                                                "valueShape",
                                                "parts",
                                                "rules",
                                                "source",
                                                "aliases",
                                                "note"};
    return names;
}

// For each column of the file, the one of ours that it is. DCTAP allows others, which we pass over.
std::vector<std::optional<std::size_t>> read_header(const TableRow& header, const std::string& file,
                                                    Sheet& sheet) {
    const auto& names = column_names();
    std::vector<std::optional<std::size_t>> columns;
    for (const std::string& cell : header.cells) {
        const auto found = std::ranges::find(names, match_key(cell), match_key);
        std::optional<std::size_t> column = static_cast<std::size_t>(found - names.begin());
        const bool is_second = std::ranges::find(columns, column) != columns.end();
        if (found == names.end() || is_second) column.reset();
        if (!column && !cell.empty()) {
            sheet.warnings.push_back(fmt::format("{}:{}: {}column \"{}\" is not read.{}", file, header.number,
                                                 is_second ? "the second " : "", excerpt(cell),
                                                 is_second ? "" : did_you_mean(cell, names)));
        }
        columns.push_back(column);
    }
    return columns;
}

bool is_same_field(const SheetRow& a, const SheetRow& change) {
    const Column key = change[Column::property_label].empty() ? Column::property_id : Column::property_label;
    if (change[key].empty()) return false;
    const auto spelt = [&](const SheetRow& row) {
        return match_key(row[key].starts_with("dct:") ? "dcterms" + row[key].substr(3) : row[key]);
    };
    return spelt(a) == spelt(change);
}

void lay_over(SheetRow& row, const SheetRow& change) {
    const SheetRow before = row;
    row.file = change.file;
    row.number = change.number;
    for (std::size_t i = 0; i < column_count; ++i) {
        if (!change.cells[i].empty()) row.cells[i] = change.cells[i] == "-" ? "" : change.cells[i];
    }
    row[Column::shape_id] = before[Column::shape_id];
    if (!row[Column::property_label].empty()) row[Column::property_label] = before[Column::property_label];
    for (const Column list : {Column::aliases, Column::source, Column::rules}) {
        const bool adds = !before[list].empty() && !change[list].empty() && change[list] != "-";
        if (adds) row[list] = before[list] + '|' + change[list];
    }

    // A rule that the change states is as strict as the change says, whatever it was before.
    const std::string& severity = change[Column::severity];
    const auto restate = [&](Column rule, Column its_severity) {
        if (change[rule].empty() || !change[its_severity].empty()) return;
        row[its_severity] = severity.empty() ? "violation" : severity;
    };
    restate(Column::mandatory, Column::severity);
    restate(Column::repeatable, Column::repeat_severity);
    restate(Column::constraint, Column::value_severity);
    if (!change[Column::mandatory].empty() && change[Column::condition].empty())
        row[Column::condition].clear();
}

}  // namespace

std::string SheetRow::remark(Column column, std::string_view message) const {
    return fmt::format("{}:{}: column \"{}\": {}", file, number,
                       column_names()[static_cast<std::size_t>(column)], message);
}

Sheet read_sheet(std::string_view text, const std::string& file) {
    const std::vector<TableRow> table = parse_table(text, file);
    if (table.empty()) throw Error{Location{file}, "the profile is empty"};
    Sheet sheet;
    const auto columns = read_header(table.front(), file, sheet);
    const auto has = [&](Column column) {
        return std::ranges::count(columns, static_cast<std::size_t>(column)) != 0;
    };
    if (!has(Column::property_id) && !has(Column::extends)) {
        throw Error{Location{file, table.front().number}, "a profile needs a column \"propertyID\""};
    }

    for (const TableRow& source : std::span{table}.subspan(1)) {
        SheetRow& row = sheet.rows.emplace_back(SheetRow{file, source.number, {}});
        for (std::size_t i = 0; i < source.cells.size(); ++i) {
            if (i >= columns.size() && !source.cells[i].empty()) {
                throw Error{
                    Location{file, source.number},
                    fmt::format("column {} holds \"{}\" but has no header", i + 1, excerpt(source.cells[i]))};
            }
            if (i < columns.size() && columns[i]) row.cells[*columns[i]] = source.cells[i];
        }
    }
    if (sheet.rows.empty()) throw Error{Location{file}, "the profile has no row below its header"};
    return sheet;
}

Sheet extended(Sheet base, const Sheet& changes) {
    const std::string& own_shape = changes.rows.front()[Column::shape_id];
    const std::string base_shape = base.rows.front()[Column::shape_id];
    const auto inherited = static_cast<std::ptrdiff_t>(base.rows.size());
    bool is_nested = false;
    for (SheetRow change : changes.rows) {
        std::string& shape = change[Column::shape_id];
        if (!shape.empty()) is_nested = shape != own_shape;
        if (!is_nested && !shape.empty()) shape = base_shape;
        const auto end = base.rows.begin() + inherited;
        const auto same =
            std::find_if(base.rows.begin(), end, [&](const auto& row) { return is_same_field(row, change); });
        if (!is_nested && same != end) {
            lay_over(*same, change);
        } else {
            base.rows.push_back(std::move(change));
        }
    }
    for (SheetRow& row : base.rows) row[Column::extends].clear();
    base.warnings = changes.warnings;
    return base;
}

std::string write_sheet(const Sheet& sheet) {
    std::vector<std::size_t> used;
    for (std::size_t i = 0; i < column_count; ++i) {
        if (std::ranges::any_of(sheet.rows, [i](const SheetRow& row) { return !row.cells[i].empty(); }))
            used.push_back(i);
    }
    std::string out;
    const auto append = [&](std::span<const std::string> all) {
        std::vector<std::string> cells;
        cells.reserve(used.size());
        for (const std::size_t i : used) cells.push_back(all[i]);
        append_csv_row(out, cells, Formulas::keep);
    };
    append(column_names());
    for (const SheetRow& row : sheet.rows) append(row.cells);
    return out;
}

}  // namespace lodpress::vocab
