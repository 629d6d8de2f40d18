#include "codes/tables.hpp"

namespace lodpress::vocab {

std::span<const EmbeddedFile> data_files();

std::vector<TableRow> code_table(std::string_view name) {
    const std::string path = "codes/" + std::string{name};
    std::vector<TableRow> rows = parse_table(embedded_content(data_files(), path), path);
    for (TableRow& row : rows) row.cells.resize(rows.front().cells.size());
    rows.erase(rows.begin());
    return rows;
}

std::optional<std::string_view> after_address(std::string_view iri, std::string_view address) {
    for (const std::string_view scheme : {"http://", "https://"}) {
        if (iri.starts_with(scheme) && iri.substr(scheme.size()).starts_with(address)) {
            return iri.substr(scheme.size() + address.size());
        }
    }
    return std::nullopt;
}

}  // namespace lodpress::vocab
