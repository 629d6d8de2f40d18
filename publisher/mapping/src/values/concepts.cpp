#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/internal/iris.hpp"
#include "values/description.hpp"
#include "values/nodes.hpp"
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

/// "Bridges--Design" from "Bridges--Design--Ohio"; empty if it has no subdivision.
std::string_view without_last_subdivision(std::string_view label) {
    const std::size_t dashes = label.rfind("--");
    if (dashes == std::string_view::npos) return {};
    const std::string_view rest = trim(label.substr(0, dashes));
    // In "19--" and "1920--1930" the hyphens are part of a date.
    const std::string_view after = trim(label.substr(dashes + 2));
    const bool is_date = after.empty() || (!rest.empty() && is_digit(rest.back()) && is_digits(after));
    return is_date || entities::comparison_key(rest).empty() ? "" : rest;
}

NodeHeading concept_heading(Description& d, const Item& item, std::string_view written, Scheme& scheme) {
    for (const vocab::KnownScheme& known : vocab::known_schemes()) {
        if (!known.term.empty() && scheme.iri.empty() && scheme.folder == known.folder)
            scheme.iri = d.statements.keep(d.plan.namespaces.expand(known.term));
    }
    if (scheme.iri.empty())
        scheme.iri = d.statements.joined({d.plan.namespaces.base(), vocab::layout::subjects, scheme.folder});
    return heading_of(d, item, Kind::subject,
                      d.statements.joined({vocab::layout::subjects, scheme.folder, "/"}), written);
}

