// Virtuoso's own paths give a node once for each way to it, lose cycles, and need a start that is bound. So
// they are taken apart into triple patterns, and only repetition is left to it.
#include <fmt/core.h>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "translation/translator.hpp"

namespace lodpress::store {

Translator::Path Translator::path() {
    const Level level{*this};
    Path choice{Path::Kind::alternative, {}, {path_sequence()}};
    while (in_.accept("|")) choice.parts.push_back(path_sequence());
    return choice.parts.size() == 1 ? choice.parts.front() : choice;
}

Translator::Path Translator::path_sequence() {
    Path sequence{Path::Kind::sequence, {}, {path_step()}};
    while (in_.accept("/")) sequence.parts.push_back(path_step());
    return sequence.parts.size() == 1 ? sequence.parts.front() : sequence;
}

Translator::Path Translator::path_step() {
    const bool is_inverse = in_.accept("^");
    Path step;
    if (in_.accept("(")) {
        step = path();
        in_.expect(")");
    } else if (in_.accept("!")) {
        step.kind = Path::Kind::excluded;
        const bool has_brackets = in_.accept("(");
        do {
            step.parts.push_back(in_.accept("^") ? Path{Path::Kind::inverse, path_link().link} : path_link());
        } while (has_brackets && in_.accept("|"));
        if (has_brackets) in_.expect(")");
    } else {
        step = path_link();
    }
    if (in_.accept("*")) {
        step = {Path::Kind::star, {}, {step}};
    } else if (in_.accept("+")) {
        step = {Path::Kind::plus, {}, {step}};
    } else if (in_.accept("?")) {
        step = {Path::Kind::optional, {}, {step}};
    }
    return is_inverse ? Path{Path::Kind::inverse, {}, {step}} : step;
}

Translator::Path Translator::path_link() {
    if (in_.peek() != "a") return {.link = node_of({rdf::Kind::iri, in_.iri()})};
    in_.take();
    return {.link = node_of({rdf::Kind::iri, std::string{"rdf:type"_iri}})};
}

std::string Translator::walk(const Node& from, const Path& path, const Node& to) {
    std::string text;
    Node reached = from;
    switch (path.kind) {
        case Path::Kind::link: return fmt::format("{} {} {} . ", from.text, path.link.text, to.text);
        case Path::Kind::inverse: return walk(to, path.parts.front(), from);
        case Path::Kind::excluded: return walk_excluding(from, path, to);
        case Path::Kind::star: return repeat(from, path.parts.front(), to, "T_MIN(0)");
        case Path::Kind::optional: return repeat(from, path.parts.front(), to, "T_MIN(0), T_MAX(1)");
        case Path::Kind::plus: return repeat_at_least_once(from, path.parts.front(), to);
        case Path::Kind::alternative:
            for (const Path& part : path.parts)
                text = checked(text + (text.empty() ? "{ " : "UNION { ") + walk(from, part, to) + "} ");
            break;
        case Path::Kind::sequence:
            for (const Path& part : path.parts) {
                const Node next = &part == &path.parts.back() ? to : fresh_node();
                text = checked(std::move(text) + walk(reached, part, next));
                reached = next;
            }
    }
    return text;
}

std::string Translator::walk_excluding(const Node& from, const Path& path, const Node& to) {
    std::vector<std::string> choices;
    for (const bool is_inverse : {false, true}) {
        const Node property = fresh_node();
        std::string filters;
        for (const Path& part : path.parts) {
            if ((part.kind == Path::Kind::inverse) == is_inverse)
                filters += fmt::format("FILTER ({} != {}) ", property.text, part.link.text);
        }
        if (filters.empty()) continue;
        choices.push_back("{ " + walk(is_inverse ? to : from, {.link = property}, is_inverse ? from : to) +
                          filters + "} ");
    }
    return join(choices, "UNION ");
}

std::string Translator::repeat(const Node& from, const Path& step, const Node& to, std::string_view bounds) {
    if (step.kind == Path::Kind::inverse) return repeat(to, step.parts.front(), from, bounds);
    if (step.kind == Path::Kind::link) {
        return fmt::format("{} {} {} OPTION (TRANSITIVE, T_DISTINCT, {}) . ", from.text, step.link.text,
                           to.text, bounds);
    }
    std::string filters;
    const auto variable_for = [&](const Node& end, bool is_taken) {
        if (end.kind != Node::Kind::constant && !is_taken) return end;
        Node stand_in = fresh_node();
        filters += fmt::format("FILTER ({} = {}) ", stand_in.text, end.text);
        return stand_in;
    };
    const Node start = variable_for(from, false);
    const Node end = variable_for(to, to.text == from.text);
    return checked(fmt::format(
        "{{ SELECT {0} {1} {{ {2}}} }} OPTION (TRANSITIVE, T_DISTINCT, T_IN({0}), T_OUT({1}), {3}) . {4}",
        start.text, end.text, walk(start, step, end), bounds, filters));
}

std::string Translator::repeat_at_least_once(const Node& from, const Path& step, const Node& to) {
    const Node middle = fresh_node();
    const bool is_from_end = to.kind == Node::Kind::constant;
    const std::string once = is_from_end ? walk(middle, step, to) : walk(from, step, middle);
    const std::string more =
        is_from_end ? repeat(from, step, middle, "T_MIN(0)") : repeat(middle, step, to, "T_MIN(0)");
    std::string ends = from.kind == Node::Kind::constant ? "" : from.text;
    if (!is_from_end && to.text != from.text) ends += ' ' + to.text;
    if (ends.empty()) ends = "(1 AS " + fresh_variable() + ')';
    return checked(fmt::format("{{ SELECT DISTINCT {} {{ {}{}}} }} ", ends, once, more));
}

}  // namespace lodpress::store
