#include <algorithm>
#include <unordered_set>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/mapping/internal/value_forms.hpp"
#include "lodpress/vocab/internal/urls.hpp"
#include "text/cleaning.hpp"
#include "values/description.hpp"
#include "values/imprints.hpp"
#include "values/nodes.hpp"
#include "values/terms.hpp"

namespace lodpress::mapping {
namespace {

using vocab::Relator;
using vocab::ValueKind;

bool is_family(const Item& item, const TypedValue& value) {
    return item.source->is_family || value.vocabulary == "family" || value.text.ends_with(" family") ||
           contains(value.text, "(Family");
}

std::string_view class_of(const Item& item, const TypedValue& value) {
    if (is_family(item, value)) return terms::agent;
    if (item.slot->kind == ValueKind::person || value.vocabulary == "person") return terms::person;
    return item.slot->kind == ValueKind::organization || value.vocabulary == "corporate_body"
               ? terms::organization
               : terms::agent;
}

// Some systems write an author's ORCID after the name, as though it were another.
bool is_orcid_of(const Item& item, const Item& name) {
    return item.source == name.source && vocab::is_url(item.text) && contains(item.text, "//orcid.org/");
}

struct Name {
    NodeHeading heading;
    std::string_view type;
    std::vector<Relator> roles;
    std::string_view relator;
};

Name name_in(Description& d, const Item& item) {
    TypedValue value = typed_value(item);
    value.text = heading_text(d, value.text);
    Name name{.relator = value.relator};
    // In MARC and MODS, words in brackets tell namesakes apart, and roles have their own place.
    if (d.work.record->packing != records::Packing::single) name.roles = take_roles(value.text);
    name.type = class_of(item, value);
    name.heading = heading_of(d, item, Kind::agent, vocab::layout::agents, value.text);
    name.heading.is_person = name.type == terms::person;
    name.heading.is_body =
        name.type == terms::organization || item.slot->kind == ValueKind::meeting || is_imprint(item);
    if (&item != &d.work.items.back() && is_orcid_of(*(&item + 1), item))
        add_ids(d, name.heading, (&item + 1)->text);
    return name;
}

void add_superiors(Description& d, const Item& item, Node unit) {
    for (const std::string_view line : split(cleaned(item.source->superior, d.work.arena).text, '\n')) {
        NodeHeading heading = bare_heading(d, Kind::agent, vocab::layout::agents, heading_text(d, line));
        heading.standing = entities::Standing::ancestor;
        heading.is_body = true;
        const Node parent = add_node(d, item, heading, terms::organization);
        if (parent.iri != unit.iri)
            d.statements.add(unit.ref, terms::part_of_body, parent.ref, Description::linking_layers(item));
        unit = parent;
    }
}

/// An imprint gets the body's own node, if the record has a heading for that.
Node add_name(Description& d, const Item& item, Name& name) {
    if (!is_imprint(item)) return add_node(d, item, name.heading, name.type);
    const bool is_free = name.heading.ids.empty() && name.heading.standing != entities::Standing::chosen;
    const Item* body = is_free ? body_behind(d, name.heading.written) : nullptr;
    if (body == nullptr) {
        if (is_free) name.heading.standing = entities::Standing::imprint;
        return add_node(d, item, name.heading, name.type);
    }
    Name known = name_in(d, *body);
    known.heading.written = name.heading.written;
    const Node node = add_node(d, item, known.heading, known.type);
    if (node.label != name.heading.written)
        d.statements.add(node.ref, terms::alternative_label, rdf::literal(name.heading.written),
                         Description::linking_layers(item));
    return node;
}

std::optional<Relator> relator_for(std::string_view role) {
    if (auto relator = vocab::relator_named(role)) return relator;
    return std::ranges::all_of(role, is_lower) ? vocab::relator_coded(role) : std::nullopt;
}

}  // namespace

void Agents::add(const Item& item) {
    Description& d = description_;
    if (last_.item != nullptr && is_orcid_of(item, *last_.item))
        return d.link_authorities(item, last_.node, terms::same_as, item.text);
    Name name = name_in(d, item);
    const bool is_link = vocab::is_url(name.heading.written);
    if (!is_link && state_without_node(d, item, Kind::agent, name.heading.written)) return;
    const Node node =
        is_link ? linked_node(d, item, Kind::agent, name.heading.written) : add_name(d, item, name);
    const Ref agent = node.ref;
    last_ = {&item, agent};
    if (!item.source->superior.empty()) add_superiors(d, item, node);
    if (d.notes != nullptr) return;
    state_node(d, item, name.heading, agent, item.slot->ct);

    for (const std::string_view uris : {item.source->authority, item.part(Part::authority)})
        d.link_authorities(item, agent, terms::authority, uris);
    d.link_authorities(item, agent, terms::same_as, item.source->same_as);
    add_roles(item, agent, name.roles, name.relator);
    if (item.slot->list != NameList::none && !item.slot->field->is_private)
        listed_.emplace_back(item.slot->list, agent, node.iri, &item);
}

void Agents::add_roles(const Item& item, Ref agent, std::span<const Relator> roles, std::string_view code) {
    for (const Relator& role : roles) add_role(item, agent, role);
    if (item.slot->role) add_role(item, agent, *item.slot->role);
    if (const auto role = code.empty() ? std::nullopt : vocab::relator_coded(code))
        add_role(item, agent, *role);
    add_stated_roles(item, agent);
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
    for (const auto& [its_list, agent, iri, item] : listed_) {
        if (its_list != list || !seen.insert(iri).second) continue;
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
