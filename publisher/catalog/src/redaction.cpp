#include "redaction.hpp"

#include <algorithm>
#include <set>

#include "lodpress/catalog/internal/resource.hpp"

namespace lodpress::catalog {
namespace {

/// Tells the statements that some values caused.
class Culprits {
public:
    Culprits(const rdf::Graph& graph, std::span<const PublicValue> values,
             const vocab::Namespaces& namespaces)
        : record_{graph} {
        for (const PublicValue& value : values) {
            if (value.origin != 0) {
                origins_.insert(value.origin);
                continue;
            }
            // A value of format 1 has no origin, so whatever says the same goes.
            texts_.insert(value.text);
            for (const std::string* term : {&value.field->local, &value.field->ct}) {
                if (!term->empty()) properties_.emplace(namespaces.expand(*term), value.text);
            }
            if (!value.field->dcterms.empty())
                properties_.emplace(namespaces.expand(value.field->dcterms), "");
            if (!value.date.empty()) {
                for (const char* term : {"lp:yearStart", "lp:yearEnd"})
                    properties_.emplace(namespaces.expand(term), "");
            }
        }
    }

    [[nodiscard]] bool include(const rdf::Triple& triple) const {
        const std::string_view property = record_.at(triple.predicate).text();
        // Another value may name the same node, and if none does the node goes as a whole.
        const bool is_shared = !is_part_of(record_.at(triple.subject).text(), record_.text());
        if (is_shared && (property == term::type || property == term::label)) return false;
        if (origins_.contains(triple.origin)) return true;
        if (texts_.empty() || is_shared) return false;
        const std::string_view words = record_.at(triple.object).name();
        return texts_.contains(words) || std::ranges::any_of(properties_, [&](const auto& stated) {
                   const bool has_lead = property.starts_with(term::ct) && !stated.second.empty() &&
                                         words.ends_with(stated.second);
                   return has_lead || (property == stated.first && words.ends_with(stated.second));
               });
    }

private:
    Resource record_;
    std::set<std::uint32_t> origins_;
    std::set<std::string_view> texts_;
    std::set<std::pair<std::string, std::string_view>> properties_;  // and how their object ends
};

}  // namespace

rdf::Graph without_values(const rdf::Graph& graph, std::span<const PublicValue> values,
                          const vocab::Namespaces& namespaces) {
    const Culprits culprits{graph, values, namespaces};
    const Resource record{graph};
    const auto stays = [&](const rdf::Triple& triple) {
        const std::string_view property = record.at(triple.predicate).text();
        if (property != term::author_list && property != term::contributor_list)
            return !culprits.include(triple);
        return std::ranges::any_of(graph.about(triple.object), [&](const rdf::Triple& member) {
            return record.at(member.predicate).text() != term::type && !culprits.include(member);
        });
    };
    std::vector<bool> is_reached(graph.term_count());
    std::vector<rdf::Id> waiting;
    const auto reach = [&](rdf::Id id) {
        if (!is_reached[id]) waiting.push_back(id);
        is_reached[id] = true;
    };
    reach(record.id());
    if (const auto about = record.catalog_record()) reach(about->id());
    while (!waiting.empty()) {
        const rdf::Id subject = waiting.back();
        waiting.pop_back();
        for (const rdf::Triple& triple : graph.about(subject)) {
            if (stays(triple)) reach(triple.object);
        }
    }
    rdf::GraphBuilder rest;
    rest.intern(record.term());
    for (const rdf::Triple& triple : graph.triples()) {
        if (is_reached[triple.subject] && stays(triple))
            rest.add(graph.term(triple.subject), graph.term(triple.predicate), graph.term(triple.object),
                     triple.origin);
    }
    return rest.build();
}

}  // namespace lodpress::catalog
