#include "write/prefix_table.hpp"

#include <unordered_set>

#include "lexical.hpp"
#include "lodpress/base/internal/text.hpp"
#include "write/terms.hpp"

namespace lodpress::rdf {
namespace {

std::size_t start_of_last_name(std::string_view iri) {
    std::size_t start = iri.size();
    for (; start > 0; --start) {
        const char c = iri[start - 1];
        if (!is_letter(c) && !is_digit(c) && c != '_' && c != '-') break;
    }
    return start;
}

bool is_well_formed(const Prefix& prefix) {
    return (prefix.name.empty() || is_letter(prefix.name[0])) && is_plain_name(prefix.name) &&
           is_iri(prefix.iri);
}

}  // namespace

PrefixTable::PrefixTable(const Prefixes& prefixes, const std::function<bool(const Prefix&)>& is_allowed) {
    std::unordered_set<std::string_view> names;
    for (const Prefix& prefix : prefixes) {
        if (!is_well_formed(prefix) || !is_allowed(prefix) || !names.insert(prefix.name).second) continue;
        by_iri_.emplace(prefix.iri, prefixes_.size());
        if (start_of_last_name(prefix.iri) != prefix.iri.size()) irregular_.push_back(prefixes_.size());
        prefixes_.push_back(prefix);
    }
}

std::optional<PrefixTable::Match> PrefixTable::match(std::string_view iri) const {
    const std::size_t start = start_of_last_name(iri);
    const auto found = by_iri_.find(iri.substr(0, start));
    if (found != by_iri_.end() && !iri.substr(start).starts_with('-'))
        return Match{found->second, iri.substr(start)};
    for (const std::size_t index : irregular_) {
        const std::string& stem = prefixes_[index].iri;
        if (iri.starts_with(stem) && is_plain_name(iri.substr(stem.size())))
            return Match{index, iri.substr(stem.size())};
    }
    return std::nullopt;
}

bool PrefixTable::append_short(std::string& out, std::string_view iri, Used& used) const {
    const auto found = match(iri);
    if (!found) return false;
    used[found->index] = true;
    out += prefixes_[found->index].name;
    out += ':';
    out += found->local;
    return true;
}

}  // namespace lodpress::rdf
