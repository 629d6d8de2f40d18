#include "shacl/bound_query.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <ranges>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "translation/terms.hpp"

namespace lodpress::store {
namespace {

using Kind = QueryText::Token::Kind;
using Role = shapes::Query::Role;

constexpr std::size_t most_tags_restored = 50;
/// They look at a term as it is written, and not at its value.
constexpr std::array<std::string_view, 10> functions_of_terms{
    "str", "lang", "datatype", "bound", "isiri", "isuri", "isblank", "isliteral", "count", "sample"};

bool has(const std::vector<std::string>& names, std::string_view name) {
    return std::ranges::find(names, name) != names.end();
}

QueryText with_path(const shapes::Query& query) {
    const QueryText written{std::string{query.text}, "query"};
    std::string text{query.text.substr(query.text.starts_with("\xEF\xBB\xBF") ? 3 : 0)};
    for (const QueryText::Token& token : std::views::reverse(written.tokens())) {
        if (token.kind != Kind::variable || written.spelling(token).substr(1) != "PATH") continue;
        if (query.path.empty())
            written.fail(token.start, "$PATH has a meaning only in a shape with an sh:path");
        text.replace(token.start, token.size, query.path);
    }
    return {std::move(text), "query"};
}

}  // namespace

void BoundQuery::Needs::add(const Needs& more) {
    properties.insert(more.properties.begin(), more.properties.end());
    is_any_property |= more.is_any_property;
    is_every_node |= more.is_every_node;
    is_shapes_graph |= more.is_shapes_graph;
}

BoundQuery::BoundQuery(const shapes::Query& query) : role_{query.role}, query_{with_path(query)} {
    const auto& tokens = query_.tokens();
    while (start_ < tokens.size() &&
           (tokens[start_].kind != Kind::word || is_word(start_, "prefix") || is_word(start_, "base")))
        ++start_;
    if (!is_word(start_, binds_value() ? "ask" : "select"))
        fail(start_, binds_value() ? "sh:ask takes an ASK" : "sh:select takes a SELECT");

    std::vector<shapes::Binding> given = query.constants;
    given.push_back({"shapesGraph", rdf::iri(shapes_graph_name.substr(1, shapes_graph_name.size() - 2))});
    std::ranges::copy_if(given, std::back_inserter(constants_), [&](const shapes::Binding& constant) {
        return mentions({start_, tokens.size() - 1}, constant.variable);
    });
    std::vector<std::string> bound;
    if (binds_focus()) bound.emplace_back("this");
    if (binds_value()) bound.emplace_back("value");
    for (const shapes::Binding& constant : constants_) bound.emplace_back(constant.variable);

    refuse_forbidden(bound);
    declare_prefixes(query);
    outline_ = outline_of(query_);
    edits_.reserve(tokens.size());
    for (const QueryText::Token& token : tokens)
        edits_.push_back({.text = std::string{query_.spelling(token)}});
    for (const Outline::Select& select : outline_.selects) pass_in(select, bound);
    for (const std::string& column : outline_.selects.back().columns) {
        if (!binds_value() && !has(bound, column)) columns_ += " ?" + column;
    }
    if (!binds_focus() && !has(outline_.selects.back().columns, "this"))
        fail(start_, "a target must select ?this");
    find_needs();
    edit_patterns();
    order_joins_in_exists(bound);
    for (std::size_t token = start_; token < tokens.size(); ++token) {
        if (is_word(token, "filter") && spelling(token + 1) == "(") find_shortcuts(token, bound);
    }
}

void BoundQuery::declare_prefixes(const shapes::Query& query) {
    query_.declare(query.prefixes);
    spare_prefixes_ = query_.missing_prefixes();
    query_.declare(query.spare_prefixes);
    query_.check_prefixes(query.prefixes);
}

void BoundQuery::refuse_forbidden(const std::vector<std::string>& bound) const {
    query_.refuse_service();
    for (std::size_t token = start_; token < query_.tokens().size(); ++token) {
        if (is_word(token, "from")) fail(token, "a query in a shape reads the data graph, and has no FROM");
        if (bound.empty()) continue;
        if (is_word(token, "minus")) fail(token, "SHACL does not allow MINUS; use FILTER NOT EXISTS");
        if (is_word(token, "values")) fail(token, "SHACL does not allow VALUES; use FILTER with IN");
        if (is_word(token, "as") && is_variable(token + 1) && has(bound, spelling(token + 1).substr(1)))
            fail(token + 1,
                 fmt::format("{} is pre-bound, and cannot be given another value", spelling(token + 1)));
    }
}

void BoundQuery::pass_in(const Outline::Select& select, const std::vector<std::string>& bound) {
    const bool is_outermost = &select == &outline_.selects.back();
    const bool is_ask = is_outermost && binds_value();
    const bool is_one_group = select.has_aggregate && !select.group_by;
    if (binds_focus() && !has(select.columns, "this") && !is_outermost)
        fail(select.span.first, "SHACL needs each subquery to select $this");

    std::string columns;
    for (const std::string& variable : bound) {
        const bool is_selected = has(select.columns, variable) && !is_ask;
        if (!mentions(select.span, variable) && !(is_outermost && variable == "this")) continue;
        if (is_one_group)
            fail(select.span.first, fmt::format("an aggregate here needs GROUP BY ${}", variable));
        if (!is_selected) columns += " ?" + variable;
        if (select.group_by && !has(select.keys, variable)) edits_[*select.group_by].after += " ?" + variable;
    }
    if (is_ask) {
        edits_[select.span.first].text = "SELECT DISTINCT" + columns;
        if (spelling(select.span.last) == "}") edits_[select.span.last].after += " LIMIT 1";
    } else if (select.lists_columns) {
        edits_[select.span.first].after += columns;
    } else if (!columns.empty()) {
        for (const std::string& column : select.columns) columns += " ?" + column;
        edits_[select.span.first + 1].text = columns;
    }
    edits_[select.span.first].after += ' ';
    if (select.group_by) edits_[*select.group_by].after += ' ';
}

void BoundQuery::find_needs() {
    needs_ = {.properties = {outline_.properties.begin(), outline_.properties.end()},
              .is_any_property = outline_.excludes_properties,
              .is_every_node = outline_.has_path_of_no_steps};
    for (const std::string& variable : outline_.property_variables) {
        const auto constant = std::ranges::find(constants_, variable, &shapes::Binding::variable);
        if (constant == constants_.end()) {
            needs_.is_any_property = true;
        } else {
            needs_.properties.emplace(constant->term.text);
        }
    }
}

void BoundQuery::edit_patterns() {
    for (const auto& [span, constant] : outline_.constants) {
        if (!is_disguised(constant.term())) continue;
        for (std::size_t token = span.first; token <= span.last; ++token) edits_[token].text.clear();
        edits_[span.first].text = ' ' + held_spelling(constant.term());
    }
    for (const std::size_t cast : outline_.integer_casts)
        edits_[cast].text = fmt::format(" <{}>", "xsd:integer"_iri);
    for (std::size_t token = start_; token < edits_.size(); ++token) {
        if (!is_word(token, "graph")) continue;
        needs_.is_shapes_graph = true;
        if (!is_variable(token + 1)) continue;
        edits_[token].before = "{ ";
        edits_[closing(token + 2)].after +=
            fmt::format(" FILTER ({} != {}) }}", spelling(token + 1), keys_name);
    }
}

bool BoundQuery::wants_term(std::size_t operand) const {
    const auto is_same_term = [&](std::size_t name) {
        return is_word(name, "sameterm") && is_variable(name + 2) && spelling(name + 3) == "," &&
               is_variable(name + 4) && spelling(name + 5) == ")";
    };
    if (is_same_term(operand - 2) || is_same_term(operand - 4)) return true;
    const bool is_first = spelling(operand - 1) == "(";
    if (is_first && is_word(operand + 1, "as")) return true;
    const std::string name = to_lower(spelling(operand - (is_word(operand - 1, "distinct") ? 3 : 2)));
    return (is_first || is_word(operand - 1, "distinct")) && spelling(operand + 1) == ")" &&
           std::ranges::count(functions_of_terms, name) != 0;
}

void BoundQuery::show_terms_as_written(Edits& edits, const HeldTerms& terms) const {
    for (const std::size_t operand : outline_.operands) {
        if (!terms.has_disguised() || wants_term(operand)) continue;
        edits[operand].text = fmt::format(
            R"((IF(isLiteral({0}) && STRSTARTS(STR(DATATYPE({0})), "{1}"), STRDT(STR({0}), IRI(STRAFTER(STR(DATATYPE({0})), "{1}"))), {0})))",
            spelling(operand), disguise);
    }
    for (std::size_t token = start_; token < edits.size(); ++token) {
        const auto wrap = [&](std::string_view before, std::string_view after) {
            edits[token].before.insert(0, before);
            edits[closing(token + 1)].after += after;
        };
        if (spelling(token + 1) != "(") continue;
        if (terms.has_disguised() && is_word(token, "datatype"))
            wrap("IRI(REPLACE(STR(", fmt::format(R"(), "^{}", "")))", disguise));
        if (!is_word(token, "lang")) continue;
        std::size_t count = 0;
        for (const auto& [tag, spellings] : terms.tags()) {
            if (!spellings.contains(tag) && ++count <= most_tags_restored)
                wrap("REPLACE(", fmt::format(R"(, "^{}$", "{}"))", tag, *spellings.begin()));
        }
    }
}

std::string BoundQuery::text(std::string_view first_column, std::string_view rows,
                             const HeldTerms& terms) const {
    Edits edits = edits_;
    show_terms_as_written(edits, terms);
    for (const Shortcut& shortcut : shortcuts_) {
        if (!terms.has_typed_values(shortcut.property)) edits[shortcut.after].after += shortcut.text;
    }
    const auto& tokens = query_.tokens();
    std::string text;
    for (std::size_t token = 0; token < tokens.size(); ++token) {
        if (token == start_) {
            for (const rdf::Prefix& prefix : query_.supplied_prefixes())
                text += fmt::format(" PREFIX {}: <{}>", prefix.name, prefix.iri);
            text += fmt::format(" SELECT {}{} {{ {} LATERAL {{ ", first_column, columns_, rows);
        }
        if (token > 0 && tokens[token - 1].start + tokens[token - 1].size != tokens[token].start) text += ' ';
        text.append(edits[token].before).append(edits[token].text).append(edits[token].after);
    }
    return text + " } }";
}

std::vector<std::pair<std::string, std::string>> BoundQuery::regular_expressions() const {
    const auto known = [&](const Outline::Argument& argument) -> std::optional<std::string> {
        if (argument.constant) return argument.constant->text;
        const auto constant = std::ranges::find(constants_, argument.variable, &shapes::Binding::variable);
        return constant == constants_.end() ? std::nullopt : std::optional{std::string{constant->term.text}};
    };
    std::vector<std::pair<std::string, std::string>> found;
    for (const auto& [pattern, flags] : outline_.regular_expressions) {
        if (const auto text = known(pattern)) found.emplace_back(*text, known(flags).value_or(""));
    }
    return found;
}

std::string_view BoundQuery::spelling(std::size_t token) const {
    return token < query_.tokens().size() ? query_.spelling(query_.tokens()[token]) : std::string_view{};
}

bool BoundQuery::is_word(std::size_t token, std::string_view word) const {
    return equal_ignoring_case(spelling(token), word) && spelling(token - 1) != "@";
}

bool BoundQuery::is_variable(std::size_t token) const {
    return token < query_.tokens().size() && query_.tokens()[token].kind == Kind::variable;
}

bool BoundQuery::mentions(Outline::Span span, std::string_view variable) const {
    for (std::size_t token = span.first; token <= span.last; ++token) {
        if (is_variable(token) && spelling(token).substr(1) == variable) return true;
    }
    return false;
}

std::size_t BoundQuery::closing(std::size_t bracket) const {
    const std::string_view opening = spelling(bracket);
    std::size_t token = bracket;
    for (int depth = 0; token + 1 < query_.tokens().size(); ++token) {
        if (spelling(token) == opening) ++depth;
        if (spelling(token) == (opening == "(" ? ")" : "}") && --depth == 0) break;
    }
    return token;
}

void BoundQuery::fail(std::size_t token, std::string_view message) const {
    query_.fail(query_.tokens()[std::min(token, query_.tokens().size() - 1)].start, message);
}

}  // namespace lodpress::store
