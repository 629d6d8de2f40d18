// DPLA's Metadata Application Profile. Any property may be a string, an object, or an array of either.
#include "json/dpla.hpp"

#include <algorithm>
#include <array>

#include "geometry.hpp"
#include "links.hpp"
#include "lodpress/base/internal/text.hpp"
#include "node_values.hpp"

namespace lodpress::records::json {
namespace {

/// The keys under which an object has its own text, best first.
constexpr std::array<std::string_view, 7> label_keys{"name",      "title",         "displayDate", "text",
                                                     "prefLabel", "providedLabel", "@value"};

/// What an aggregation says of the item. All else beside `sourceResource` is the portal's own.
constexpr std::array<std::string_view, 13> aggregation_keys{
    "id",           "@id",    "dataProvider",  "provider", "intermediateProvider",
    "isShownAt",    "object", "preview",       "hasView",  "mediaMaster",
    "iiifManifest", "rights", "rightsCategory"};

std::string take_uri(Node& object, NodeValues& values) {
    for (const std::string_view key : {"exactMatch", "@id"}) {
        if (starts_with_http(object.child_text(key))) return values.take(object.child(key));
    }
    return {};
}

/// A date is its span, which a program can rely on, and also its display form where that differs.
void read_span(Node& date, const std::string& path, NodeValues& values) {
    std::string span = values.take(date.child("begin"));
    std::string end = values.take(date.child("end"));
    if (span.size() > 6 && end.size() > 6 && span.ends_with("-01-01") && end.ends_with("-12-31")) {
        span.resize(span.size() - 6);
        end.resize(end.size() - 6);
    }
    if (end != span && !end.empty()) span.append("/").append(end);
    const std::string display = values.take(date.child("displayDate"));
    const bool is_day_of_span =
        display.starts_with(span) && display.find_first_not_of("0123456789-") == std::string::npos;
    if (span.empty() || is_day_of_span) span = display;
    values.add(date, path, span);
    if (display != span) values.add(date, path + ".displayDate", display);
}

void read_language(Node& language, const std::string& path, NodeValues& values) {
    std::string code = values.take(language.child("iso639_3"));
    if (code.empty()) code = values.take(language.child("iso_639_3"));
    const std::string name = values.take(language.child("name"));
    values.add(language, path, code.size() == 3 || name.empty() ? code : name);
}

void read_object(Node& object, const std::string& path, NodeValues& values) {
    const auto* key = std::ranges::find_if(
        label_keys, [&object](std::string_view k) { return !object.child_text(k).empty(); });
    const std::string uri = take_uri(object, values);
    if (key == label_keys.end()) {
        values.add(object, path + "@resource", uri);
        return;
    }
    const std::string scheme = values.take(object.child("scheme"));
    for (Node& label : object.children) {
        if (label.name != *key) continue;
        Value& value = values.add(object, path, values.take(&label));
        value.authority = values.keep(uri);
        if (!starts_with_http(scheme)) value.scheme = values.keep(scheme);
    }
    if (object.name == "rights") values.add(object, path, uri);
}

/// A place has its coordinates as a geometry. Its city, county and so on are each a detail.
void read_place(Node& place, const std::string& path, NodeValues& values) {
    std::vector<Value>& all = values.record().values;
    const std::size_t first_value = all.size();
    read_object(place, path, values);
    const auto area = area_in(place.child_text("coordinates"));
    if (!area) return;
    const bool is_named = all.size() > first_value && all[first_value].path == path;
    if (is_named) all[first_value].geometry = values.keep(area->wkt);
    values.take(place.child("coordinates"));
    Value& point = values.add(place, path + (is_named ? ".coordinates" : ".coordinates#area"), area->words);
    if (!is_named) point.geometry = values.keep(area->wkt);
}

void read_property(Node& property, const std::string& path, NodeValues& values) {
    const std::size_t first_value = values.record().values.size();
    if (property.children.empty()) {
        values.add(property, path, values.take(&property));
    } else if (property.name == "date" || property.name == "temporal") {
        read_span(property, path, values);
    } else if (property.name == "language") {
        read_language(property, path, values);
    } else if (property.name == "spatial") {
        read_place(property, path, values);
    } else {
        read_object(property, path, values);
    }
    for (Node& detail : property.children) {
        // `attrib` has the attributes of the XML element that a hub made the object from.
        const bool is_key = detail.name == "id" || detail.name == "attrib" || detail.name == "type" ||
                            detail.name.starts_with('@');
        if (is_key) values.add_rest(detail, Rest::technical, path);
        values.add(detail, path + "." + detail.name, values.take_all(detail, ", "));
    }
    for (Value& value : std::span{values.record().values}.subspan(first_value)) {
        if (!value.is_technical) value.field = value.path;
    }
}

std::string_view id_of(const Node& item) {
    if (const std::string_view id = item.child_text("id"); !id.empty()) return id;
    const std::string_view uri = item.child_text("@id");
    if (contains(uri, "dp.la/api/items/")) return uri.substr(uri.rfind('/') + 1);
    return item.child_text("_id");
}

}  // namespace

void describe_dpla_item(Node& item, Record& record) {
    record.id = record.keep(id_of(item));
    record.id_field = "DPLA id";
    NodeValues values{record};
    for (Node& node : item.children) {
        if (node.name == "sourceResource") {
            for (Node& property : node.children) {
                if (!property.name.starts_with('@'))
                    read_property(property, "sourceResource." + property.name, values);
            }
        } else if (std::ranges::find(aggregation_keys, node.name) != aggregation_keys.end()) {
            read_property(node, node.name, values);
        }
        values.add_technical(node, node.name);
    }
}

}  // namespace lodpress::records::json
