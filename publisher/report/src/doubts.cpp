#include "lodpress/report/internal/doubts.hpp"

#include <array>
#include <set>

#include "lodpress/base/internal/output.hpp"
#include "lodpress/base/internal/table.hpp"

namespace lodpress::report {

void write_doubts(const std::filesystem::path& folder, std::span<const entities::Doubt> doubts) {
    using Row = std::array<std::string, 5>;
    constexpr std::array kinds{"agent", "subject", "place"};
    std::set<Row> rows;
    for (const entities::Doubt& doubt : doubts)
        rows.insert({doubt.label, doubt.label, doubt.uri, kinds.at(static_cast<std::size_t>(doubt.kind)),
                     doubt.heading});
    std::string sheet = "\xEF\xBB\xBF";  // by which Excel knows UTF-8
    append_csv_row(sheet, Row{"variant", "preferred", "authority", "kind", "heading in the file"},
                   Formulas::keep);
    for (const Row& row : rows) append_csv_row(sheet, row, Formulas::defuse);
    write_file(folder / "authorities.csv", sheet);
}

}  // namespace lodpress::report
