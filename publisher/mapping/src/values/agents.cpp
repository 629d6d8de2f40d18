#include <algorithm>
#include <unordered_set>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/mapping/internal/value_forms.hpp"
#include "lodpress/vocab/internal/urls.hpp"
#include "text/cleaning.hpp"
#include "values/description.hpp"
#include "values/terms.hpp"

namespace lodpress::mapping {
namespace {

using vocab::Relator;
using vocab::ValueKind;

std::string_view class_of(ValueKind kind, std::string_view vocabulary) {
    if (kind == ValueKind::person || vocabulary == "person") return terms::person;
    return kind == ValueKind::organization || vocabulary == "corporate_body" ? terms::organization
                                                                             : terms::agent;
}

std::optional<Relator> relator_for(std::string_view role) {
    if (auto relator = vocab::relator_named(role)) return relator;
    return std::ranges::all_of(role, is_lower) ? vocab::relator_coded(role) : std::nullopt;
}

}  // namespace

void Agents::add(const Item& item) {
    Description& d = description_;
    // Some systems write an author's ORCID after the name, as though it were another.
    if (last_.source == item.source && vocab::is_url(item.text) && contains(item.text, "//orcid.org/")) {
        return d.link_authorities(item, last_.node, terms::same_as, item.text);
    }

    TypedValue value = typed_value(item);
    // In MARC and MODS, words in brackets tell namesakes apart, and roles have their own place.
    const bool may_have_roles = d.work.record->packing != records::Packing::single;
    const std::vector<Relator> roles = may_have_roles ? take_roles(value.text) : std::vector<Relator>{};
    const auto [name, listed_authority] = d.preferred(value.text);
    const Ref agent =
        d.named_node(item, vocab::layout::agents, name, class_of(item.slot->kind, value.vocabulary));
    d.statements.add(agent, terms::name, rdf::literal(name), Description::linking_layers(item));
    d.state(item, agent, name);
    last_ = {item.source, agent};

    for (const std::string_view uris :
         {item.source->authority, item.part(Part::authority), listed_authority}) {
        d.link_authorities(item, agent, terms::authority, uris);
    }
    d.link_authorities(item, agent, terms::same_as, item.source->same_as);
    for (const Relator& role : roles) add_role(item, agent, role);
    if (item.slot->role) add_role(item, agent, *item.slot->role);
    if (const auto role = value.relator.empty() ? std::nullopt : vocab::relator_coded(value.relator))
        add_role(item, agent, *role);
    add_stated_roles(item, agent);
    if (item.slot->list != NameList::none && !item.slot->field->is_private)
        listed_.emplace_back(item.slot->list, agent, name, &item);
}

void Agents::add_role(const Item& item, Ref agent, const Relator& relator) {
    Statements& statements = description_.statements;
    statements.add(description_.resource, statements.joined({terms::relators, relator.code}), agent,
                   Description::linking_layers(item) & layer::dcterms);
    statements.add(description_.resource, terms::ct_role, rdf::literal(relator.term), layer::ct);
}

void Agents::add_stated_roles(const Item& item, Ref agent) {
    Description& d = description_;
    const LayerSet layers = Description::linking_layers(item);
    std::optional<Ref> attribution;
    const auto attribute = [&](std::string_view property, std::string_view text) {
        if (text.empty()) return;
        if (!attribution) {
            attribution = d.fragment("attribution");
            d.statements.add(d.resource, terms::qualified_attribution, *attribution, layers);
            d.statements.add(*attribution, terms::type, rdf::iri(terms::attribution), layers);
            d.statements.add(*attribution, terms::attributed_agent, agent, layers);
        }
        d.statements.add(*attribution, property, rdf::literal(text), layers);
    };

    for (const std::string_view roles :
         {item.part(Part::role), cleaned(item.source->roles, d.work.arena).text}) {
        for (const std::string_view role : split(roles, '\n')) {
            if (const auto relator = relator_for(role)) {
                add_role(item, agent, *relator);
            } else {
                attribute(d.plan.role, role);
                d.statements.add(d.resource, terms::ct_role, rdf::literal(role), layer::ct);
            }
        }
    }
    attribute(d.plan.affiliation, item.part(Part::affiliation));
    for (const std::string_view affiliation :
         split(cleaned(item.source->affiliation, d.work.arena).text, '\n')) {
        attribute(d.plan.affiliation, affiliation);
    }
}

void Agents::finish() {
    add_list(NameList::creators, terms::author_list, "#creators");
    add_list(NameList::contributors, terms::contributor_list, "#contributors");
}

void Agents::add_list(NameList list, std::string_view predicate, std::string_view fragment) {
    Statements& statements = description_.statements;
    std::optional<Ref> sequence;
    std::unordered_set<std::string_view, TextHash> seen;
    for (const auto& [its_list, agent, name, item] : listed_) {
        if (its_list != list || !seen.insert(name).second) continue;
        if (!sequence) {
            // The list itself belongs to no one name.
            statements.set_origin(0, false);
            sequence = statements.iri({description_.resource_iri, fragment});
            statements.add(description_.resource, predicate, *sequence, layer::dcterms);
            statements.add(*sequence, terms::type, rdf::iri(terms::seq), layer::dcterms);
        }
        description_.turn_to(*item);
        statements.add(*sequence, statements.joined({terms::rdf, "_", std::to_string(seen.size())}), agent,
                       layer::dcterms);
    }
}

}  // namespace lodpress::mapping
