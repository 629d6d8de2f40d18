#include "data.hpp"

namespace lodpress::vocab {

std::vector<TableRow> data_rows(const std::string& name) {
    std::vector<TableRow> rows = parse_table(embedded_content(data_files(), name), name);
    for (TableRow& row : rows) row.cells.resize(rows.front().cells.size());
    rows.erase(rows.begin());
    return rows;
}

std::optional<std::string> well_known_namespace(std::string_view prefix) {
    static const std::vector<TableRow> rows = data_rows("prefixes/well-known.csv");
    for (const TableRow& row : rows) {
        if (row.cells[0] == prefix) return row.cells[1];
    }
    return std::nullopt;
}

}  // namespace lodpress::vocab
