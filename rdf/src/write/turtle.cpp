#include <cstdint>
#include <unordered_map>
#include <vector>

#include "lodpress/base/internal/namespaces.hpp"
#include "write/formatters.hpp"
#include "write/prefix_table.hpp"
#include "write/terms.hpp"

namespace lodpress::rdf {
namespace {

constexpr std::size_t indent_width = 4;
constexpr std::size_t line_width = 100;
constexpr std::size_t deepest_nesting = 12;

/// For each blank node's label, in how many graphs it is, or names one.
using LabelCounts = std::unordered_map<std::string_view, std::size_t>;

LabelCounts count_labels(std::span<const NamedGraph> graphs) {
    LabelCounts counts;
    for (const auto& [name, graph] : graphs) {
        if (name && name->kind == Kind::blank) ++counts[name->text];
        for (Id id = 0; id < graph.term_count(); ++id) {
            if (graph.term(id).kind == Kind::blank) ++counts[graph.term(id).text];
        }
    }
    return counts;
}

/// Writes the statements of one graph.
class TurtleText {
public:
    TurtleText(std::string& out, const Graph& graph, const PrefixTable& prefixes, Used& used)
        : out_{out}, graph_{graph}, prefixes_{prefixes}, used_{used}, written_{out} {}

    /// Calls `write` between the braces of the graph, if that has a name.
    template <typename Write>
    void in_graph(const std::optional<Term>& name, Write write) {
        if (!name) return write();
        out_ += '\n';
        spell(*name);
        out_ += " {";
        margin_ = 1;
        write();
        out_ += "}\n";
    }

    void statement(Id subject) {
        if (graph_.about(subject).empty()) return;
        new_line(0);
        term(subject);
        properties(subject, 1);
        out_ += " .\n";
    }

    /// Only in a whole document can a blank node go without its label: nothing else can refer to it.
    void document(const LabelCounts& labels) {
        find_nestable_nodes(labels);
        const std::vector<Id> subjects = graph_.subjects();
        for (const Id subject : subjects) {
            if (places_[subject] == Place::apart) statement(subject);
        }
        // What is left lies too deep, or in a cycle.
        for (const Id subject : subjects) {
            if (!is_nestable(subject)) continue;
            places_[subject] = Place::apart;
            statement(subject);
        }
    }

private:
    enum class Place : std::uint8_t { apart, nestable, nestable_but_no_list, nested };

    void find_nestable_nodes(const LabelCounts& labels) {
        places_.assign(graph_.term_count(), Place::apart);
        std::vector<bool> is_mentioned(graph_.term_count());
        for (const Triple& triple : graph_.triples()) {
            if (graph_.term(triple.object).kind != Kind::blank) continue;
            if (!labels.empty() && labels.at(graph_.term(triple.object).text) > 1) continue;
            places_[triple.object] = is_mentioned[triple.object] ? Place::apart : Place::nestable;
            is_mentioned[triple.object] = true;
        }
    }

    [[nodiscard]] bool is_nestable(Id id) const {
        return !places_.empty() &&
               (places_[id] == Place::nestable || places_[id] == Place::nestable_but_no_list);
    }

    void new_line(std::size_t depth) {
        out_ += '\n';
        line_start_ = out_.size();
        out_.append((margin_ + depth) * indent_width, ' ');
    }

    void properties(Id subject, std::size_t depth) {
        bool is_first = true;
        for_each_property(graph_.about(subject), [&](std::span<const Triple> triples) {
            if (!is_first) out_ += " ;";
            is_first = false;
            new_line(depth);
            const Term predicate = graph_.term(triples[0].predicate);
            check_positions(graph_.term(subject).kind, predicate.kind);
            if (predicate.text == "rdf:type"_iri) {
                out_ += 'a';
            } else {
                term(triples[0].predicate);
            }
            out_ += ' ';
            object(triples[0].object, depth);
            for (const Triple& triple : triples.subspan(1)) {
                out_ += ',';
                next_object(triple.object, depth);
            }
        });
    }

    void next_object(Id id, std::size_t depth) {
        if (out_.size() - line_start_ + graph_.term(id).text.size() > line_width) {
            new_line(depth + 1);
        } else {
            out_ += ' ';
        }
        object(id, depth);
    }

    void object(Id id, std::size_t depth) {
        if (!is_nestable(id) || depth >= deepest_nesting) {
            term(id);
        } else if (const std::vector<Id> items = take_list(id); !items.empty()) {
            out_ += '(';
            for (const Id item : items) next_object(item, depth + 1);
            out_ += " )";
        } else {
            places_[id] = Place::nested;
            out_ += '[';
            properties(id, depth + 1);
            if (!graph_.about(id).empty()) new_line(depth);
            out_ += ']';
        }
    }

