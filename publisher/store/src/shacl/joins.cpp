// Two kinds of query, both usual in shapes, would take Oxigraph a pass over the data for each focus node.
#include <fmt/core.h>

#include <algorithm>

#include "shacl/bound_query.hpp"

namespace lodpress::store {
namespace {

using Names = std::set<std::string, std::less<>>;

std::string written(const Outline::End& end) {
    return end.variable.empty() ? held_spelling(end.constant.term()) : '?' + end.variable;
}

void add_variables(const Outline::Pattern& pattern, Names& names) {
    for (const Outline::End* end : {&pattern.subject, &pattern.object}) {
        if (!end->variable.empty()) names.insert(end->variable);
    }
}

/// Each pattern is looked up with what those before it have bound, and the best anchored comes first.
std::string one_by_one(std::vector<Outline::Pattern> patterns, Names known) {
    const auto anchoring = [&](const Outline::Pattern& pattern) {
        const auto is_known = [&](const Outline::End& end) { return known.contains(end.variable); };
        const bool has_subject = is_known(pattern.subject) || pattern.subject.variable.empty();
        return std::tuple{has_subject, is_known(pattern.object), pattern.object.variable.empty()};
    };
    std::string text;
    while (!patterns.empty()) {
        const auto best = std::ranges::max_element(patterns, {}, anchoring);
        text += fmt::format(" LATERAL {{ {} {} {} }} ", written(best->subject), best->path,
                            written(best->object));
        add_variables(*best, known);
        patterns.erase(best);
    }
    return text;
}

}  // namespace

std::vector<std::size_t> BoundQuery::groups_around(std::size_t token) const {
    std::vector<std::size_t> braces;
    for (std::size_t before = start_; before < token; ++before) {
        if (spelling(before) == "{") braces.push_back(before);
        if (spelling(before) == "}") braces.pop_back();
    }
    return braces;
}

// Oxigraph plans no joins within EXISTS.
void BoundQuery::order_joins_in_exists(const std::vector<std::string>& bound) {
    for (const Outline::Block& block : outline_.blocks) {
        const std::vector<std::size_t> groups = groups_around(block.span.first);
        if (std::ranges::none_of(groups, [&](std::size_t brace) { return is_word(brace - 1, "exists"); }))
            continue;
        Names known{bound.begin(), bound.end()};
        for (const Outline::Block& other : outline_.blocks) {
            const bool is_later = other.group == block.group && other.span.first >= block.span.first;
            if (is_later || std::ranges::count(groups, other.group) == 0) continue;
            for (const Outline::Pattern& pattern : other.patterns) add_variables(pattern, known);
        }
        for (std::size_t token = block.span.first; token <= block.span.last; ++token)
            edits_[token].text.clear();
        edits_[block.span.first].text = one_by_one(block.patterns, std::move(known));
    }
}

// Where a filter needs ?a = ?b and the group has `?s p ?b`, it also has `?s p ?a`, which is one look-up.
void BoundQuery::find_shortcuts(std::size_t filter, const std::vector<std::string>& bound) {
    const std::size_t group = groups_around(filter).back();
    const std::size_t end = closing(filter + 1);
    std::vector<std::pair<std::string_view, std::string_view>> equal;
    for (std::size_t token = filter + 2; token < end; ++token) {
        if (spelling(token) == "||") return;
        const bool is_whole = (token == filter + 2 || spelling(token - 1) == "&&") &&
                              (token + 3 == end || spelling(token + 3) == "&&");
        if (is_whole && is_variable(token) && spelling(token + 1) == "=" && is_variable(token + 2)) {
            equal.emplace_back(spelling(token).substr(1), spelling(token + 2).substr(1));
            equal.emplace_back(spelling(token + 2).substr(1), spelling(token).substr(1));
        }
        if (spelling(token) == "(" || spelling(token) == "{") token = closing(token);
    }
    for (const auto& [first, second] : equal) add_shortcut(group, first, second, bound);
}

// ?a must be bound before the pattern that binds ?b, or the new pattern would bind it.
void BoundQuery::add_shortcut(std::size_t group, std::string_view known_side, std::string_view sought_side,
                              const std::vector<std::string>& bound) {
    Names known{bound.begin(), bound.end()};
    for (const Outline::Block& block : outline_.blocks) {
        if (block.group != group) continue;
        for (const Outline::Pattern& pattern : block.patterns) {
            if (known.contains(known_side) && pattern.object.variable == sought_side &&
                !pattern.property.empty() && !pattern.subject.is_blank) {
                shortcuts_.push_back(
                    {block.span.last, pattern.property,
                     fmt::format(" . {} {} ?{} ", written(pattern.subject), pattern.path, known_side)});
                return;
            }
            add_variables(pattern, known);
        }
    }
}

}  // namespace lodpress::store
