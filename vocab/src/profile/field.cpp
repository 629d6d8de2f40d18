#include "lodpress/vocab/internal/field.hpp"

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "profile/words.hpp"

namespace lodpress::vocab {

// DCTAP leaves the separator to the author.
std::vector<std::string> Field::constraint_items() const {
    const bool is_of_words = constraint_type == "picklist" && !contains(node_type, "iri");
    char separator = is_of_words && datatype.empty() && is_kind_stated ? '|' : ' ';
    for (const char candidate : {',', ';', '\n', '|'}) {
        if (constraint.find(candidate) != std::string::npos) separator = candidate;
    }
    std::vector<std::string> items;
    for (std::string_view item : split(constraint, separator)) {
        if (item.size() > 1 && item.starts_with('"') && item.ends_with('"'))
            item = item.substr(1, item.size() - 2);
        items.emplace_back(item);
    }
    return items;
}

std::string_view name_of(ValueKind kind) {
    return kind_words[static_cast<std::size_t>(kind)];
}

std::string_view name_of(Match match) {
    return match_words[static_cast<std::size_t>(match)];
}

std::vector<Part> parts_of(ValueKind kind) {
    switch (kind) {
        case ValueKind::person:
        case ValueKind::organization:
        case ValueKind::meeting:
        case ValueKind::agent: return {Part::role, Part::affiliation};
        case ValueKind::place: return {Part::north, Part::west};
        case ValueKind::period: return {Part::begin_date, Part::end_date};
        case ValueKind::date: return {Part::textual, Part::yyyymmdd};
        case ValueKind::image_file: return {Part::server, Part::catalog, Part::file};
        case ValueKind::related: return {Part::url};
        case ValueKind::concept_: return {Part::thesaurus};
        default: return {};
    }
}

std::string obligation(const Field& field) {
    static const Words words{"required", "expected", "recommended"};
    if (!field.when_missing) return "optional";
    const std::string& word = words[static_cast<std::size_t>(*field.when_missing)];
    if (!field.is_mandatory) return word + ", unless another " + field.group + " field is filled in";
    return field.conditions.empty() ? word : word + " for some values of " + field.conditions.front().field;
}

std::string group_members(const Profile& profile, const Field& field) {
    constexpr std::size_t most_named = 4;
    std::vector<std::string> labels;
    for (const Field& other : profile.definition().fields) {
        if (other.group == field.group) labels.push_back(other.label);
    }
    if (labels.size() > most_named) {
        labels.resize(most_named);
        labels.back() = "another " + field.group + " field";
    }
    if (labels.size() == 1) return labels.front();
    return join(std::span{labels}.first(labels.size() - 1), ", ") + " or " + labels.back();
}

Namespaces Profile::Definition::declared_in(Namespaces namespaces) const {
    for (const rdf::Prefix& prefix : prefixes) namespaces.declare(prefix.name, prefix.iri);
    return namespaces;
}

}  // namespace lodpress::vocab
