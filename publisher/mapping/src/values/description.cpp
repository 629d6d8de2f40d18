#include "values/description.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/internal/iris.hpp"
#include "lodpress/vocab/internal/urls.hpp"
#include "text/cleaning.hpp"
#include "values/terms.hpp"

namespace lodpress::mapping {

Description::Description(Draft& of)
    : draft{of},
      work{of.work()},
      plan{*work.plan},
      statements{work.statements},
      notes{work.notes},
      resource_iri{statements.joined({plan.namespaces.base(), vocab::layout::records, draft.key})},
      resource{statements.term(rdf::iri(resource_iri))},
      catalog_record{statements.iri({resource_iri, vocab::layout::record_fragment})} {
    for (const std::string& type : plan.classes)
        statements.add(resource, terms::type, rdf::iri(type), layer::every);
    statements.add(catalog_record, terms::type, rdf::iri(terms::catalog_record), layer::every);
    statements.add(catalog_record, terms::primary_topic, resource, layer::every);
}

void Description::turn_to(const Item& item) {
    statements.set_origin(work.origin_of(item), item.slot->field->is_private);
}

void Description::state(const Item& item, Ref value, std::string_view words, std::string_view ct) {
    const Ref subject = item.slot->field->is_about_record() ? catalog_record : resource;
    statements.add(subject, item.slot->local, value, layer::local);
    statements.add(subject, item.slot->dcterms, value, layer::dcterms);
    state_words(item, words, ct);
}

void Description::state_words(const Item& item, std::string_view words, std::string_view ct) {
    const Slot& slot = *item.slot;
    const Ref plain = statements.term(rdf::literal(words));
    const Ref led = slot.ct_lead.empty()
                        ? plain
                        : statements.term(rdf::literal(statements.joined({slot.ct_lead, words})));
    const bool is_common = ct == slot.ct_common;
    statements.add(resource, ct, led, is_common ? layer::ct | layer::ct_common : layer::ct);
    if (!is_common) statements.add(resource, slot.ct_common, led, layer::ct_common);
    statements.add(resource, slot.dc, plain, layer::dc);
}

void Description::state_text(const Item& item) {
    std::string_view language;
    const vocab::ValueKind kind = item.slot->kind;
    if (kind == vocab::ValueKind::text || kind == vocab::ValueKind::prose ||
        kind == vocab::ValueKind::link_or_text) {
        language = item.binding->heading.language;
        if (!item.source->language.empty()) language = statements.keep(language_tag(item.source->language));
    }
    state(item, statements.term(rdf::literal(item.text, language)), item.text);
}

void Description::state_misfit(const Item& item, std::string_view what) {
    state_text(item);
    if (item.slot->is_lenient) return;
    std::string rule{vocab::name_of(item.slot->kind)};
    std::ranges::replace(rule, ' ', '-');
    warn(item, rule, fmt::format("is kept as text, since it is not {}", what));
}

void Description::warn(const Item& item, std::string_view rule, std::string_view fault) {
    draft.findings.push_back(finding_for(draft, item, records::Severity::warning, rule, fault));
}

LayerSet Description::linking_layers(const Item& item) {
    return static_cast<LayerSet>((item.slot->local.empty() ? 0 : layer::local) |
                                 (item.slot->dcterms.empty() ? 0 : layer::dcterms));
}

Ref Description::fragment(std::string_view stem) {
    auto count = std::ranges::find(fragment_counts_, stem, [](const auto& entry) { return entry.first; });
    if (count == fragment_counts_.end()) count = fragment_counts_.emplace(count, stem, 0);
    return statements.iri(
        {resource_iri, "#", stem, "-", std::to_string(++count->second), draft.fragment_suffix});
}

Ref Description::url(std::string_view text) {
    work.scratch.clear();
    vocab::append_as_iri(work.scratch, text);
    // The Library of Congress answers at both, and names its resources with http.
    if (work.scratch.starts_with("https://id.loc.gov/")) work.scratch.erase(4, 1);
    return statements.term(rdf::iri(statements.keep(work.scratch)));
}

void Description::link_authorities(const Item& item, Ref node, std::string_view predicate,
                                   std::string_view uris) {
    if (uris.empty()) return;
    for (const std::string_view uri : split(cleaned(uris, work.arena).text, '\n')) {
        if (!vocab::is_url(uri)) {
            warn(item, "authority",
                 fmt::format("has the authority \"{}\", which is left out since it is no URL", excerpt(uri)));
            continue;
        }
        const bool is_the_agent = predicate == terms::authority && contains(uri, "//orcid.org/");
        statements.add(node, is_the_agent ? terms::same_as : predicate, url(uri), linking_layers(item));
    }
}

void Description::state_placeholder(const Item& item, std::string_view text) {
    const Ref value = statements.term(rdf::literal(text));
    statements.add(resource, item.slot->local, value, layer::local);
    state_words(item, text, item.slot->ct);
    // The checks still see that the field is filled in.
    statements.set_origin(work.origin_of(item), true);
    statements.add(resource, item.slot->dcterms, value, layer::dcterms);
    turn_to(item);
}

TypedValue typed_value(const Item& item) {
    TypedValue value{.text = item.text};
    if (!item.binding->heading.has_typed_values || vocab::is_url(item.text)) return value;
    const auto take_word = [&] {
        const std::size_t end = value.text.find_first_not_of("abcdefghijklmnopqrstuvwxyz_");
        if (end == 0 || end == std::string_view::npos || value.text[end] != ':' ||
            end + 1 == value.text.size() || vocab::is_url(value.text))
            return std::string_view{};
        const std::string_view word = value.text.substr(0, end);
        value.text = trim(value.text.substr(end + 1));
        return word;
    };
    value.vocabulary = take_word();
    if (value.vocabulary == "relators") {
        value.relator = take_word();
        value.vocabulary = take_word();
    }
    return value;
}

}  // namespace lodpress::mapping
