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
std::string common_term(const Field& field) {
    const std::string& ct = field.ct;
    // Nor should one for an identifier find names, except in a standard whose own crosswalk puts them there.
    const bool is_name = ct == "ct-identifier:source" || ct == "ct-identifier:collection";
    if (is_name && field.local.empty() && !field.label.starts_with("identifier/")) return {};
    const bool stays_apart =
        ct == "ct-contributor:role" || ct == "ct-publisher:place" || ct == "ct-description:recordinfo";
    if (stays_apart) return {};
    return ct.starts_with("ct:") ? ct : vocab::ct_parent(ct);
}

std::optional<unsigned> rank_as_main_date(const Field& field) {
    if (field.kind != ValueKind::date || field.is_private || field.rules.is_system_date) return std::nullopt;
    if (field.rules.is_main_date) return 0;
    if (field.dcterms == "dcterms:created") return 3;
    if (field.dcterms == "dcterms:issued" || field.ct == "ct-date:issued") return 1;
    if (field.dcterms == "dcterms:date" || field.ct == "ct:date") return 2;
    return std::nullopt;
}

Assignments spellings_of(const Field& field, const std::vector<std::string>& picklist) {
    Assignments spellings = field.rules.read_as;
    if (field.rules.takes_any_case) {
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
      ct_common{namespaces.expand(common_term(of))},
      dc{of.is_about_record() ? "" : namespaces.expand(vocab::simple_element(of.dcterms))},
      datatype{namespaces.expand(of.datatype.empty() ? "xsd:decimal"
                                                     : of.datatype.substr(0, of.datatype.find(' ')))},
      scheme{contains(of.scheme, ":") ? namespaces.expand(of.scheme) : ""},
      scheme_folder{vocab::scheme_folder(of.scheme)},
      is_prose{of.kind == ValueKind::prose || of.kind == ValueKind::link_or_text || of.rules.is_whole},
      is_keywords{of.rules.is_keywords},
      is_link{of.rules.is_link},
      is_primary{of.rules.is_primary},
      is_lenient{of.rules.may_be_text},
      is_id{of.rules.is_id},
      is_catch_all{of.ct == "ct-description:descriptionOther" || of.ct == "ct-identifier:identifierOther"},
      is_record_info{of.ct == "ct-description:recordinfo"},
      date_rank{rank_as_main_date(of)},
      role{vocab::relator_coded(of.rules.role)} {
    // A column that is itself headed with a catch-all has no other name to give.
    const bool is_labelled = is_record_info || of.ct == "ct-description:descriptionOther";
    if (is_labelled && !of.label.starts_with("description/")) ct_lead = of.label + ": ";
    if (of.dcterms == "dcterms:creator") list = NameList::creators;
    if (of.dcterms == "dcterms:contributor") list = NameList::contributors;
    if (of.constraint_type == "picklist") picklist = of.constraint_items();
    spellings = spellings_of(of, picklist);
}

bool Slot::restricts(std::string_view value) const {
    return !field->rules.public_if.empty() &&
           std::ranges::none_of(field->rules.public_if,
                                [&](const std::string& open) { return equal_ignoring_case(open, value); });
}

bool is_title(const Field& field) {
    return field.dcterms == "dcterms:title" || field.ct == "ct:title";
}

}  // namespace lodpress::mapping
