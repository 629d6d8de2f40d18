#include "lodpress/catalog/internal/things.hpp"

#include <algorithm>
#include <array>

#include "lodpress/base/internal/hash.hpp"

#include "lodpress/vocab/internal/skos.hpp"

namespace lodpress::catalog {
namespace {

using Kind = Thing::Kind;

Kind kind_of_class(std::string_view type) {
    if (type == "skos:ConceptScheme"_iri) return Kind::scheme;
    if (type == "owl:Ontology"_iri) return Kind::ontology;
    if (type == "skos:Concept"_iri) return Kind::concept_;
    if (type == "skos:Collection"_iri || type == "skos:OrderedCollection"_iri) return Kind::collection;
    if (!type.starts_with("owl:"_iri) && !type.starts_with("rdfs:"_iri) && !type.starts_with("rdf:"_iri))
        return Kind::other;
    if (type.ends_with("Class") || type == "rdfs:Datatype"_iri) return Kind::class_;
    return type.ends_with("Property") ? Kind::property : Kind::other;
}

/// By its classes, or else by the properties whose domain says what it is.
Kind kind_of(const Resource& resource) {
    using Sign = std::pair<std::string_view, Kind>;
    constexpr auto signs = std::to_array<Sign>({{"skos:hasTopConcept"_iri, Kind::scheme},
                                                {"skos:broader"_iri, Kind::concept_},
                                                {"skos:narrower"_iri, Kind::concept_},
                                                {"skos:topConceptOf"_iri, Kind::concept_},
                                                {"skos:member"_iri, Kind::collection},
                                                {"skos:memberList"_iri, Kind::collection},
                                                {"rdfs:subClassOf"_iri, Kind::class_},
                                                {"rdfs:subPropertyOf"_iri, Kind::property},
                                                {"rdfs:domain"_iri, Kind::property},
                                                {"rdfs:range"_iri, Kind::property},
                                                {"skosxl:literalForm"_iri, Kind::label}});
    const std::vector<Resource> types = resource.values(term::type);
    Kind kind = Kind::other;
    for (const Resource& type : types) kind = std::min(kind, kind_of_class(type.text()));
    if (kind != Kind::other) return kind;
    for (const auto& [property, implied] : signs) {
        if (resource.value(property)) return implied;
    }
    const bool is_labelled = resource.value("skos:prefLabel"_iri) || resource.value("skosxl:prefLabel"_iri);
    return types.empty() && is_labelled ? Kind::concept_ : Kind::other;
}

void sort_by_label(std::vector<const Thing*>& things) {
    std::ranges::sort(things, {}, &Thing::rank);
    things.erase(std::ranges::unique(things).begin(), things.end());
}

std::vector<rdf::Triple> scheme_links(const rdf::Graph& graph) {
    std::vector<rdf::Triple> links = vocab::links_by(graph, term::in_scheme);
    std::ranges::copy(vocab::links_by(graph, "skos:topConceptOf"_iri, "skos:hasTopConcept"_iri),
                      std::back_inserter(links));
    return links;
}

void inherit_schemes(Thing& thing) {
    if (!thing.vocabularies.empty() || thing.kind != Thing::Kind::concept_) return;
    for (const Thing* above : thing.broader)
        std::ranges::copy(above->vocabularies, std::back_inserter(thing.vocabularies));
}

}  // namespace

Things::Things(const Catalog& catalog, const Graphs& graphs, const Settings& settings) {
    load(catalog, graphs);
    add_unsaid_schemes();
    sort(settings.presentation.language);
    link_hierarchy();
    find_parents();
    gather_members();
    place(catalog, settings.namespaces.base());
    add_records(catalog);
    for (Thing* thing : by_label_) {
        thing->place = thing->noun();
        if (thing->parent != nullptr) thing->place += " under " + thing->parent->name;
        thing->byline = thing->place;
        thing->seal();
    }
}

void Things::load(const Catalog& catalog, const Graphs& graphs) {
    rdf::GraphBuilder builder;
    for (const LedgerEntry& entry : catalog.entries()) {
        if (!entry.is_resource() || !entry.is_live()) continue;
        Thing& thing = things_.emplace_back();
        thing.entry = &entry;
        thing.iri = entry.key;
        thing.graph = &graph_;
        thing.id = builder.intern(rdf::iri(entry.key));
        graphs.describe(entry, builder);
        signature_ = combine(signature_, entry.stored_hash);
    }
    graph_ = builder.build();
    by_id_.resize(graph_.term_count());
    for (Thing& thing : things_) {
        thing.kind = kind_of(thing.resource());
        by_label_.push_back(by_id_[thing.id] = &thing);
        if (thing.kind != Kind::label) searchable_.push_back(&thing);
    }
    std::ranges::copy_if(graph_.triples(), std::back_inserter(incoming_), [&](const rdf::Triple& triple) {
        return by_id_[triple.subject] != nullptr && by_id_[triple.object] != nullptr;
    });
    std::ranges::stable_sort(incoming_, {}, &rdf::Triple::object);
}

void Things::add_unsaid_schemes() {
    for (const rdf::Triple& link : scheme_links(graph_)) {
        if (graph_.term(link.object).kind != rdf::Kind::iri || by_id_[link.subject] == nullptr) continue;
        Thing*& scheme = by_id_[link.object];
        if (scheme == nullptr) {
            scheme = by_label_.emplace_back(&unsaid_.emplace_back());
            scheme->iri = graph_.term(link.object).text;
            scheme->graph = &graph_;
            scheme->id = link.object;
        }
        if (scheme->kind == Kind::other) scheme->kind = Kind::scheme;
    }
}

void Things::sort(const std::string& language) {
    if (by_label_.empty()) return;
    for (Thing* thing : by_label_) {
        thing->label = thing->name = name_of(thing->resource(), language);
        thing->filing = without_leading_marks(thing->label);
    }
    const Collation collation{language};
    std::ranges::stable_sort(by_label_, [&](const Thing* a, const Thing* b) {
        return collation.compare(a->filing, b->filing) < 0;
    });
    for (std::size_t rank = 0; rank < by_label_.size(); ++rank) by_label_[rank]->rank = rank;
}

void Things::link_hierarchy() {
    const auto link = [&](std::string_view property, std::string_view inverse) {
        for (const rdf::Triple& triple : vocab::links_by(graph_, property, inverse)) {
            Thing* below = by_id_[triple.subject];
            Thing* above = by_id_[triple.object];
            if (below == nullptr || above == nullptr || below == above) continue;
            below->broader.push_back(above);
            above->narrower.push_back(below);
            for (Thing* end : {below, above}) {
                if (end->kind == Kind::other && !inverse.empty()) end->kind = Kind::concept_;
            }
        }
    };
    link("skos:broader"_iri, "skos:narrower"_iri);
    link("rdfs:subClassOf"_iri, "");
    link("rdfs:subPropertyOf"_iri, "");
    for (Thing* thing : by_label_) {
        sort_by_label(thing->broader);
        sort_by_label(thing->narrower);
    }
}

// Breadth first from the tops. What is left hangs from a cycle, of which one member then counts as a top.
void Things::find_parents() {
    std::vector<bool> is_placed(by_label_.size());
    std::vector<Thing*> queue;
    const auto descend = [&] {
        for (std::size_t next = 0; next < queue.size(); ++next) {
            const Thing* parent = queue[next];
            is_placed[parent->rank] = true;
            for (const Thing* child : parent->narrower) {
                if (is_placed[child->rank]) continue;
                is_placed[child->rank] = true;
                queue.push_back(by_label_[child->rank]);
                queue.back()->parent = parent;
                queue.back()->depth = parent->depth + 1;
            }
        }
        queue.clear();
    };
    std::ranges::copy_if(by_label_, std::back_inserter(queue),
                         [](const Thing* thing) { return thing->broader.empty(); });
    descend();
    std::vector<bool> is_climbed(by_label_.size());
    for (const Thing* thing : by_label_) {
        if (is_placed[thing->rank]) continue;
        for (; !is_climbed[thing->rank]; thing = thing->broader.front()) is_climbed[thing->rank] = true;
        queue.push_back(by_label_[thing->rank]);
        descend();
    }
}

Thing& Things::default_vocabulary(const Thing& thing, std::span<Thing* const> schemes,
                                  std::span<Thing* const> ontologies) {
    const bool is_skos = thing.kind == Kind::concept_ || thing.kind == Kind::collection;
    const std::span fitting = (is_skos && !schemes.empty()) || ontologies.empty() ? schemes : ontologies;
    if (fitting.size() == 1) return *fitting.front();
    Thing* nearest = nullptr;
    for (Thing* vocabulary : fitting) {
        if (thing.iri.starts_with(vocabulary->iri) &&
            (nearest == nullptr || vocabulary->iri.size() > nearest->iri.size()))
            nearest = vocabulary;
    }
    if (nearest != nullptr) return *nearest;
    if (unsaid_.empty() || !unsaid_.back().iri.empty()) {
        Thing& rest = unsaid_.emplace_back();
        rest.kind = Kind::scheme;
        rest.rank = by_label_.size();
        rest.label = fitting.empty() ? "Vocabulary" : "Other resources";
    }
    return unsaid_.back();
}

void Things::gather_members() {
    std::vector<rdf::Triple> links = scheme_links(graph_);
    std::ranges::copy(vocab::links_by(graph_, "rdfs:isDefinedBy"_iri), std::back_inserter(links));
    for (const rdf::Triple& link : links) {
        Thing* member = by_id_[link.subject];
        const Thing* vocabulary = by_id_[link.object];
        if (member != nullptr && vocabulary != nullptr && vocabulary->is_vocabulary())
            member->vocabularies.push_back(vocabulary);
    }
    std::vector<Thing*> schemes;
    std::vector<Thing*> ontologies;
    for (Thing* thing : by_label_) {
        if (!thing->is_vocabulary()) continue;
        vocabularies_.push_back(thing);
        if (thing->kind == Kind::scheme) schemes.push_back(thing);
        if (vocab::has_type(graph_, thing->id, "owl:Ontology"_iri)) ontologies.push_back(thing);
    }

    std::vector<Thing*> by_depth = by_label_;
    std::ranges::stable_sort(by_depth, {}, &Thing::depth);
    for (Thing* thing : by_depth) {
        inherit_schemes(*thing);
        if (thing->is_vocabulary() || thing->kind == Kind::label) {
            thing->vocabularies.clear();
        } else if (thing->vocabularies.empty()) {
            thing->vocabularies.push_back(&default_vocabulary(*thing, schemes, ontologies));
        }
        sort_by_label(thing->vocabularies);
    }
    if (!unsaid_.empty() && unsaid_.back().iri.empty())
        vocabularies_.push_back(by_label_.emplace_back(&unsaid_.back()));
    for (const Thing* thing : by_label_) {
        for (const Thing* vocabulary : thing->vocabularies)
            by_label_[vocabulary->rank]->members.push_back(thing);
    }
}

void Things::add_records(const Catalog& catalog) {
    if (things_.empty() || catalog.records().empty()) return;
    std::unordered_map<std::uint64_t, Thing*> by_hash(things_.size());
    for (Thing& thing : things_) by_hash.emplace(hash64(thing.iri), &thing);
    for (const Item* record : catalog.by_date()) {
        for (const std::uint64_t use : catalog.record_of(*record).entry->summary.uses) {
            const auto used = by_hash.find(use);
            if (used == by_hash.end()) continue;
            used->second->records.push_back(record);
            ++used->second->count;
        }
    }
}

const Thing* Things::find(std::string_view iri) const {
    const auto found = std::ranges::lower_bound(things_, iri, {}, &Thing::iri);
    return found != things_.end() && found->iri == iri ? &*found : nullptr;
}

std::span<const rdf::Triple> Things::links_to(const Thing& thing) const {
    return std::ranges::equal_range(incoming_, thing.id, {}, &rdf::Triple::object);
}

}  // namespace lodpress::catalog
