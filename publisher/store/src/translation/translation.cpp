#include <fmt/core.h>

#include <algorithm>
#include <ranges>
#include <utility>

#include "content.hpp"
#include "lodpress/base/internal/text.hpp"
#include "translation/terms.hpp"
#include "translation/translator.hpp"

namespace lodpress::store {
namespace {

using Kind = Cursor::Kind;

constexpr unsigned deepest_level = 100;
constexpr std::size_t longest_text = std::size_t{4} << 20U;
constexpr std::size_t most_copied = std::size_t{256} << 20U;

/// For each of the translation's columns, which of Virtuoso's it is.
std::map<std::string, std::size_t> places_in(const Solutions& rows) {
    std::map<std::string, std::size_t> places;
    for (std::size_t i = 0; i < rows.variables.size(); ++i) places['?' + rows.variables[i]] = i;
    return places;
}

auto numbers_of(const Solutions& rows, const Translation::Slice& slice) {
    const std::size_t first = std::min(slice.offset, rows.row_count());
    return std::views::iota(first, first + std::min(slice.limit, rows.row_count() - first));
}

/// Empty unless all are the same.
std::string only_one_of(const std::vector<std::string>& texts) {
    return !texts.empty() && std::ranges::count(texts, texts.front()) == std::ssize(texts) ? texts.front()
                                                                                           : "";
}

std::string with_marks_as(std::string_view text, char mark, std::string_view replacement) {
    std::string out;
    for (const char& c : text) out += c == mark ? replacement : std::string_view{&c, 1};
    return out;
}

rdf::Graph instantiate(const Translation& translation, const Solutions& rows) {
    const auto places = places_in(rows);
    rdf::GraphBuilder graph;
    const auto term_of = [&](const Node& node, std::size_t row,
                             std::string& buffer) -> std::optional<rdf::Term> {
        if (node.kind == Node::Kind::constant) return node.constant.term();
        if (node.kind == Node::Kind::blank)
            return rdf::blank(buffer = node.text.substr(1) + '_' + std::to_string(row));
        const auto place = places.find(node.text);
        const auto term = place == places.end() ? std::nullopt : rows.cell(row, place->second);
        return term ? std::optional{restored(*term, buffer)} : std::nullopt;
    };
    std::array<std::string, 3> buffers;
    for (const std::size_t row : numbers_of(rows, translation.slice)) {
        for (const auto& triple : translation.triples) {
            const auto subject = term_of(triple[0], row, buffers[0]);
            const auto predicate = term_of(triple[1], row, buffers[1]);
            const auto object = term_of(triple[2], row, buffers[2]);
            if (subject && predicate && object && subject->kind != rdf::Kind::literal &&
                predicate->kind == rdf::Kind::iri) {
                graph.add(*subject, *predicate, *object);
            }
        }
    }
    return graph.build();
}

}  // namespace

Answer Translation::answer_from(const Solutions& rows) const {
    if (form == Form::ask) return rows.row_count() != 0;
    if (form == Form::construct) return instantiate(*this, rows);
    const auto places = places_in(rows);
    Solutions solutions;
    solutions.variables = names;
    std::string buffer;
    for (const std::size_t row : numbers_of(rows, slice)) {
        for (const std::string& column : columns) {
            const auto term = rows.cell(row, places.at(column));
            solutions.add_cell(term ? std::optional{restored(*term, buffer)} : std::nullopt);
        }
        solutions.end_row();
    }
    return solutions;
}

Translation translate(const QueryText& query, const Dataset& dataset,
                      const catalog::Publication& publication) {
    return Translator{query, publication}.translate(dataset);
}

Translator::Level::Level(Translator& translator) : depth_{translator.depth_} {
    if (depth_ == deepest_level) translator.in_.fail(too_large);
    ++depth_;
}

Translator::Translator(const QueryText& query, const catalog::Publication& publication)
    : in_{query, publication.base},
      graphs_{catalog_graph(publication), vocabulary_graph(catalog_graph(publication))} {}

Translation Translator::translate(const Dataset& requested) {
    requested_ = requested;
    Translation translation;
    if (in_.accept("construct")) {
        construct(translation);
    } else if (in_.accept("describe")) {
        describe(translation);
    } else if (in_.accept("ask")) {
        read_dataset();
        const Level as_subquery{*this};
        translation = {Translation::Form::ask,
                       "SELECT (1 AS ?found) { {" + solutions({}).text + "} } LIMIT 1"};
    } else {
        Select rows = select(true);
        translation = {Translation::Form::select, std::move(rows.text), {}, std::move(rows.columns)};
        for (const std::string& column : translation.columns) translation.names.push_back(name_of(column));
    }
    if (!in_.is_at_end()) in_.fail();
    translation.slice = late_slice_;
    translation.text.insert(0, dataset_pragmas());
    return translation;
}

Translator::Select Translator::select(bool is_outermost) {
    auto outer =
        std::tuple{std::exchange(uses_, {}), std::exchange(aggregates_, {}), std::exchange(aliases_, {})};
    in_.expect("select");
    const std::string modifier = in_.accept("distinct") || in_.accept("reduced") ? "DISTINCT " : "";
    const Projection head = projection();
    if (is_outermost) read_dataset();
    Select rows = solutions(head, modifier);
    std::tie(uses_, aggregates_, aliases_) = std::move(outer);
    return rows;
}

Translator::Projection Translator::projection() {
    Projection head{.position = in_.position};
    if (in_.accept("*")) return head;
    do {
        if (in_.accept("(")) {
            const Expression value = expression();
            in_.expect("as");
            head.columns.push_back(variable());
            in_.expect(")");
            head.computed[head.columns.back()] = value;
            head.text += fmt::format("({} AS {}) ", as_value(value), head.columns.back());
        } else {
            const std::size_t position = in_.position;
            head.columns.push_back(variable());
            uses_.push_back({head.columns.back(), position});
            head.text += head.columns.back() + ' ';
        }
        spend(head.text.size());
        if (std::ranges::count(head.columns, head.columns.back()) > 1)
            in_.fail("?" + name_of(head.columns.back()) + " is selected twice");
    } while (in_.sees("(") || in_.sees(Kind::variable));
    head.uses = std::exchange(uses_, {});
    return head;
}

Translator::Select Translator::solutions(const Projection& head, const std::string& modifier) {
    Outline::Select noted{.span = {(head.position == 0 ? in_.position : head.position) - 1},
                          .lists_columns = !head.columns.empty()};
    in_.accept("where");
    Variables scope;
    std::string where = group(scope);
    Variables keys;
    const bool is_grouped = in_.sees("group");
    if (is_grouped) noted.group_by = in_.position + 1;
    std::string modifiers = grouping(keys);
    const Variables variables = scope;
    const bool has_plain_keys = is_grouped &&
                                !contains(modifiers.substr(0, modifiers.find(" HAVING")), "(") &&
                                std::ranges::includes(variables, keys);
    aliases_ = head.computed;  // Virtuoso knows them there only as whole keys
    const std::string order = ordering();
    aliases_.clear();
    modifiers += order + slice(!order.empty());
    if (in_.accept("values")) where = fmt::format("{{ {} {} }}", values(scope), where);
    if (is_grouped || !aggregates_.empty()) {
        check_grouping(head, keys);
        scope = keys;
    }
    Select rows{head.text, head.columns};
    if (head.columns.empty()) {
        rows.columns.assign(scope.begin(), scope.end());
        std::ranges::sort(rows.columns, {}, [&](const std::string& column) { return name_of(column); });
        rows.text = scope.empty() ? "(1 AS " + fresh_variable() + ')' : join(rows.columns, " ");
    }
    note_select(noted, rows.columns, keys);
    // Virtuoso counts distinct values within groups five times slower than it makes whole rows distinct.
    const bool counts_rows = has_plain_keys && variables.contains(only_one_of(aggregates_));
    if (counts_rows) {
        keys.insert(aggregates_.front());
        const std::vector<std::string> columns{keys.begin(), keys.end()};
        where = fmt::format("{{ {{ SELECT DISTINCT {} WHERE {} }} }}", join(columns, " "), where);
    }
    rows.text =
        checked(with_marks_as(fmt::format("SELECT {}{} WHERE {}{}", modifier, rows.text, where, modifiers),
                              distinct_mark, counts_rows ? "" : "DISTINCT "));
    return rows;
}

std::string Translator::grouping(Variables& keys) {
    const auto sees_condition = [&] {
        const bool is_clause = in_.sees("having") || in_.sees("values");
        return in_.sees("(") || in_.sees(Kind::variable) || in_.sees("not") || in_.sees("exists") ||
               (in_.peek(1) == "(" && !is_clause && !in_.sees("}"));
    };
    std::string text;
    if (in_.accept("group")) {
        in_.expect("by");
        text = " GROUP BY";
        text += grouping_key(keys);
        while (sees_condition()) text += grouping_key(keys);
    }
    if (!in_.accept("having")) return text;
    std::vector<std::string> conditions{constraint().text};
    while (sees_condition()) conditions.push_back(constraint().text);
    return text + " HAVING (" + join(conditions, " && ") + ')';
}

std::string Translator::grouping_key(Variables& keys) {
    const bool is_bracketed = in_.accept("(");
    const Expression key = is_bracketed ? expression() : primary();
    if (names_.contains(key.text)) outline_.operands.pop_back();
    const bool is_named = is_bracketed && in_.accept("as");
    const std::string name = is_named ? variable() : key.text;
    if (is_bracketed) in_.expect(")");
    if (!names_.contains(name)) return " (" + key.text + ')';
    keys.insert(name);
    return is_named ? fmt::format(" ({} AS {})", as_value(key), name) : ' ' + name;
}

void Translator::check_grouping(const Projection& head, const Variables& keys) {
    const auto fail = [&](std::size_t position, const std::string& message) {
        try {
            in_.position = position;
            in_.fail(message);
        } catch (const QueryError& error) {
            throw UngroupedVariable{error.cause(), error.what()};
        }
    };
    if (head.columns.empty() && head.position != 0)
        fail(head.position, "SELECT * cannot go with GROUP BY; name the variables");
    for (const auto& [variable, position] : head.uses) {
        if (keys.contains(variable) || head.computed.contains(variable)) continue;
        fail(position,
             fmt::format("?{0} is selected but not grouped; add GROUP BY ?{0}, or select SAMPLE(?{0})",
                         name_of(variable)));
    }
}

// Virtuoso sorts texts by their language first, and long ones by when it stored them. Three keys put IRIs
// before literals, numbers by value, and all else by its text.
std::string Translator::ordering() {
    if (!in_.accept("order")) return {};
    in_.expect("by");
    std::string text = " ORDER BY";
    do {
        const std::string_view direction = in_.sees("desc") ? "DESC" : "ASC";
        if ((in_.accept("asc") || in_.accept("desc")) && !in_.sees("(")) in_.fail();
        const Expression key = primary();
        spend(text.size());
        if (key.constant) continue;  // a number would be taken for a column's
        if (key.type == Type::number || key.type == Type::boolean) {
            text += fmt::format(" {}({})", direction, key.text);
        } else if (key.type == Type::text) {
            text += fmt::format(" {}(STR({}))", direction, key.text);
        } else {
            const std::string whole = key.text.starts_with('?') ? key.text : as_comparable(key);
            text += fmt::format(" {0}(isLiteral({1})) {0}(IF(isNumeric({1}), {1}, 0)) {0}(STR({1}))",
                                direction, whole);
        }
    } while (!in_.is_at_end() && !in_.sees("}") && !in_.sees("limit") && !in_.sees("offset") &&
             !in_.sees("values"));
    return text.ends_with("BY") ? "" : text;
}

std::string Translator::slice(bool is_ordered) {
    std::optional<std::uint64_t> limit;
    std::optional<std::uint64_t> offset;
    while ((!limit && in_.sees("limit")) || (!offset && in_.sees("offset"))) {
        auto& number = in_.sees("limit") ? limit : offset;
        in_.take();
        number = parse_number<std::uint64_t>(in_.peek());
        if (!number) in_.fail();
        in_.take();
    }
    const Translation::Slice wanted{offset.value_or(0), limit.value_or(UINT64_MAX)};
    // Virtuoso refuses an OFFSET with no LIMIT, and makes room to sort as many rows as the two allow.
    const std::uint64_t most = is_ordered ? 1'000'000 : 1'000'000'000;
    if (wanted.offset == 0 && wanted.limit >= 1'000'000'000) return {};
    if (wanted.offset <= most && (wanted.limit <= most - wanted.offset || !is_ordered))
        return fmt::format(" LIMIT {} OFFSET {}", std::min(wanted.limit, most), wanted.offset);
    if (depth_ != 0 && !is_outlining_)
        in_.fail("the store on disk needs a LIMIT here that, with the OFFSET, is at most " +
                 with_commas(most));
    late_slice_ = wanted;
    return {};
}

void Translator::construct(Translation& translation) {
    const bool is_short = !in_.sees("{");
    if (is_short) {
        read_dataset();
        in_.expect("where");
    }
    const std::size_t start = in_.position;
    Patterns patterns;
    in_.expect("{");
    while (!in_.sees("}")) {
        triples(patterns);
        if (!in_.accept(".")) break;
    }
    in_.expect("}");
    for (Pattern& pattern : patterns) {
        if (pattern.path.kind != Path::Kind::link)
            in_.fail("what a CONSTRUCT makes cannot have a property path");
        translation.triples.push_back(
            {std::move(pattern.subject), std::move(pattern.path.link), std::move(pattern.object)});
    }
    blank_nodes_.clear();
    if (is_short) in_.position = start;
    read_dataset();
    translation.form = Translation::Form::construct;
    translation.text = solutions({}).text;
}

void Translator::describe(Translation& translation) {
    std::vector<Node> described;
    if (!in_.accept("*")) {
        described.push_back(variable_or_iri());
        while (in_.sees_iri() || in_.sees(Kind::variable)) described.push_back(variable_or_iri());
    }
    read_dataset();
    const Level as_subquery{*this};
    const Select rows = in_.is_at_end() ? Select{} : solutions({});
    if (described.empty()) {
        for (const std::string& column : rows.columns) described.push_back({Node::Kind::variable, column});
    }
    std::vector<std::string> choices;
    for (const Node& node : described) {
        spend(node.kind == Node::Kind::constant ? 0 : 8 * rows.text.size());
        if (node.kind == Node::Kind::constant) {
            choices.push_back(fmt::format("{{ ?s ?p ?o FILTER (?s = {}) }}", node.text));
        } else if (std::ranges::count(rows.columns, node.text) != 0) {
            choices.push_back(
                fmt::format("{{ {{ SELECT DISTINCT ({} AS ?s) {{ {{ {} }} }} }} ?s ?p ?o FILTER BOUND(?s) }}",
                            node.text, rows.text));
        }
    }
    if (choices.empty()) choices.emplace_back("FILTER (1 = 0)");
    translation.form = Translation::Form::construct;
    translation.text = checked("SELECT ?s ?p ?o { " + join(choices, " UNION ") + " }");
    constexpr auto kind = Node::Kind::variable;
    translation.triples.push_back({{{kind, "?s"}, {kind, "?p"}, {kind, "?o"}}});
}

void Translator::read_dataset() {
    while (in_.accept("from")) {
        Dataset& own = dataset_ ? *dataset_ : dataset_.emplace();
        auto& graphs = in_.accept("named") ? own.named_graphs : own.default_graphs;
        graphs.push_back(in_.iri());
    }
}

Dataset Translator::dataset() const {
    return requested_.is_empty() ? dataset_.value_or(Dataset{graphs_, graphs_}) : requested_;
}

// Only the publication's graphs are ever named, so no address from a query or a request can be fetched.
std::string Translator::dataset_pragmas() const {
    const Dataset chosen = dataset();
    std::string text;
    for (const auto& [role, graphs] :
         {std::pair{"default", &chosen.default_graphs}, std::pair{"named", &chosen.named_graphs}}) {
        const std::size_t size_before = text.size();
        for (const std::string& graph : graphs_) {
            if (std::ranges::count(*graphs, graph) != 0)
                text += fmt::format("DEFINE input:{}-graph-uri <{}> ", role, graph);
        }
        if (text.size() == size_before)
            text += fmt::format("DEFINE input:{}-graph-uri <urn:x-lodpress:none> ", role);
    }
    return text;
}

std::string Translator::variable() {
    if (!in_.sees(Kind::variable)) in_.fail();
    const std::string name{in_.take().substr(1)};
    const auto [known, is_new] = variables_.try_emplace(name, "?v" + std::to_string(variables_.size()));
    if (is_new) names_[known->second] = name;
    return known->second;
}

std::string Translator::fresh_variable() {
    return "?f" + std::to_string(fresh_count_++);
}

// Some parts are written twice or more, so nesting could make the text grow beyond all bounds.
std::string Translator::checked(std::string text) {
    if (text.size() > longest_text) in_.fail(too_large);
    spend(text.size());
    return text;
}

// No time limit covers this work, so what it copies is counted.
void Translator::spend(std::size_t bytes) {
    spent_ += bytes;
    if (spent_ > most_copied) in_.fail(too_large);
}

}  // namespace lodpress::store
