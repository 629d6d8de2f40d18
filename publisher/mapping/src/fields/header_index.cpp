#include "fields/header_index.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <deque>
#include <mutex>
#include <ranges>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/vocab/internal/codes.hpp"
#include "text/cleaning.hpp"

namespace lodpress::mapping {
namespace {

using vocab::Field;
using vocab::ValueKind;

bool takes_authority(ValueKind kind) {
    using enum ValueKind;
    const auto kinds = {person, organization, meeting, agent, concept_, place};
    return std::ranges::count(kinds, kind) != 0;
}

const vocab::HeaderPrefix* prefix_of(std::string_view header) {
    for (const vocab::Dialect& dialect : vocab::dialects()) {
        for (const vocab::HeaderPrefix& prefix : dialect.prefixes) {
            const std::size_t size = prefix.text.size();
            if (header.size() > size && equal_ignoring_case(header.substr(0, size), prefix.text))
                return &prefix;
        }
    }
    return nullptr;
}

constexpr std::string_view beside = " beside ";

std::string_view neighbour_in(std::string_view alias) {
    return alias.substr(alias.find(beside) + beside.size());
}

bool is_listed(vocab::Phrases vocab::Dialect::* list, std::string_view text) {
    return std::ranges::any_of(vocab::dialects(),
                               [&](const vocab::Dialect& d) { return (d.*list).match(text); });
}

// All that an index takes from a sheet's headers.
std::string what_headers_show(const vocab::Profile& profile, std::span<const std::string> headers) {
    std::string shown;
    for (const Field& field : profile.definition().fields) {
        for (const std::string& alias : field.aliases) {
            if (contains(alias, beside)) shown += has_neighbour(neighbour_in(alias), headers) ? '+' : '-';
        }
    }
    for (const vocab::Dialect* dialect : vocab::dialects_for(headers)) {
        shown.append(dialect->name) += ' ';
        for (const vocab::HeaderRule& rule : dialect->headers) {
            if (!rule.beside.empty()) shown += has_neighbour(rule.beside, headers) ? '+' : '-';
        }
    }
    return shown;
}

// `subject2`, `subject 3_URI`. Returns the header without the number.
std::string take_number(std::string_view header, unsigned& number) {
    constexpr std::string_view digits = "0123456789";
    const std::size_t start = header.find_first_of(digits);
    if (start == std::string_view::npos || start == 0) return {};
    const std::size_t end = std::min(header.find_first_not_of(digits, start), header.size());
    if (end - start > 2) return {};
    number = *parse_number<unsigned>(header.substr(start, end - start));
    return std::string{header.substr(0, start)}.append(header.substr(end));
}

// To fnmatch, brackets would be a class of characters.
std::string as_wildcard(std::string source) {
    for (std::size_t i = 0; (i = source.find('[', i)) != std::string::npos; i += 3)
        source.replace(i, 1, "[[]");
    return source;
}

bool is_later(const Field& field) {
    return field.rules.is_later;
}

bool matches_wildcard(const std::string& pattern, const std::string& path) {
    return fnmatch(pattern.c_str(), path.c_str(), FNM_NOESCAPE) == 0;
}

}  // namespace

bool has_neighbour(std::string_view start, std::span<const std::string> headers) {
    const std::string key = match_key(start);
    return std::ranges::any_of(headers, [&](const std::string& h) { return match_key(h).starts_with(key); });
}

std::string_view take_language(std::string_view header, std::string& language) {
    const bool has_brackets = header.ends_with(']');
    const std::size_t start = header.rfind(has_brackets ? '[' : '@');
    if (start == std::string_view::npos || start == 0) return header;
    const std::string_view tag = header.substr(start + 1, header.size() - start - (has_brackets ? 2 : 1));
    language = language_tag(tag);
    return language.empty() && !tag.empty() && tag != "*" ? header : trim(header.substr(0, start));
}

HeaderIndex::HeaderIndex(vocab::Profile profile, std::span<const std::string> headers, Reading reading)
    : profile_{std::move(profile)}, reading_{reading} {
    auto fields =
        profile_.definition().fields | std::views::filter([](const Field& f) { return !f.rules.is_later; });
    for (const Field& field : fields) {
        for (const std::string& source : field.sources) {
            if (source.find_first_of("*?") == std::string::npos) {
                by_source_.emplace(source, Heading{&field});
                continue;
            }
            by_wildcard_.emplace_back(as_wildcard(source), Heading{&field});
        }
        add_name(field.label, {&field});
    }
    for (const Field& field : fields) add_aliases(field, headers);

    // Where fields share a term, it names the plainest of them.
    for (const bool is_plain : {true, false}) {
        for (const Field& field : fields) {
            if (is_plain == (field.local.empty() && field.scheme.empty())) add_terms(field);
        }
    }
    for (const bool is_exact : {true, false}) {
        for (const Field& field : fields) {
            if (is_exact != (field.match == vocab::Match::exact) || field.ct.empty()) continue;
            by_key_.emplace(match_key(field.ct), Heading{.field = &field, .is_by_ct_term = true});
        }
    }
    if (reading == Reading::narrow) return;
    for (const Field& field : profile_.definition().fields | std::views::filter(is_later)) {
        add_name(field.label, {&field});
        add_aliases(field, headers);
        add_terms(field);
    }
    for (const vocab::Dialect* dialect : vocab::dialects_for(headers) | std::views::reverse)
        add_dialect(*dialect, headers);
}

std::shared_ptr<const HeaderIndex> HeaderIndex::shared(const vocab::Profile& profile,
                                                       std::span<const std::string> headers,
                                                       Reading reading) {
    constexpr std::size_t most_kept = 256;
    static std::mutex mutex;
    static std::deque<std::pair<std::string, std::shared_ptr<const HeaderIndex>>> kept;
    const std::string shown = what_headers_show(profile, headers);
    const std::scoped_lock lock{mutex};
    for (const auto& [its_shown, index] : kept) {
        if (&index->fields() == &profile.definition().fields && its_shown == shown &&
            index->reading_ == reading)
            return index;
    }
    if (kept.size() == most_kept) kept.pop_front();
    return kept.emplace_back(shown, std::make_shared<const HeaderIndex>(profile, headers, reading)).second;
}

// A system that the sheet's markers show knows its own headers better than the profile does.
void HeaderIndex::add_dialect(const vocab::Dialect& dialect, std::span<const std::string> headers) {
    // All fields are looked up first, since a header may be the name of another row's field.
    std::vector<std::pair<std::string_view, Heading>> found;
    for (const auto& [header, field, neighbour] : dialect.headers) {
        auto heading = find_by_name(field);
        // `Creator: Affiliation`, whether or not the profile lists that part.
        if (const std::size_t colon = field.find(": "); !heading && colon != std::string::npos) {
            heading = find_by_name(field.substr(0, colon));
            if (heading) heading->part = vocab::part_named(field.substr(colon + 2));
        }
        if (!heading || (dialect.markers.empty() && find_by_name(header))) continue;
        if (!neighbour.empty() && !has_neighbour(neighbour, headers)) continue;
        // A column that the profile takes for the id stays the id.
        if (heading->field->rules.is_id)
            heading->rank = static_cast<unsigned>(heading->field->aliases.size()) + 2;
        found.emplace_back(header, *heading);
    }
    for (const auto& [header, heading] : found)
        by_spelling_[to_lower(header)] = by_key_[match_key(header)] = heading;
}

std::string_view without_plain_prefix(std::string_view header) {
    const vocab::HeaderPrefix* prefix = prefix_of(header);
    return prefix != nullptr && prefix->vocabulary.empty() ? trim(header.substr(prefix->text.size()))
                                                           : header;
}

bool HeaderIndex::has_id_field() const {
    return std::ranges::any_of(profile_.definition().fields,
                               [](const Field& field) { return field.rules.is_id; });
}

void HeaderIndex::add_name(const std::string& name, const Heading& heading) {
    names_.push_back(name);
    by_spelling_.emplace(to_lower(name), heading);
    if (name.starts_with('@')) return;  // or `@id` would take `id`
    const std::string key = match_key(name);
    by_key_.emplace(key, heading);

    for (const vocab::Part part : heading.field->parts)
        by_key_.emplace(key + match_key(name_of(part)), Heading{heading.field, part});
    if (takes_authority(heading.field->kind))
        by_key_.emplace(key + "uri", Heading{heading.field, vocab::Part::authority});
}

void HeaderIndex::add_aliases(const Field& field, std::span<const std::string> headers) {
    unsigned rank = 0;
    for (const std::string& alias : field.aliases) {
        const Heading heading{.field = &field, .rank = ++rank};
        const std::size_t end = alias.find(beside);
        if (end == std::string::npos) {
            add_name(alias, heading);
            continue;
        }
        if (has_neighbour(neighbour_in(alias), headers)) {
            by_spelling_[to_lower(alias.substr(0, end))] = by_key_[match_key(alias.substr(0, end))] = heading;
        }
    }
}

void HeaderIndex::add_terms(const Field& field) {
    const Heading heading{.field = &field, .rank = static_cast<unsigned>(field.aliases.size()) + 1};
    for (const std::string& term : {field.local, field.dcterms}) {
        if (term.empty() || term == "rdf:type") continue;
        by_key_.emplace(match_key(term), heading);
        // A column called `Number` need not be a bibo:number.
        if (field.rules.is_later) continue;
        by_key_.emplace(match_key(term.substr(term.find_last_of(":/#") + 1)), heading);
    }
}

std::optional<Heading> HeaderIndex::find(std::string_view header) const {
    if (auto heading = find_by_source(header)) return heading;
    std::string language;
    unsigned number = 0;
    const std::string_view name = take_language(trim(header), language);
    auto heading = find_without_prefix(name);
    if (!heading) {
        heading = find_without_prefix(take_number(name, number));
        if (!heading && reading_ == Reading::full) heading = find_by_element(name);
        if (!heading && reading_ == Reading::full) heading = find_before_brackets(name);
        // `id2` is no record id.
        if (!heading || heading->field->rules.is_id) return std::nullopt;
    }
    heading->number = number;
    if (!language.empty()) heading->language = language;
    const vocab::HeaderPrefix* prefix = prefix_of(name);
    heading->has_typed_values = prefix != nullptr && prefix->has_typed_values;
    return heading;
}

// `Date.creation`: Dublin Core's rule for qualifiers holds without its prefix too.
std::optional<Heading> HeaderIndex::find_by_element(std::string_view name) const {
    const std::size_t dot = name.find('.');
    if (dot == std::string_view::npos || !find_by_name("dcterms:" + std::string{name.substr(0, dot)}))
        return std::nullopt;
    const std::string prefixed = "dc." + std::string{name};
    if (auto heading = find_by_source(prefixed)) return heading;
    return is_listed(&vocab::Dialect::reserved_words, name) ? std::nullopt : find_without_prefix(prefixed);
}

// `Title (fr)`, `Date (YYYY-MM-DD)`, `Keywords (MeSH)`; but `Notes (staff)` are not Notes.
std::optional<Heading> HeaderIndex::find_before_brackets(std::string_view name) const {
    const std::size_t open = name.rfind('(');
    if (open == std::string_view::npos || !name.ends_with(')')) return std::nullopt;
    const std::string_view inside = trim(name.substr(open + 1, name.size() - open - 2));
    auto heading = find_without_prefix(trim(name.substr(0, open)));
    if (!heading || is_listed(&vocab::Dialect::remarks, inside)) return heading;
    if (is_listed(&vocab::Dialect::reserved_words, inside)) return std::nullopt;
    if (auto inner = find_by_name(inside)) {
        const bool is_same =
            inner->field->dcterms == heading->field->dcterms && !inner->field->dcterms.empty();
        return is_same ? inner : std::nullopt;
    }
    const auto languages = split(inside, '/');
    const auto is_language = [](std::string_view text) {
        return text.size() != 3 && vocab::language_code(text).has_value();
    };
    if (languages.empty() || !std::ranges::all_of(languages, is_language)) return std::nullopt;
    if (inside.size() == 2 && is_lower(inside.front())) heading->language = language_tag(inside);
    return heading;
}

std::optional<Heading> HeaderIndex::find_by_source(std::string_view path) const {
    const std::string text{path};
    if (const auto found = by_source_.find(text); found != by_source_.end()) return found->second;
    const std::string lowered = to_lower(path);
    for (const auto& [pattern, heading] : by_wildcard_) {
        if (matches_wildcard(pattern, text) || matches_wildcard(pattern, lowered)) return heading;
    }
    return std::nullopt;
}

std::optional<Heading> HeaderIndex::find_by_name(std::string_view name) const {
    if (const auto found = by_spelling_.find(to_lower(name)); found != by_spelling_.end())
        return found->second;
    const std::string key = match_key(name);
    if (const auto found = by_key_.find(key); found != by_key_.end() && !key.empty()) return found->second;
    return std::nullopt;
}

std::optional<Heading> HeaderIndex::find_without_prefix(std::string_view name) const {
    if (auto heading = find_by_name(name)) return heading;
    const vocab::HeaderPrefix* prefix = prefix_of(name);
    if (prefix == nullptr) return std::nullopt;
    name = trim(name.substr(prefix->text.size()));
    if (prefix->vocabulary != "dcterms:") return find_by_name(prefix->vocabulary + std::string{name});
    // Dublin Core's own rule: a qualifier that we do not know leaves its element.
    for (;; name = name.substr(0, name.rfind('.'))) {
        if (auto heading = find_by_name("dcterms:" + std::string{name})) return heading;
        if (auto heading = find_by_name(name)) return heading;
        if (!contains(name, ".")) return std::nullopt;
    }
}

}  // namespace lodpress::mapping
