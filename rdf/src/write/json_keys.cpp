#include "write/json_keys.hpp"

#include <algorithm>

#include "lexical.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/rdf/internal/formatter.hpp"
#include "write/terms.hpp"

namespace lodpress::rdf {
namespace {

auto names_in(const Style& style) {
    std::unordered_set<std::string, TextHash, std::equal_to<>> names{std::string{datatype_key}};
    for (const Prefix& prefix : style.prefixes) names.insert(prefix.name);
    for (const JsonKey& key : style.json_keys) names.insert(key.name);
    return names;
}

}  // namespace

JsonKeys::JsonKeys(const Style& style)
    : names_{names_in(style)},
      prefixes_{style.prefixes, [this](const Prefix& prefix) {
                    return !prefix.name.empty() && prefix.name != datatype_key &&
                           contains(":/?#@", prefix.iri.substr(prefix.iri.size() - 1)) &&
                           !is_ambiguous(prefix.iri);
                }} {
    Names taken{std::string{datatype_key}};
    for (const Prefix& prefix : prefixes_.all()) taken.insert(prefix.name);
    for (const JsonKey& key : style.json_keys) {
        if (!can_define(key) || !taken.insert(key.name).second) continue;
        if (key.form == JsonForm::referrers) {
            referrer_keys_.push_back(keys_.size());
        } else if (!by_property_.emplace(key.iri, keys_.size()).second) {
            continue;
        }
        keys_.push_back(key);
    }
}

bool JsonKeys::can_define(const JsonKey& key) const {
    if (key.name.empty() || !is_iri(key.iri) || is_ambiguous(key.iri)) return false;
    if (is_plain_name(key.name)) return key.name != "_";
    std::string prefixed;
    Used used(prefixes_.all().size());
    return key.form != JsonForm::referrers && prefixes_.append_short(prefixed, key.iri, used) &&
           prefixed == key.name;
}

const JsonKey* JsonKeys::find(std::string_view property) const {
    const auto found = by_property_.find(property);
    return found == by_property_.end() ? nullptr : &keys_[found->second];
}

bool JsonKeys::is_ambiguous(std::string_view iri) const {
    const std::size_t length = scheme_length(iri);
    return length != 0 && !iri.substr(length).starts_with("://") && names_.contains(iri.substr(0, length));
}

JsonKeys::Usage JsonKeys::usage(bool of_everything) const {
    return {Used(prefixes_.all().size(), of_everything), Used(keys_.size(), of_everything)};
}

std::string JsonKeys::context(Usage usage) const {
    std::string definitions;
    for (std::size_t i = 0; i < keys_.size(); ++i) {
        if (!usage.keys[i]) continue;
        const JsonKey& key = keys_[i];
        definitions.append(",\n    \"").append(key.name);
        definitions += key.form == JsonForm::referrers ? R"(": {"@reverse": ")" : R"(": {"@id": ")";
        if (!prefixes_.append_short(definitions, key.iri, usage.prefixes)) definitions += key.iri;
        definitions += R"(", "@container": "@set"})";
    }
    std::string text = "{";
    for (std::size_t i = 0; i < usage.prefixes.size(); ++i) {
        const Prefix& prefix = prefixes_.all()[i];
        if (usage.prefixes[i])
            text.append("\n    \"").append(prefix.name).append("\": \"").append(prefix.iri).append("\",");
    }
    return text.append("\n    \"")
        .append(datatype_key)
        .append(R"(": "@type")")
        .append(definitions)
        .append("\n  }");
}

std::string jsonld_context(const Style& style) {
    const JsonKeys keys{style};
    return "{\n  \"@context\": " + keys.context(keys.usage(true)) + "\n}\n";
}

}  // namespace lodpress::rdf
