#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "translation/terms.hpp"
#include "translation/translator.hpp"

namespace lodpress::store {

using Kind = Cursor::Kind;

std::string Translator::group(Variables& scope) {
    const Level level{*this};
    const std::size_t outer_start = std::exchange(group_start_, in_.position);
    in_.expect("{");
    std::string text;
    Variables own;
    if (in_.sees("select")) {
        const Select rows = select(false);
        own.insert(rows.columns.begin(), rows.columns.end());
        text = "{ " + rows.text + " } ";
    } else {
        while (!in_.sees("}")) {
            text = checked(std::move(text) + group_member(own) + ' ');
            in_.accept(".");
        }
    }
    in_.expect("}");
    group_start_ = outer_start;
    scope.merge(own);
    return "{ " + text + '}';
}

std::string Translator::group_member(Variables& scope) {
    if (in_.accept("optional")) return "OPTIONAL " + group(scope);
    if (in_.accept("minus")) return minus(scope);
    if (in_.accept("filter")) return "FILTER (" + constraint().text + ')';
    if (in_.accept("values")) return values(scope);
    if (in_.accept("graph")) return named_graph(scope);
    if (in_.accept("bind")) {
        in_.expect("(");
        const Expression value = expression();
        in_.expect("as");
        const std::string name = variable();
        if (!scope.insert(name).second) in_.fail("?" + name_of(name) + " already has a value here");
        in_.expect(")");
        return fmt::format("BIND ({} AS {})", as_value(value), name);
    }
    if (!in_.sees("{")) return triple_patterns(scope);
    std::string text = group(scope);
    while (in_.accept("union")) text = checked(std::move(text) + " UNION " + group(scope));
    return text;
}

// For a graph that is not in the dataset, Virtuoso would give one empty row.
std::string Translator::named_graph(Variables& scope) {
    const Node name = variable_or_iri();
    if (name.kind == Node::Kind::variable) scope.insert(name.text);
    const std::string pattern = group(scope);
    const auto is_among = [&](const std::vector<std::string>& graphs) {
        return std::ranges::count(graphs, name.constant.text) != 0;
    };
    if (name.kind == Node::Kind::variable || (is_among(graphs_) && is_among(dataset().named_graphs)))
        return "GRAPH " + name.text + ' ' + pattern;
    return "{ " + pattern + " FILTER (1 = 0) }";
}

// With no variable in common, MINUS removes nothing; Virtuoso would remove everything.
std::string Translator::minus(const Variables& scope) {
    Variables theirs;
    const std::string text = group(theirs);
    const bool is_joined =
        std::ranges::any_of(theirs, [&](const std::string& name) { return scope.contains(name); });
    return is_joined ? "MINUS " + text : "";
}

std::string Translator::values(Variables& scope) {
    std::vector<std::string> names;
    const bool has_brackets = in_.accept("(");
    if (!has_brackets) names.push_back(variable());
    while (has_brackets && !in_.accept(")")) names.push_back(variable());
    scope.insert(names.begin(), names.end());
    std::string text = "VALUES (" + join(names, " ") + ") {";
    in_.expect("{");
    while (!in_.accept("}")) {
        if (has_brackets) in_.expect("(");
        text += " (";
        for (std::size_t i = 0; i < names.size(); ++i)
            text += (in_.accept("undef") ? "UNDEF" : stored_spelling(in_.constant().term())) + ' ';
        text += ')';
        if (has_brackets) in_.expect(")");
    }
    return names.empty() ? "" : text + " }";
}

std::string Translator::triple_patterns(Variables& scope) {
    Patterns patterns;
    const std::size_t start = in_.position;
    triples(patterns);
    if (is_outlining_) note_patterns(start, patterns);
    const bool sees_keyword = in_.sees(Kind::word) && !in_.sees("true") && !in_.sees("false");
    if (!in_.sees(".") && !in_.sees("}") && !in_.sees("{") && !sees_keyword) in_.fail();
    std::string text;
    for (const Pattern& pattern : patterns) {
        for (const Node* node : {&pattern.subject, &pattern.path.link, &pattern.object}) {
            if (node->kind == Node::Kind::variable) scope.insert(node->text);
        }
        text = checked(std::move(text) + walk(pattern.subject, pattern.path, pattern.object));
    }
    return text;
}

void Translator::triples(Patterns& out) {
    const std::size_t count_before = out.size();
    const Node subject = node(out);
    if (out.size() == count_before || sees_verb()) properties(subject, out);
}

bool Translator::sees_verb() const {
    return in_.sees(Kind::variable) || in_.sees_iri() || in_.peek() == "a" || in_.sees("^") ||
           in_.sees("!") || in_.sees("(");
}

void Translator::properties(const Node& subject, Patterns& out) {
    for (bool has_more = true; has_more;) {
        const auto extent = [&] { return 2 * in_.iri_bytes + sizeof(Path) * in_.position; };
        const std::size_t before_verb = extent();
        const Path verb = in_.sees(Kind::variable) ? Path{.link = variable_or_iri()} : path();
        note_path(verb);
        const std::size_t pattern_size = extent() - before_verb + 2 * subject.text.size();
        do {
            spend(pattern_size);
            Node object = node(out);
            out.push_back({subject, verb, std::move(object)});
        } while (in_.accept(","));
        has_more = false;
        while (in_.accept(";")) has_more = sees_verb();
    }
}

Node Translator::node(Patterns& out) {
    const Level level{*this};
    if (in_.sees(Kind::variable)) return variable_or_iri();
    if (in_.sees_blank_label())
        return blank_nodes_.try_emplace(std::string{in_.take()}, fresh_node()).first->second;
    if (in_.accept("(")) return collection(out);
    if (!in_.accept("[")) {
        const std::size_t start = in_.position;
        Node constant = node_of(in_.constant());
        outline_.constants.emplace_back(Outline::Span{start, in_.position - 1}, constant.constant);
        return constant;
    }
    Node blank = fresh_node();
    if (!in_.sees("]")) properties(blank, out);
    in_.expect("]");
    return blank;
}

Node Translator::collection(Patterns& out) {
    const auto named = [](std::string_view iri) { return node_of({rdf::Kind::iri, std::string{iri}}); };
    const auto next = [&] { return in_.accept(")") ? named("rdf:nil"_iri) : fresh_node(); };
    outline_.properties.insert({std::string{"rdf:first"_iri}, std::string{"rdf:rest"_iri}});
    Node head = next();
    for (Node cell = head; cell.kind == Node::Kind::blank; cell = out.back().object) {
        Node member = node(out);
        out.push_back({cell, {.link = named("rdf:first"_iri)}, std::move(member)});
        out.push_back({cell, {.link = named("rdf:rest"_iri)}, next()});
    }
    return head;
}

Node Translator::variable_or_iri() {
    if (in_.sees(Kind::variable)) return {Node::Kind::variable, variable()};
    return node_of({rdf::Kind::iri, in_.iri()});
}

Node Translator::node_of(Constant constant) {
    std::string text = stored_spelling(constant.term());
    return {Node::Kind::constant, std::move(text), std::move(constant)};
}

}  // namespace lodpress::store
