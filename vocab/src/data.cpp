#include "data.hpp"

#include "lodpress/base/internal/namespaces.hpp"

namespace lodpress::vocab {

std::vector<TableRow> data_rows(const std::string& name) {
    std::vector<TableRow> rows = parse_table(embedded_content(data_files(), name), name);
    for (TableRow& row : rows) row.cells.resize(rows.front().cells.size());
    rows.erase(rows.begin());
    return rows;
}

std::optional<std::string> well_known_namespace(std::string_view prefix) {
    for (const KnownNamespace& known : known_namespaces) {
        if (known.use == NamespaceUse::well_known && known.prefix == prefix) return std::string{known.iri};
    }
    return std::nullopt;
}

}  // namespace lodpress::vocab
