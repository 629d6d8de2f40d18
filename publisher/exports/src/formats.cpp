#include <fmt/core.h>

#include <algorithm>

#include "data.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/table.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/exports/internal/export.hpp"

namespace lodpress::exports {

const std::vector<std::string>& format_names() {
    static const std::vector<std::string> names{"marc", "marcxml", "mods", "oai_dc",
                                                "edm",  "csv",     "ris",  "bibtex"};
    return names;
}

std::optional<Format> format_named(std::string_view name) {
    const auto found = std::ranges::find(format_names(), name);
    if (found == format_names().end()) return std::nullopt;
    return static_cast<Format>(found - format_names().begin());
}

std::optional<Format> format_of(const std::filesystem::path& file) {
    std::string name = to_lower(file.filename().string());
    if (name.ends_with(".gz")) name.resize(name.size() - 3);
    const std::string table = "extensions.csv";
    for (const TableRow& row : parse_table(embedded_content(data_files(), table), table)) {
        for (const std::string_view extension : split(row.cells[0], ' ')) {
            if (row.number == 1 || !name.ends_with("." + std::string{extension})) continue;
            if (const auto format = format_named(row.cells[1])) return format;
            throw Error{Location{file.string()},
                        fmt::format(".{} names {}, which lodpress does not write. End the name in .ttl, "
                                    ".jsonld, .nt, .nq, .rdf, "
                                    ".mrc, .marcxml, .mods, .csv, .ris or .bib, or give --to",
                                    extension, row.cells.back())};
        }
    }
    return std::nullopt;
}

}  // namespace lodpress::exports
