#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/internal/iris.hpp"
#include "values/description.hpp"
#include "values/terms.hpp"

namespace lodpress::mapping {
namespace {

constexpr std::string_view no_scheme = "keywords";
constexpr std::string_view genres = "genre";

struct Scheme {
    std::string_view folder;
    std::string_view iri;  ///< empty unless it is a vocabulary's term
};

std::string folder_for(std::string_view name) {
    for (const vocab::KnownScheme& known : vocab::known_schemes()) {
        if (equal_ignoring_case(name, known.title)) return known.folder;
    }
    return vocab::scheme_folder(name);
}

// A value that is not in a scheme's list is not said to be in that scheme.
Scheme own_scheme(const Slot& slot, std::string_view label, std::string_view otherwise) {
    const bool is_listed = slot.picklist.empty() || std::ranges::count(slot.picklist, label) != 0;
    if (slot.field->scheme.empty() || !is_listed) return {otherwise, {}};
    return {slot.scheme_folder, slot.scheme};
}

Scheme scheme_of(Description& d, const Item& item, std::string_view label) {
    const Slot& slot = *item.slot;
    const std::string_view named =
        item.part(Part::thesaurus).empty() ? item.source->scheme : item.part(Part::thesaurus);
    if (named.empty() || !slot.scheme.empty() || slot.scheme_folder == genres)
        return own_scheme(slot, label, no_scheme);
    return {d.statements.keep(folder_for(named)), {}};
}

Ref concept_node(Description& d, const Item& item, std::string_view label, Scheme scheme) {
    Statements& statements = d.statements;
    const LayerSet layers = Description::linking_layers(item);
    const std::string_view folder = statements.joined({vocab::layout::subjects, scheme.folder});
    const Ref node = d.named_node(item, statements.joined({folder, "/"}), label, terms::skos_concept);
    for (const vocab::KnownScheme& known : vocab::known_schemes()) {
        if (!known.term.empty() && scheme.iri.empty() && scheme.folder == known.folder)
            scheme.iri = statements.keep(d.plan.namespaces.expand(known.term));
    }
    statements.add(node, terms::preferred_label, rdf::literal(label), layers);
    statements.add(
        node, terms::in_scheme,
        rdf::iri(scheme.iri.empty() ? statements.joined({d.plan.namespaces.base(), folder}) : scheme.iri),
        layers);
    d.link_authorities(item, node, terms::exact_match, item.source->authority);
    d.link_authorities(item, node, terms::exact_match, item.source->same_as);
    d.link_authorities(item, node, terms::exact_match, item.part(Part::authority));
    return node;
}

const std::string& suggestion(Description& d, const SchemeThesaurus& source, std::string_view label) {
    constexpr std::size_t most_remembered = 50'000;
    if (d.work.suggestions.size() > most_remembered) d.work.suggestions.clear();
    const auto [entry, is_new] =
        d.work.suggestions.try_emplace(fmt::format("{}\n{}", source.file_name, label));
    if (is_new) {
        const auto near = source.thesaurus.suggest(label);
        entry->second = near.empty() ? "choose a term that is"
                                     : fmt::format("the nearest terms are \"{}\"", join(near, "\", \""));
    }
    return entry->second;
}

// Free keywords are linked where a thesaurus happens to have them, and are not blamed where it does not.
void look_up(Description& d, const Item& item, Ref node, std::string_view label, std::string_view folder) {
    const SchemeThesaurus* lacking = nullptr;
    bool is_found = false;
    for (const SchemeThesaurus& source : d.plan.authorities->thesauri) {
        const bool is_subject = item.slot->field->dcterms == "dcterms:subject";
        const bool governs = source.scheme_folder.empty() ? is_subject : source.scheme_folder == folder;
        if (!governs && !(is_subject && folder == no_scheme)) continue;
        const auto entry = source.thesaurus.find(label);
        if (!entry && governs) lacking = &source;
        if (!entry) continue;
        is_found = true;
        d.statements.add(node, terms::exact_match, rdf::iri(entry->iri), Description::linking_layers(item));
        if (!entry->is_preferred) {
            d.warn(item, "non-preferred-term",
                   fmt::format("has a term that {} does not prefer; use \"{}\"", source.file_name,
                               entry->preferred));
        }
    }
    if (!is_found && lacking != nullptr) {
        d.warn(item, "unknown-term",
               fmt::format("has a term that is not in {}; {}", lacking->file_name,
                           suggestion(d, *lacking, label)));
    }
}

}  // namespace

void add_concept(Description& description, const Item& item, bool is_primary) {
    const auto [label, authority] = description.preferred(typed_value(item).text);
    const Scheme scheme = scheme_of(description, item, label);
    const Ref node = concept_node(description, item, label, scheme);
    description.link_authorities(item, node, terms::exact_match, authority);
    description.state(item, node, label);
    if (is_primary) {
        description.statements.add(description.resource, description.plan.primary_subject, node,
                                   Description::linking_layers(item) & layer::dcterms);
    }
    look_up(description, item, node, label, scheme.folder);
}

void add_type(Description& description, const Item& item) {
    const std::string_view text = typed_value(item).text;
    if (const auto type = vocab::dcmi_type(text)) {
        return description.state(item, description.statements.iri({terms::dcmi_types, *type}), *type);
    }
    const std::string_view label = description.preferred(text).first;
    const Ref node = concept_node(description, item, label, own_scheme(*item.slot, label, genres));
    description.state(item, node, label,
                      item.slot->field->ct == "ct:typeGenre" ? terms::ct_genre : item.slot->ct);
}

}  // namespace lodpress::mapping
