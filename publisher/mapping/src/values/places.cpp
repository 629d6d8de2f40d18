#include "lodpress/base/internal/text.hpp"
#include "text/coordinates.hpp"
#include "values/description.hpp"
#include "values/nodes.hpp"
#include "values/terms.hpp"

namespace lodpress::mapping {
namespace {

using vocab::ValueKind;

struct Point {
    std::string_view north;
    std::string_view east;
};

// Coordinates that make no point are kept as words, so that they can still be found.
std::optional<Point> read_point(Description& d, const Item& item, std::string_view north,
                                std::string_view other, Axis axis) {
    if (north.empty() && other.empty()) return std::nullopt;
    const auto latitude = read_degrees(north, Axis::north);
    const auto longitude = read_degrees(other, axis);
    if (latitude && longitude) return Point{d.statements.keep(*latitude), d.statements.keep(*longitude)};

    Item words = item;
    words.text = d.statements.joined({north, north.empty() || other.empty() ? "" : ", ", other});
    d.state_words(item, words.text, item.slot->ct);
    d.warn(words, "coordinates",
           "is kept as text, since it is not a pair of coordinates; give both, in degrees");
    return std::nullopt;
}

Ref point_node(Description& d, std::string_view label, const Point& point, LayerSet layers) {
    Statements& statements = d.statements;
    const Ref node = d.fragment("place");
    statements.add(node, terms::type, rdf::iri(terms::location), layers);
    statements.add(node, terms::label, rdf::literal(label), layers);
    statements.add(node, terms::latitude, rdf::typed(point.north, terms::decimal), layers);
    statements.add(node, terms::longitude, rdf::typed(point.east, terms::decimal), layers);
    statements.add(node, terms::as_wkt,
                   rdf::typed(statements.joined({"POINT(", point.east, " ", point.north, ")"}), terms::wkt),
                   layers);
    return node;
}

std::string_view in_words(Description& d, const Point& point) {
    return d.statements.joined({point.north, ", ", point.east});
}

std::optional<Point> point_in(std::string_view wkt) {
    if (!wkt.starts_with("POINT") || !wkt.ends_with(')')) return std::nullopt;
    wkt.remove_suffix(1);
    const auto numbers = split(wkt.substr(wkt.find('(') + 1), ' ');
    return numbers.size() == 2 ? std::optional{Point{numbers[1], numbers[0]}} : std::nullopt;
}

/// "50, -10 to 51, -9": two opposite corners.
std::string_view box_in_words(Description& d, std::string_view wkt) {
    const auto corners = split(wkt.substr(wkt.rfind('(') + 1), ',');
    if (corners.size() != 5) return wkt;
    const auto first = split(corners[0], ' ');
    const auto opposite = split(corners[2], ' ');
    return d.statements.joined(
        {first.back(), ", ", first.front(), " to ", opposite.back(), ", ", opposite.front()});
}

/// A place with coordinates is the record's own, since another of that name may lie elsewhere.
Ref own_place(Description& d, const Item& item, const NodeHeading& heading,
              const std::optional<Point>& point) {
    const LayerSet layers = Description::linking_layers(item);
    const Ref node = point ? point_node(d, heading.text, *point, layers) : d.fragment("place");
    if (!point) {
        d.statements.add(node, terms::type, rdf::iri(terms::location), layers);
        d.statements.add(node, terms::label, rdf::literal(heading.text), layers);
        d.statements.add(node, terms::as_wkt, rdf::typed(item.source->geometry, terms::wkt), layers);
    }
    if (const NamesSheet::Choice* choice = d.plan.authorities->names.find(Kind::place, heading.text))
        d.link_authorities(item, node, terms::authority, choice->authority);
    return node;
}

void add_place(Description& d, const Item& item, std::optional<Point> point) {
    if (d.notes != nullptr && item.slot->field->is_private) return;
    d.turn_to(item);
    if (!point) point = read_point(d, item, item.part(Part::north), item.part(Part::west), Axis::west);
    const std::string_view geometry = item.source->geometry;
    if (!point) point = point_in(geometry);
    if (item.text.empty() && !point && geometry.empty()) return;
    const bool is_own = point || !geometry.empty();
    if (is_own && d.notes != nullptr)
        return static_cast<void>(d.plan.authorities->names.find(Kind::place, item.text));

    std::string_view written = heading_text(d, typed_value(item).text);
    if (written.empty()) written = point ? in_words(d, *point) : box_in_words(d, geometry);
    if (!is_own && state_without_node(d, item, Kind::place, written)) return;
    const NodeHeading heading = heading_of(d, item, Kind::place, vocab::layout::places, written);
    const Ref node =
        is_own ? own_place(d, item, heading, point) : add_node(d, item, heading, terms::location).ref;
    state_node(d, item, heading, node, item.slot->ct);
    for (const std::string_view uris : {item.source->authority, item.part(Part::authority)})
        d.link_authorities(item, node, terms::authority, uris);
    d.link_authorities(item, node, terms::same_as, item.source->same_as);
}

void add_unnamed_point(Description& d, const Item& item, const Point& point) {
    const std::string_view label = in_words(d, point);
    d.statements.add(d.resource, terms::spatial, point_node(d, label, point, layer::dcterms), layer::dcterms);
    d.state_words(item, label, item.slot->ct);
}

std::vector<const Item*> items_of(const Description& d, ValueKind kind) {
    std::vector<const Item*> found;
    for (const Item& item : d.work.items) {
        if (item.slot->kind == kind) found.push_back(&item);
    }
    return found;
}

}  // namespace

void add_places(Description& description) {
    const auto places = items_of(description, ValueKind::place);
    const auto latitudes = items_of(description, ValueKind::latitude);
    const auto longitudes = items_of(description, ValueKind::longitude);
    const std::size_t pairs = std::max(latitudes.size(), longitudes.size());

    std::vector<std::optional<Point>> points(places.size());
    for (std::size_t i = 0; i < pairs; ++i) {
        // A point is as private as either of its halves.
        const bool is_by_longitude =
            i >= latitudes.size() || (i < longitudes.size() && longitudes[i]->slot->field->is_private);
        const Item& item = *(is_by_longitude ? longitudes : latitudes)[i];
        description.turn_to(item);
        const auto point = read_point(description, item, i < latitudes.size() ? latitudes[i]->text : "",
                                      i < longitudes.size() ? longitudes[i]->text : "", Axis::east);
        // With more or fewer names than points, which belongs to which is not known.
        const bool has_name =
            pairs == places.size() && places[i]->slot->field->is_private == item.slot->field->is_private;
        if (has_name) points[i] = point;
        if (!has_name && point) add_unnamed_point(description, item, *point);
    }
    for (std::size_t i = 0; i < places.size(); ++i) add_place(description, *places[i], points[i]);
}

}  // namespace lodpress::mapping
