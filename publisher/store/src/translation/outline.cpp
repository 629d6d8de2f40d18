#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "translation/translator.hpp"

namespace lodpress::store {

Outline outline_of(const QueryText& query) {
    return Translator{query}.outline();
}

Translator::Translator(const QueryText& query) : in_{query, ""}, is_outlining_{true} {}

Outline Translator::outline() {
    translate({});
    return std::move(outline_);
}

void Translator::note_select(Outline::Select select, const std::vector<std::string>& columns,
                             const Variables& keys) {
    select.span.last = in_.position - 1;
    select.has_aggregate = !aggregates_.empty();
    for (const std::string& column : columns) select.columns.push_back(name_of(column));
    for (const std::string& key : keys) select.keys.push_back(name_of(key));
    outline_.selects.push_back(std::move(select));
}

void Translator::note_path(const Path& path) {
    if (path.kind == Path::Kind::excluded) outline_.excludes_properties = true;
    if (path.kind == Path::Kind::star || path.kind == Path::Kind::optional)
        outline_.has_path_of_no_steps = true;
    if (path.link.kind == Node::Kind::variable) outline_.property_variables.insert(name_of(path.link.text));
    if (!path.link.constant.text.empty()) outline_.properties.insert(path.link.constant.text);
    for (const Path& part : path.parts) note_path(part);
}

void Translator::note_patterns(std::size_t start, const Patterns& patterns) {
    std::vector<Outline::Block>& blocks = outline_.blocks;
    const bool goes_on =
        !blocks.empty() && blocks.back().group == group_start_ && blocks.back().span.last + 2 == start;
    if (!goes_on) blocks.push_back({{start}, group_start_});
    blocks.back().span.last = in_.position - 1;
    for (const Pattern& pattern : patterns) note_steps(pattern.subject, pattern.path, pattern.object);
}

void Translator::note_steps(const Node& from, const Path& path, const Node& to) {
    if (path.kind == Path::Kind::inverse) {
        note_steps(to, path.parts.front(), from);
    } else if (path.kind == Path::Kind::sequence) {
        Node reached = from;
        for (const Path& step : path.parts) {
            const Node next = &step == &path.parts.back() ? to : fresh_node();
            note_steps(reached, step, next);
            reached = next;
        }
    } else {
        const auto end = [&](const Node& node) -> Outline::End {
            if (node.kind == Node::Kind::blank) return {"lodpress_" + node.text.substr(1), {}, true};
            return {node.kind == Node::Kind::variable ? name_of(node.text) : "", node.constant};
        };
        outline_.blocks.back().patterns.push_back(
            {end(from), standard_path(path), path.link.constant.text, end(to)});
    }
}

std::string Translator::standard_path(const Path& path) const {
    std::vector<std::string> parts(path.parts.size());
    std::ranges::transform(path.parts, parts.begin(), [&](const Path& part) { return standard_path(part); });
    std::string link = path.link.kind == Node::Kind::variable ? '?' + name_of(path.link.text)
                                                              : '<' + path.link.constant.text + '>';
    switch (path.kind) {
        case Path::Kind::inverse: return parts.empty() ? '^' + link : "(^" + parts.front() + ')';
        case Path::Kind::sequence: return '(' + join(parts, "/") + ')';
        case Path::Kind::alternative: return '(' + join(parts, "|") + ')';
        case Path::Kind::excluded: return "(!(" + join(parts, "|") + "))";
        case Path::Kind::star: return '(' + parts.front() + "*)";
        case Path::Kind::plus: return '(' + parts.front() + "+)";
        case Path::Kind::optional: return '(' + parts.front() + "?)";
        default: return link;
    }
}

void Translator::note_call(std::string_view name, const Expressions& given) {
    if (name != "regex" && name != "replace") return;
    const auto argument = [&](std::size_t i) -> Outline::Argument {
        if (i >= given.size()) return {Constant{rdf::Kind::literal}};
        return {given[i].constant, names_.contains(given[i].text) ? name_of(given[i].text) : ""};
    };
    outline_.regular_expressions.push_back({argument(1), argument(name == "regex" ? 2 : 3)});
}

}  // namespace lodpress::store
