#include "foreign.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <vector>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/embedded.hpp"
#include "lodpress/base/internal/table.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/records/internal/rdf_refusal.hpp"

namespace lodpress::records {

std::span<const EmbeddedFile> data_files();

namespace {

struct Marker {
    Clue clue;
    std::string text;
    std::string also;
    Foreign format;
};

std::vector<Marker> read_markers() {
    constexpr std::array<std::string_view, 4> clues{"root", "element", "key", "text"};
    const std::string name = "foreign-formats.csv";
    std::vector<TableRow> rows = parse_table(embedded_content(data_files(), name), name);
    std::vector<Marker> markers;
    markers.reserve(rows.size());
    for (auto& [number, cells] : std::span{rows}.subspan(1)) {
        cells.resize(5);
        const auto* clue = std::ranges::find(clues, cells[0]);
        if (clue == clues.end()) throw Error{{name, number}, "the syntax is not root, element, key or text"};
        markers.push_back(
            {static_cast<Clue>(clue - clues.begin()), cells[1], cells[2], {cells[3], cells[4]}});
    }
    return markers;
}

template <typename Test>
const Foreign* find_format(Clue clue, Test matches) {
    static const std::vector<Marker> markers = read_markers();
    const auto found =
        std::ranges::find_if(markers, [&](const Marker& m) { return m.clue == clue && matches(m); });
    return found == markers.end() ? nullptr : &found->format;
}

}  // namespace

const Foreign* foreign_by_names(Clue clue, const Names& names) {
    return find_format(clue, [&names](const Marker& marker) {
        return names.contains(marker.text) && (marker.also.empty() || names.contains(marker.also));
    });
}

const Foreign* foreign_by_text(std::string_view start) {
    if (start.starts_with("\xEF\xBB\xBF")) start.remove_prefix(3);
    std::string_view line;
    // A sheet's first header may be "#" too, but no space follows that.
    while (!start.empty() &&
           (line.empty() || line == "#" || line.starts_with("# ") || line.starts_with("##"))) {
        const std::size_t end = std::min(start.find_first_of("\r\n"), start.size() - 1) + 1;
        line = trim(start.substr(0, end));
        start.remove_prefix(end);
    }
    return find_format(Clue::text, [lower = to_lower(line.substr(0, 500))](const Marker& marker) {
        return lower.starts_with(marker.text) && contains(lower, marker.also);
    });
}

void refuse_format(const std::string& file, const Foreign& format) {
    constexpr std::string_view usual = "export or harvest the records as Dublin Core, MODS, MARC or a sheet";
    const std::string message = fmt::format("this is {}, which lodpress does not read as records; {}",
                                            format.name, format.advice.empty() ? usual : format.advice);
    if (format.name.starts_with("RDF") || format.name.starts_with("JSON-LD"))
        throw RdfRefusal{Location{file}, message};
    throw Error{Location{file}, message};
}

}  // namespace lodpress::records
