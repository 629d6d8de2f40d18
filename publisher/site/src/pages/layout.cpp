#include "pages/layout.hpp"

#include <algorithm>
#include <array>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/catalog/internal/resource.hpp"
#include "lodpress/vocab/internal/field.hpp"
#include "pages/text.hpp"

namespace lodpress::site {
namespace {

using Source = RowRule::Source;

// CT's common terms, in the order of a catalog's display.
constexpr std::array<std::string_view, 12> display_order{
    "title",    "contributor", "publisher",   "date",     "typeGenre",  "format",
    "language", "subject",     "description", "relation", "identifier", "rights"};

std::string_view ct_name(std::string_view iri) {
    return iri.starts_with(catalog::term::ct) ? iri.substr(catalog::term::ct.size()) : "";
}

bool is_qualifier(std::string_view ct) {
    return contains(ct_name(ct), "/");
}

RowKind kind_of(const vocab::Field& field) {
    constexpr std::array<std::string_view, 4> for_catalogers{
        "ct-description:recordinfo", "ct-description:issuance", "ct-identifier:controlNumber",
        "ct-identifier:object"};
    if (field.is_about_record() || std::ranges::find(for_catalogers, field.ct) != for_catalogers.end())
        return field.kind == vocab::ValueKind::image_file ? RowKind::plain : RowKind::cataloging;
    if (field.dcterms == "dcterms:rightsHolder" || field.dcterms == "dcterms:accessRights")
        return RowKind::access;
    if (field.dcterms == "dcterms:rights" || field.dcterms == "dcterms:license" || field.ct == "ct:rights")
        return RowKind::rights;
    return field.ct.starts_with("ct-rights:") ? RowKind::access : RowKind::plain;
}

std::vector<RowRule> rules_for_fields(const vocab::Profile& profile, const vocab::Namespaces& namespaces) {
    const auto expand = [&](const std::string& name) {
        return name.empty() ? name : namespaces.expand(name);
    };
    std::vector<RowRule> rules;
    for (const vocab::Field& field : profile.definition().fields) {
        if (field.is_private || field.property().empty()) continue;
        RowRule rule{Source::local, in_words(field.label), expand(field.local), expand(field.dcterms),
                     expand(field.ct)};
        if (rule.ct.ends_with("/recordinfo") || rule.ct.ends_with("/descriptionOther")) {
            rule.ct_prefix = field.label + ": ";
        }
        rule.kind = kind_of(field);
        rule.is_of_record = field.is_about_record();
        rule.place = first_place_of(ct_name(rule.ct).substr(0, ct_name(rule.ct).find('/')));
        rule.place.second = rules.size() + 1;
        rules.push_back(std::move(rule));
    }
    return rules;
}

/// For the values of several fields that share a term.
std::string label_of(std::string_view term) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 6> in_plain{
        {{"spatial", "Place"},
         {"temporal", "Period"},
         {"alternative", "Other title"},
         {"issued", "Date issued"},
         {"isPartOf", "Part of"},
         {"identifierOther", "Other identifier"}}};
    const std::string_view name = catalog::local_name(term);
    for (const auto& [code, label] : in_plain) {
        if (code == name) return std::string{label};
    }
    return in_words(name);
}

/// A field's label is used only where its values can be told from those of the other `fields`.
void add_rules(std::vector<RowRule>& rules, RowRule rule, const std::vector<RowRule>& fields) {
    bool shares_dcterms = false;
    bool shares_ct = false;
    for (const RowRule& other : fields) {
        if (!other.local.empty() || other.dcterms != rule.dcterms ||
            other.is_of_record != rule.is_of_record || other.label == rule.label) {
            continue;
        }
        shares_dcterms = true;
        shares_ct |= other.ct == rule.ct && other.ct_prefix == rule.ct_prefix;
    }
    if (shares_ct) rule.label = label_of(rule.ct);
    if (rule.dcterms.empty()) {
        rule.source = is_qualifier(rule.ct) ? Source::ct_qualifier : Source::ct_common;
    } else {
        if (shares_dcterms && is_qualifier(rule.ct) && (!shares_ct || rule.ct.ends_with("/classification"))) {
            rule.source = Source::qualified;
            rules.push_back(rule);
        }
        if (shares_dcterms) rule.label = label_of(rule.dcterms);
        if (shares_dcterms && rule.kind == RowKind::cataloging && !rule.is_of_record)
            rule.kind = RowKind::plain;
        rule.source = Source::dcterms;
    }
    rules.push_back(std::move(rule));
}

}  // namespace

RowPlace first_place_of(std::string_view common_term) {
    return {std::ranges::find(display_order, common_term) - display_order.begin(), 0};
}

std::vector<RowRule> layout_of(const vocab::Profile& profile, const vocab::Namespaces& namespaces) {
    const std::vector<RowRule> fields = rules_for_fields(profile, namespaces);
    std::vector<RowRule> rules;
    for (const RowRule& field : fields) {
        if (field.local.empty()) {
            add_rules(rules, field, fields);
        } else {
            rules.push_back(field);
        }
    }
    std::ranges::stable_sort(rules, {}, &RowRule::source);
    return rules;
}

}  // namespace lodpress::site
