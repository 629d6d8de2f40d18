#include "xml/structured_value.hpp"

#include <algorithm>
#include <map>
#include <string>

#include "geometry.hpp"
#include "lodpress/base/internal/text.hpp"
#include "node_values.hpp"

namespace lodpress::records::xml {
namespace {

using Components = std::map<std::string_view, std::string_view>;

/// Empty unless the whole text is such components.
Components components_of(std::string_view text) {
    Components components;
    for (const std::string_view component : split(text, ';')) {
        const std::size_t equals = component.find('=');
        if (equals == std::string_view::npos) return {};
        components[trim(component.substr(0, equals))] = trim(component.substr(equals + 1));
    }
    return components;
}

bool has_only(const Components& components, std::initializer_list<std::string_view> names) {
    return std::ranges::all_of(
        components, [&](const auto& component) { return std::ranges::count(names, component.first) > 0; });
}

void read_period(Components parts, Value& value, Record& record) {
    std::string span{parts["start"]};
    if (parts["end"] != span) span.append("/").append(parts["end"]);
    // In another scheme, such as geological time, the ends are words.
    const std::string_view scheme = parts["scheme"];
    const bool is_dated =
        scheme.empty() || to_lower(scheme).starts_with("w3c") || to_lower(scheme).starts_with("iso");
    if (!is_dated) append_part(span, ", ", scheme);
    const std::string name{parts["name"]};
    value.text = record.keep(name.empty() || span.empty() ? name + span : name + " (" + span + ")");
    value.scheme = "Period";
}

void read_area(Components parts, Value& value, Record& record) {
    const auto area =
        parts.contains("north")
            ? area_within(parts["east"], parts["east"], parts["north"], parts["north"])
            : area_within(parts["westlimit"], parts["eastlimit"], parts["northlimit"], parts["southlimit"]);
    const bool is_in_degrees = (parts["units"].empty() || contains(parts["units"], "degrees")) &&
                               (parts["projection"].empty() || parts["projection"].starts_with("WGS"));
    if (!area || !is_in_degrees) return;
    value.text = parts["name"].empty() ? record.keep(area->words) : parts["name"];
    value.geometry = record.keep(area->wkt);
}

}  // namespace

void read_structured_value(Value& value, Record& record) {
    if (!contains(value.text.substr(0, 12), "=")) return;
    const Components parts = components_of(value.text);
    const bool is_period = parts.contains("start") || parts.contains("end") ||
                           (parts.contains("name") && value.scheme == "Period");
    if (is_period && has_only(parts, {"name", "start", "end", "scheme"}))
        return read_period(parts, value, record);
    if (has_only(parts, {"name", "east", "north", "westlimit", "eastlimit", "northlimit", "southlimit",
                         "units", "projection"}))
        read_area(parts, value, record);
}

}  // namespace lodpress::records::xml
