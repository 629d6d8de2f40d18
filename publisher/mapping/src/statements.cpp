#include "statements.hpp"

#include <array>
#include <bit>
#include <limits>

namespace lodpress::mapping {
namespace {

LayerSet set_of(const Layers& layers) {
    return static_cast<LayerSet>(layer::every | (layers.local ? layer::local : 0) |
                                 (layers.dcterms ? layer::dcterms : 0) | (layers.ct ? layer::ct : 0) |
                                 (layers.ct_common ? layer::ct_common : 0) | (layers.dc ? layer::dc : 0) |
                                 (layers.schema ? layer::schema : 0) |
                                 (layers.bibframe ? layer::bibframe : 0));
}

/// A record uses few predicates many times, and each comes from one address, which is quicker to hash.
class Predicates {
public:
    rdf::Id intern(std::string_view iri, rdf::GraphBuilder& graph) {
        Known& known = known_[(std::bit_cast<std::uintptr_t>(iri.data()) >> 4U) % known_.size()];
        if (known.text != iri.data() || known.size != iri.size())
            known = {iri.data(), static_cast<std::uint32_t>(iri.size()), graph.intern(rdf::iri(iri))};
        return known.id;
    }

private:
    struct Known {
        const char* text = nullptr;
        std::uint32_t size = 0;
        rdf::Id id = 0;
    };
    std::array<Known, 127> known_;
};

}  // namespace

void Statements::clear() {
    arena_.clear();
    terms_.clear();
    statements_.clear();
    text_size_ = 0;
    has_private_ = false;
    set_origin(0, false);
}

void Statements::set_origin(std::uint32_t origin, bool is_private) {
    origin_ = origin;
    is_private_ = is_private;
}

void Statements::add(Ref subject, std::string_view predicate, Ref object, LayerSet layers) {
    if (predicate.empty() || layers == 0) return;
    statements_.push_back({predicate, subject, object, origin_, layers, is_private_});
    has_private_ = has_private_ || is_private_;
}

rdf::Graph Statements::build(const Layers& layers, bool with_private) const {
    constexpr rdf::Id unknown = std::numeric_limits<rdf::Id>::max();
    constexpr std::size_t room_for_predicates = 4096;
    rdf::GraphBuilder graph;
    graph.reserve(statements_.size(), text_size_ + room_for_predicates);
    std::vector<rdf::Id> ids(terms_.size(), unknown);
    const auto id_of = [&](Ref ref) {
        return ids[ref] != unknown ? ids[ref] : ids[ref] = graph.intern(terms_[ref]);
    };

    Predicates predicates;

    // Layer by layer, since a graph lists properties in the order of their first mention.
    const unsigned wanted = set_of(layers);
    for (unsigned current = layer::every; current <= wanted; current <<= 1U) {
        const unsigned so_far = wanted & (2 * current - 1);
        for (const Statement& statement : statements_) {
            if ((statement.layers & so_far) != current || (statement.is_private && !with_private)) continue;
            const rdf::Id subject = id_of(statement.subject);
            const rdf::Id predicate = predicates.intern(statement.predicate, graph);
            graph.add(subject, predicate, id_of(statement.object), statement.origin);
        }
    }
    return graph.build();
}

}  // namespace lodpress::mapping
