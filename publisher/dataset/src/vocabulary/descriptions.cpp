#include "vocabulary/descriptions.hpp"

#include <algorithm>
#include <unordered_set>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/vocab/internal/addresses.hpp"
#include "lodpress/vocab/internal/skos.hpp"

namespace lodpress::dataset {

using rdf::Id, rdf::Triple;

Descriptions::Descriptions(const rdf::Graph& graph, const std::string& base)
    : graph_{graph}, subjects_{graph.subjects()}, hashes_(graph.term_count()), shares_(graph.term_count()) {
    std::erase_if(subjects_, [&](Id id) { return is_blank(id); });
    std::ranges::sort(subjects_, {}, [&](Id id) { return graph.term(id).text; });
    if (subjects_.empty()) return;
    hash_terms();
    adopt_orphans(base);
    for (const Id subject : subjects_) label_nodes(subject);
}

// With a stack of its own, since a list is as deep as it is long. In a cycle, the way back counts as 0.
void Descriptions::hash_terms() {
    std::vector<bool> is_entered(hashes_.size());
    for (Id id = 0; id < hashes_.size(); ++id) {
        const rdf::Term term = graph_.term(id);
        is_entered[id] = !is_blank(id);
        if (is_entered[id]) hashes_[id] = hash64(term.text, hash64(term.datatype, hash64(term.language)));
    }
    std::vector<std::pair<Id, bool>> stack;
    for (Id start = 0; start < hashes_.size(); ++start) {
        for (stack.assign(1, {start, false}); !stack.empty();) {
            const auto [id, has_parts_hashed] = stack.back();
            stack.pop_back();
            if (has_parts_hashed) {
                std::uint64_t sum = 1;
                for (const Triple& triple : graph_.about(id))
                    sum += hash64(graph_.term(triple.predicate).text, hashes_[triple.object]);
                hashes_[id] = sum;
            } else if (!is_entered[id]) {
                is_entered[id] = true;
                stack.emplace_back(id, true);
                for (const Triple& triple : graph_.about(id)) stack.emplace_back(triple.object, false);
            }
        }
    }
}

/// What it is about: the subject of the statement that it annotates, or else the first resource that it
/// names.
std::optional<Id> Descriptions::host_for(Id orphan) const {
    std::optional<std::pair<bool, std::string_view>> best;
    std::optional<Id> host;
    for (const Triple& triple : graph_.about(orphan)) {
        if (is_blank(triple.object) || graph_.about(triple.object).empty()) continue;
        const std::string_view property = graph_.term(triple.predicate).text;
        if (property == "rdf:type"_iri) continue;
        const std::pair rank{property != "owl:annotatedSource"_iri && property != "rdf:subject"_iri,
                             graph_.term(triple.object).text};
        if (best && *best <= rank) continue;
        best = rank;
        host = triple.object;
    }
    return host;
}

void Descriptions::adopt_orphans(const std::string& base) {
    std::vector<bool> is_reached(graph_.term_count());
    const auto reach = [&](Id start) {
        for (std::vector<Id> next{start}; !next.empty();) {
            const Id id = next.back();
            next.pop_back();
            is_reached[id] = true;
            for (const Triple& triple : graph_.about(id)) {
                if (is_blank(triple.object) && !is_reached[triple.object]) next.push_back(triple.object);
            }
        }
    };
    for (const Id subject : subjects_) reach(subject);
    std::vector<Id> orphans = graph_.subjects();
    std::erase_if(orphans, [&](Id id) { return is_reached[id]; });
    if (orphans.empty()) return;

    std::vector<bool> is_object(graph_.term_count());
    for (const Triple& triple : graph_.triples()) is_object[triple.object] = true;
    std::ranges::sort(orphans, {},
                      [&](Id id) { return std::pair<bool, std::uint64_t>{is_object[id], hashes_[id]}; });
    const Id home = std::ranges::max(subjects_, {}, [&](Id id) {
        return std::pair{vocab::address_of(graph_.term(id).text, base).has_value(),
                         vocab::has_type(graph_, id, "owl:Ontology"_iri) ||
                             vocab::has_type(graph_, id, "skos:ConceptScheme"_iri)};
    });
    for (const Id orphan : orphans) {
        if (is_reached[orphan]) continue;
        reach(orphan);
        orphans_[host_for(orphan).value_or(home)].push_back(orphan);
    }
}

std::vector<Triple> Descriptions::in_order(Id subject) const {
    const auto stated = graph_.about(subject);
    std::vector<Triple> triples{stated.begin(), stated.end()};
    std::ranges::sort(triples, {}, [&](const Triple& triple) {
        const std::string_view property = graph_.term(triple.predicate).text;
        const rdf::Term object = graph_.term(triple.object);
        return std::tuple{property != "rdf:type"_iri, property, object.language,
                          object.kind == rdf::Kind::blank ? "" : object.text, hashes_[triple.object]};
    });
    return triples;
}

std::vector<Id> Descriptions::start_of(Id subject) const {
    std::vector<Id> nodes{subject};
    if (const auto adopted = orphans_.find(subject); adopted != orphans_.end())
        nodes.insert(nodes.end(), adopted->second.begin(), adopted->second.end());
    return nodes;
}

// A label is unique in the whole graph, so that descriptions can be joined again in a dump.
void Descriptions::label_nodes(Id subject) {
    std::vector<Id> nodes = start_of(subject);
    std::size_t count = 0;
    const auto label = [&](Id id) {
        Node& node = nodes_[id] = {subject, "b"};
        append_hex(node.label, hash64(graph_.term(subject).text));
        node.label += 'n' + std::to_string(++count);
    };
    std::ranges::for_each(std::span{nodes}.subspan(1), label);
    for (std::size_t next = 0; next < nodes.size(); ++next) {
        const auto has_blank = [&](const Triple& triple) { return is_blank(triple.object); };
        if (std::ranges::none_of(graph_.about(nodes[next]), has_blank)) continue;
        for (const Triple& triple : in_order(nodes[next])) {
            if (!is_blank(triple.object)) continue;
            if (const auto known = nodes_.find(triple.object); known != nodes_.end()) {
                if (known->second.owner != subject) shares_[subject] = true;
                continue;
            }
            label(triple.object);
            nodes.push_back(triple.object);
        }
    }
}

std::optional<Id> Descriptions::owner_of(Id node) const {
    if (!is_blank(node)) return graph_.about(node).empty() ? std::nullopt : std::optional{node};
    const auto found = nodes_.find(node);
    return found == nodes_.end() ? std::nullopt : std::optional{found->second.owner};
}

rdf::Graph Descriptions::of(Id subject, bool is_share) const {
    const auto term = [&](Id id) { return is_blank(id) ? rdf::blank(nodes_.at(id).label) : graph_.term(id); };
    std::vector<Id> nodes = start_of(subject);
    std::unordered_set<Id> seen{nodes.begin(), nodes.end()};
    rdf::GraphBuilder builder;
    builder.intern(term(subject));
    for (std::size_t next = 0; next < nodes.size(); ++next) {
        for (const Triple& triple : in_order(nodes[next])) {
            const Id from = builder.intern(term(triple.subject));
            const Id property = builder.intern(term(triple.predicate));
            builder.add(from, property, builder.intern(term(triple.object)));
            const bool follows =
                is_blank(triple.object) && (!is_share || nodes_.at(triple.object).owner == subject);
            if (follows && seen.insert(triple.object).second) nodes.push_back(triple.object);
        }
    }
    return builder.build();
}

}  // namespace lodpress::dataset
