#include "data_view.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "lodpress/base/internal/namespaces.hpp"
#include "sparql/answers.hpp"

namespace lodpress::shapes {

DataView::DataView(const rdf::Graph& data, const rdf::Graph& shapes, const Answers* answers)
    : data_{data},
      shapes_{shapes},
      answers_{answers},
      size_{static_cast<Node>(data.term_count())},
      type_{data.find(rdf::iri("rdf:type"_iri))},
      subclass_of_{data.find(rdf::iri("rdfs:subClassOf"_iri))},
      nodes_(shapes.term_count(), unknown) {}

rdf::Term DataView::outside_term(Node node) const {
    return node < first_made_node() ? shapes_.term(node - size_)
                                    : answers_->made_nodes[node - first_made_node()];
}

bool DataView::is_among(Node node, std::span<const rdf::Id> shapes_terms) const {
    const auto id = shapes_.find(term(node));
    return id && std::ranges::binary_search(shapes_terms, *id);
}

void DataView::index(Node predicate) {
    // One pass for each predicate saves memory, until the shapes turn out to ask for many.
    constexpr std::size_t most_passes = 32;
    is_all_indexed_ = by_predicate_.size() >= most_passes;
    Index found;
    std::vector<const rdf::Triple*>& wanted = found[predicate];
    wanted.reserve(32);
    for (const rdf::Triple& triple : data_.triples()) {
        if (triple.predicate == predicate) {
            wanted.push_back(&triple);
        } else if (is_all_indexed_ && !by_predicate_.contains(triple.predicate)) {
            found[triple.predicate].push_back(&triple);
        }
    }
    for (auto& [each, statements] : found) {
        std::ranges::sort(statements, {},
                          [](const rdf::Triple* triple) { return std::pair{triple->object, triple}; });
    }
    by_predicate_.merge(found);
}

std::span<const rdf::Triple* const> DataView::with(Node predicate) {
    if (!has(predicate)) return {};
    if (!is_all_indexed_ && !by_predicate_.contains(predicate)) index(predicate);
    return by_predicate_[predicate];
}

std::span<const rdf::Triple* const> DataView::with(Node predicate, Node object) {
    if (!has(object)) return {};
    const auto found = std::ranges::equal_range(with(predicate), object, {}, &rdf::Triple::object);
    return {found.begin(), found.end()};
}

std::span<const Node> DataView::subclasses(const Node& type) {
    if (!subclass_of_) return {&type, 1};
    std::vector<Node>& classes = subclasses_[type];
    if (classes.empty()) {
        std::set<Node> seen{type};
        classes.push_back(type);
        for (std::size_t next = 0; next < classes.size(); ++next) {
            for (const rdf::Triple* statement : with(*subclass_of_, classes[next])) {
                if (seen.insert(statement->subject).second) classes.push_back(statement->subject);
            }
        }
        std::ranges::sort(classes);
    }
    return classes;
}

bool DataView::is_instance(Node node, Node type) {
    if (!type_) return false;
    const auto classes = subclasses(type);
    return std::ranges::any_of(about(node, *type_), [&](const rdf::Triple& statement) {
        return std::ranges::binary_search(classes, statement.object);
    });
}

void DataView::add_instances(Node type, Values& instances) {
    if (!type_) return;
    for (const Node subclass : subclasses(type)) {
        for (const rdf::Triple* statement : with(*type_, subclass))
            instances.push_back({statement->subject, statement});
    }
}

}  // namespace lodpress::shapes
