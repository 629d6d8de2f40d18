#include "profile/targets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress::vocab {
namespace {

std::string_view target_property(const SheetRow& row) {
    static const std::map<std::string, std::string_view> properties{{"", "sh:targetClass"},
                                                                    {"class", "sh:targetClass"},
                                                                    {"instance", "sh:targetNode"},
                                                                    {"node", "sh:targetNode"},
                                                                    {"subjectsof", "sh:targetSubjectsOf"},
                                                                    {"objectsof", "sh:targetObjectsOf"}};
    std::string key = match_key(row[Column::target_type]);
    std::erase(key, ' ');
    const auto found = properties.find(key);
    if (found == properties.end()) {
        row.fail(Column::target_type,
                 fmt::format("\"{}\" is none of class, instance, subjectsOf and objectsOf",
                             excerpt(row[Column::target_type])));
    }
    return found->second;
}

}  // namespace

std::vector<ShapeTarget> read_targets(const Sheet& sheet, TermReader& terms) {
    std::vector<ShapeTarget> targets;
    std::string shape;
    for (const SheetRow& row : sheet.rows) {
        if (!row[Column::shape_id].empty()) shape = row[Column::shape_id];
        std::string cell = row[Column::target];
        std::ranges::replace_if(
            cell, [](char c) { return c == ';' || c == ',' || c == '|' || is_space(c); }, ' ');
        for (const std::string_view term : split(cell, ' ')) {
            ShapeTarget target{shape, target_property(row), terms.read(row, Column::target, term)};
            if (std::ranges::find(targets, target) == targets.end()) targets.push_back(std::move(target));
        }
    }
    return targets;
}

}  // namespace lodpress::vocab