    /// The items of the list that starts at `cell`, or none if `( … )` cannot say all about it.
    std::vector<Id> take_list(Id cell) {
        std::vector<Id> cells;
        std::vector<Id> items;
        while (places_[cell] == Place::nestable && graph_.about(cell).size() == 2) {
            const auto first = graph_.about(cell, "rdf:first"_iri);
            const auto rest = graph_.about(cell, "rdf:rest"_iri);
            if (first.empty() || rest.empty()) break;
            places_[cell] = Place::nestable_but_no_list;
            cells.push_back(cell);
            items.push_back(first[0].object);
            cell = rest[0].object;
        }
        if (graph_.term(cell) != iri("rdf:nil"_iri)) return {};
        for (const Id taken : cells) places_[taken] = Place::nested;
        return items;
    }

    void term(Id id) {
        written_.append(id, [&] { spell(graph_.term(id)); });
    }

    void spell(const Term& term) {
        if (term.kind == Kind::iri) {
            if (!prefixes_.append_short(out_, term.text, used_)) append_term(out_, term);
        } else if (term.datatype.empty()) {
            append_term(out_, term);
        } else if (is_plain_integer(term) ||
                   (term.datatype == "xsd:boolean"_iri && (term.text == "true" || term.text == "false"))) {
            out_ += term.text;
        } else {
            append_quoted(out_, term.text);
            out_ += "^^";
            spell(iri(term.datatype));
        }
    }

    std::string& out_;
    const Graph& graph_;
    const PrefixTable& prefixes_;
    Used& used_;
    WrittenTerms written_;
    std::vector<Place> places_;
    std::size_t line_start_ = 0;
    std::size_t margin_ = 0;
};

class TurtleFormatter final : public DatasetFormatter {
public:
    TurtleFormatter(const Prefixes& prefixes, std::string_view graph)
        : prefixes_{prefixes, [](const Prefix&) { return true; }}, graph_{graph} {}

    [[nodiscard]] std::string head() const override { return declarations(usage(true)); }
    [[nodiscard]] std::string_view separator() const override { return {}; }
    [[nodiscard]] std::string tail() const override { return {}; }

    void append(std::string& out, const Graph& graph, std::span<const Id> subjects) const override {
        append_piece(out, own_name(), graph, subjects);
    }

    void append_graphs(std::string& out, std::span<const NamedGraph> graphs) const override {
        for (const auto& [name, graph] : graphs) append_piece(out, name, graph, graph.subjects());
    }

    void append_document(std::string& out, const Graph& graph) const override {
        const std::size_t start = out.size();
        Used used = usage(false);
        TurtleText text{out, graph, prefixes_, used};
        text.in_graph(own_name(), [&] { text.document({}); });
        declare(out, start, used);
    }

    void append_dataset(std::string& out, std::span<const NamedGraph> graphs) const override {
        const std::size_t start = out.size();
        const LabelCounts labels = count_labels(graphs);
        Used used = usage(false);
        for (const NamedGraph& part : graphs) {
            TurtleText text{out, part.graph, prefixes_, used};
            text.in_graph(part.name, [&] { text.document(labels); });
        }
        declare(out, start, used);
    }

private:
    [[nodiscard]] Used usage(bool of_everything) const {
        return Used(prefixes_.all().size(), of_everything);
    }  // NOLINT(*-braced-init-list)

    [[nodiscard]] std::optional<Term> own_name() const {
        return graph_.empty() ? std::nullopt : std::optional{iri(graph_)};
    }

    void append_piece(std::string& out, const std::optional<Term>& name, const Graph& graph,
                      std::span<const Id> subjects) const {
        Used used = usage(false);
        TurtleText text{out, graph, prefixes_, used};
        text.in_graph(name, [&] {
            for (const Id subject : subjects) text.statement(subject);
        });
    }

    void declare(std::string& out, std::size_t start, const Used& used) const {
        const std::string head = declarations(used);
        // With nothing above it, the first statement needs no empty line.
        out.replace(start, head.empty() ? 1 : 0, head);
    }

    [[nodiscard]] std::string declarations(const Used& used) const {
        std::string text;
        for (std::size_t i = 0; i < used.size(); ++i) {
            const Prefix& prefix = prefixes_.all()[i];
            if (used[i])
                text.append("@prefix ").append(prefix.name).append(": <").append(prefix.iri).append("> .\n");
        }
        return text;
    }

    PrefixTable prefixes_;
    std::string graph_;
};

}  // namespace

std::unique_ptr<DatasetFormatter> make_turtle_formatter(const Prefixes& prefixes, std::string_view graph) {
    return std::make_unique<TurtleFormatter>(prefixes, graph);
}

}  // namespace lodpress::rdf