Node concept_node(Description& d, const Item& item, const NodeHeading& heading, const Scheme& scheme) {
    // A value with more parts than this is no subject heading, and each part would cost a node.
    constexpr std::size_t deepest = 12;
    const LayerSet layers = Description::linking_layers(item);
    const Node node = add_node(d, item, heading, terms::skos_concept);
    d.statements.add(node.ref, terms::in_scheme, rdf::iri(scheme.iri), layers);
    for (const std::string_view uris :
         {item.source->authority, item.source->same_as, item.part(Part::authority)})
        d.link_authorities(item, node.ref, terms::exact_match, uris);

    Node narrower = node;
    std::string_view label = without_last_subdivision(heading.text);
    for (std::size_t depth = 0; !label.empty() && depth < deepest;
         ++depth, label = without_last_subdivision(label)) {
        NodeHeading above = bare_heading(d, Kind::subject, heading.folder, label);
        above.standing = entities::Standing::ancestor;
        const Node broader = add_node(d, item, above, terms::skos_concept);
        d.statements.add(broader.ref, terms::in_scheme, rdf::iri(scheme.iri), layers);
        if (broader.iri != narrower.iri) d.statements.add(narrower.ref, terms::broader, broader.ref, layers);
        narrower = broader;
    }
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

bool governs(const Item& item, const SchemeThesaurus& source, std::string_view folder) {
    return source.scheme_folder.empty() ? item.slot->field->dcterms == "dcterms:subject"
                                        : source.scheme_folder == folder;
}

bool consults(const Item& item, const SchemeThesaurus& source, std::string_view folder) {
    return governs(item, source, folder) ||
           (item.slot->field->dcterms == "dcterms:subject" && folder == no_scheme);
}

/// States the concept that `node` stands for, and all those above it: each as a subject of ours, so that it
/// has a page, and by the thesaurus's own IRI.
void add_ancestors(Description& d, const Item& item, const Node& node, const Thesaurus& thesaurus,
                   const Thesaurus::Entry& entry, std::string_view folder, const Scheme& scheme) {
    const LayerSet layers = Description::linking_layers(item);
    std::vector<std::pair<Thesaurus::Entry, Node>> concepts{{entry, node}};
    for (std::size_t next = 0; next < concepts.size(); ++next) {
        const auto [below, ours] = concepts[next];
        const Ref theirs = d.statements.term(rdf::iri(below.iri));
        const rdf::Term label = rdf::literal(below.preferred, below.language);
        d.statements.add(ours.ref, terms::exact_match, theirs, layers);
        if (ours.label == below.preferred) d.statements.add(ours.ref, terms::preferred_label, label, layers);
        d.statements.add(theirs, terms::type, rdf::iri(terms::skos_concept), layers);
        d.statements.add(theirs, terms::preferred_label, label, layers);
        for (const Thesaurus::Entry& above : thesaurus.broader(below)) {
            auto known =
                std::ranges::find(concepts, above.iri, [](const auto& each) { return each.first.iri; });
            if (known == concepts.end()) {
                NodeHeading heading = bare_heading(d, Kind::subject, folder, above.preferred);
                heading.standing = entities::Standing::ancestor;
                // Its IRI keeps it apart from another concept with the same label.
                if (!thesaurus.find(above.preferred)) add_ids(d, heading, above.iri);
                const Node added = add_node(d, item, heading, terms::skos_concept);
                d.statements.add(added.ref, terms::in_scheme, rdf::iri(scheme.iri), layers);
                known = concepts.emplace(concepts.end(), above, added);
            }
            d.statements.add(theirs, terms::broader, rdf::iri(above.iri), layers);
            if (known->second.iri != ours.iri)
                d.statements.add(ours.ref, terms::broader, known->second.ref, layers);
        }
    }
}

// Free keywords are linked where a thesaurus happens to have them, and are not blamed where it does not.
void look_up(Description& d, const Item& item, std::string_view label, std::string_view folder) {
    const SchemeThesaurus* lacking = nullptr;
    bool is_found = false;
    for (const SchemeThesaurus& source : d.plan.authorities->thesauri) {
        if (!consults(item, source, folder)) continue;
        const auto entry = source.thesaurus.find(label);
        if (!entry && governs(item, source, folder)) lacking = &source;
        if (!entry) continue;
        is_found = true;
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
    Description& d = description;
    const std::string_view written = heading_text(d, typed_value(item).text);
    if (state_without_node(d, item, Kind::subject, written)) return;
    const std::string_view label = bare_heading(d, Kind::subject, {}, written).text;
    Scheme scheme = scheme_of(d, item, label);
    NodeHeading heading = concept_heading(d, item, written, scheme);
    std::vector<std::pair<const Thesaurus*, Thesaurus::Entry>> entries;
    for (const SchemeThesaurus& source : d.plan.authorities->thesauri) {
        const auto entry =
            consults(item, source, scheme.folder) ? source.thesaurus.find(label) : std::nullopt;
        if (entry) entries.emplace_back(&source.thesaurus, *entry);
    }
    heading.is_in_thesaurus = !entries.empty();
    // A non-preferred term is the preferred one's subject, unless `--names` has chosen its form.
    const bool is_led_on =
        !entries.empty() && heading.standing != entities::Standing::chosen &&
        std::ranges::none_of(entries, [](const auto& each) { return each.second.is_preferred; });
    if (is_led_on) heading.text = entries.front().second.preferred;

    const Node node = concept_node(d, item, heading, scheme);
    for (const auto& [thesaurus, entry] : entries)
        add_ancestors(d, item, node, *thesaurus, entry, heading.folder, scheme);
    if (d.notes != nullptr) return;
    if (is_led_on)
        d.statements.add(node.ref, terms::alternative_label, rdf::literal(label),
                         Description::linking_layers(item));
    state_node(d, item, heading, node.ref, item.slot->ct);
    if (is_primary) {
        description.statements.add(description.resource, description.plan.primary_subject, node.ref,
                                   Description::linking_layers(item) & layer::dcterms);
    }
    look_up(description, item, label, scheme.folder);
}

void add_type(Description& description, const Item& item) {
    const std::string_view text = typed_value(item).text;
    if (const auto type = vocab::dcmi_type(text)) {
        return description.state(item, description.statements.iri({terms::dcmi_types, *type}), *type);
    }
    Description& d = description;
    const std::string_view written = heading_text(d, text);
    if (state_without_node(d, item, Kind::subject, written)) return;
    Scheme scheme = own_scheme(*item.slot, bare_heading(d, Kind::subject, {}, written).text, genres);
    const NodeHeading heading = concept_heading(d, item, written, scheme);
    state_node(d, item, heading, concept_node(d, item, heading, scheme).ref,
               item.slot->field->ct == "ct:typeGenre" ? terms::ct_genre : item.slot->ct);
}

}  // namespace lodpress::mapping
