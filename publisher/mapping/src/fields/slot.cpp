#include "fields/slot.hpp"

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/internal/dcmi.hpp"
#include "lodpress/vocab/internal/iris.hpp"

namespace lodpress::mapping {
namespace {

using vocab::Field;
using vocab::ValueKind;

// A search for a name or a description should not find roles, towns or cataloging dates.
std::string common_term(const std::string& ct) {
    const bool stays_apart =
        ct == "ct-contributor:role" || ct == "ct-publisher:place" || ct == "ct-description:recordinfo";
    if (stays_apart) return {};
    return ct.starts_with("ct:") ? ct : vocab::ct_parent(ct);
}

std::optional<unsigned> rank_as_main_date(const Field& field) {
    if (field.kind != ValueKind::date || field.is_private || field.has_rule("system-date"))
        return std::nullopt;
    if (field.has_rule("main-date")) return 0;
    if (field.dcterms == "dcterms:created") return 3;
    if (field.dcterms == "dcterms:issued" || field.ct == "ct-date:issued") return 1;
    if (field.dcterms == "dcterms:date" || field.ct == "ct:date") return 2;
    return std::nullopt;
}

Assignments spellings_of(const Field& field, const std::vector<std::string>& picklist) {
    Assignments spellings;
    for (const std::string_view pair : split(field.rule("read-as").value_or(""), '/')) {
        spellings.emplace_back(pair.substr(0, pair.find(':')), pair.substr(pair.find(':') + 1));
    }
    if (field.has_rule("any-case")) {
        for (const std::string& item : picklist) spellings.emplace_back(item, item);
    }
    return spellings;
}

}  // namespace

Slot::Slot(const Field& of, std::uint32_t place, const vocab::Namespaces& namespaces)
    : field{&of},
      index{place},
      kind{of.kind},
      local{namespaces.expand(of.local)},
      dcterms{namespaces.expand(of.dcterms)},
      ct{namespaces.expand(of.ct)},
      ct_common{namespaces.expand(common_term(of.ct))},
      dc{of.is_about_record() ? "" : namespaces.expand(vocab::simple_element(of.dcterms))},
      datatype{namespaces.expand(of.datatype.empty() ? "xsd:decimal"
                                                     : of.datatype.substr(0, of.datatype.find(' ')))},
      scheme{contains(of.scheme, ":") ? namespaces.expand(of.scheme) : ""},
      scheme_folder{vocab::scheme_folder(of.scheme)},
      is_prose{of.kind == ValueKind::prose || of.kind == ValueKind::link_or_text || of.has_rule("whole")},
      is_keywords{of.has_rule("keywords")},
      is_link{of.has_rule("link")},
      is_primary{of.has_rule("primary")},
      is_lenient{of.has_rule("or-text")},
      is_id{of.has_rule("id")},
      is_catch_all{of.ct == "ct-description:descriptionOther" || of.ct == "ct-identifier:identifierOther"},
      is_record_info{of.ct == "ct-description:recordinfo"},
      date_rank{rank_as_main_date(of)},
      role{vocab::relator_coded(of.rule("role").value_or(""))} {
    // A column that is itself headed with a catch-all has no other name to give.
    const bool is_labelled = is_record_info || of.ct == "ct-description:descriptionOther";
    if (is_labelled && !of.label.starts_with("description/")) ct_lead = of.label + ": ";
    if (of.dcterms == "dcterms:creator") list = NameList::creators;
    if (of.dcterms == "dcterms:contributor") list = NameList::contributors;
    if (of.constraint_type == "picklist") picklist = of.constraint_items();
    spellings = spellings_of(of, picklist);
    for (const std::string_view value : split(of.rule("public-if").value_or(""), '/'))
        public_values.emplace_back(value);
}

bool Slot::restricts(std::string_view value) const {
    return !public_values.empty() && std::ranges::none_of(public_values, [&](const std::string& open) {
        return equal_ignoring_case(open, value);
    });
}

bool is_title(const Field& field) {
    return field.dcterms == "dcterms:title" || field.ct == "ct:title";
}

}  // namespace lodpress::mapping
