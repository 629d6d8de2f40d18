#include "text/coordinates.hpp"
#include "values/description.hpp"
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

void add_place(Description& d, const Item& item, std::optional<Point> point) {
    d.turn_to(item);
    if (!point) point = read_point(d, item, item.part(Part::north), item.part(Part::west), Axis::west);
    if (item.text.empty() && !point) return;
    const auto [name, listed_authority] =
        d.preferred(item.text.empty() ? in_words(d, *point) : typed_value(item).text);
    const Ref node = point ? point_node(d, name, *point, Description::linking_layers(item))
                           : d.named_node(item, vocab::layout::places, name, terms::location);
    d.state(item, node, name);
    for (const std::string_view uris :
         {item.source->authority, item.part(Part::authority), listed_authority}) {
        d.link_authorities(item, node, terms::authority, uris);
    }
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
