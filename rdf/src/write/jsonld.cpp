#include <algorithm>
#include <utility>
#include <vector>

#include "lodpress/base/internal/namespaces.hpp"
#include "write/formatters.hpp"
#include "write/json_keys.hpp"
#include "write/terms.hpp"

namespace lodpress::rdf {
namespace {

constexpr std::string_view no_context = R"("@context": null, )";
constexpr int deepest_nesting = 4;
/// A node is repeated wherever it is mentioned only while it is this small, so output stays linear.
constexpr std::size_t most_repeated_triples = 24;
constexpr std::size_t most_repeated_bytes = 4096;

bool fits(const Term& value, JsonForm form) {
    if (form == JsonForm::integers) return is_plain_integer(value);
    return form == JsonForm::objects ||
           (value.kind == Kind::literal && value.datatype.empty() && value.language.empty());
}

/// Writes the nodes of one graph. A node at the top has a line for each key; one inside it has one line.
class JsonText {
public:
    JsonText(std::string& out, const Graph& graph, const JsonKeys& keys, JsonKeys::Usage& usage)
        : out_{out}, graph_{graph}, keys_{keys}, usage_{usage}, is_written_(graph.term_count()) {}

    void named_graph(const Term& name) {
        out_ += '{';
        is_in_bare_graph_ = name.kind == Kind::iri && keys_.is_ambiguous(name.text);
        if (is_in_bare_graph_) out_ += no_context;
        identifier(name);
        out_ += R"(, "@graph": [)";
        nodes(graph_.subjects());
        out_ += "]}";
    }

    /// Returns how many nodes it wrote at the top.
    std::size_t nodes(std::span<const Id> subjects) {
        std::size_t count = 0;
        for (const Id subject : subjects) {
            if (is_written_[subject]) continue;
            if (count++ != 0) out_ += ", ";
            top_ = subject;
            const bool is_first = count == 1;
            open_node(subject, is_first ? deepest_nesting : 0);
            if (is_first && !is_bare_) referrers(subjects);
            is_bare_ = false;
            out_ += "\n}";
        }
        return count;
    }

private:
    /// All but the closing brace. `levels` is how many more levels may be nested in it.
    void open_node(Id id, int levels) {
        is_written_[id] = true;
        const bool is_top = id == top_;
        out_ += is_top ? "{\n  " : "{";
        if (is_in_bare_graph_ || has_ambiguous_iri(id)) {
            out_ += no_context;
            is_bare_ = true;
            levels = 0;
        }
        identifier(graph_.term(id));
        for_each_property(graph_.about(id), [&](std::span<const Triple> triples) {
            check_positions(graph_.term(id).kind, graph_.term(triples[0].predicate).kind);
            property(triples, levels);
        });
    }

    [[nodiscard]] bool is_ambiguous(Id id) const {
        const Term term = graph_.term(id);
        return keys_.is_ambiguous(term.kind == Kind::iri ? term.text : term.datatype);
    }

    /// A node that it only refers to can put the context aside for itself.
    [[nodiscard]] bool has_ambiguous_iri(Id node) const {
        return is_ambiguous(node) || std::ranges::any_of(graph_.about(node), [&](const Triple& triple) {
                   return is_ambiguous(triple.predicate) ||
                          (is_ambiguous(triple.object) &&
                           (graph_.term(triple.object).kind == Kind::literal ||
                            graph_.term(triple.predicate).text == "rdf:type"_iri));
               });
    }

    void property(std::span<const Triple> triples, int levels) {
        const std::string_view predicate = graph_.term(triples[0].predicate).text;
        const bool is_type = predicate == "rdf:type"_iri;
        const JsonKey* key = is_type || is_bare_ ? nullptr : keys_.find(predicate);
        const auto has_key = [&](const Term& value) {
            return is_type ? value.kind == Kind::iri : key != nullptr && fits(value, key->form);
        };
        if (is_type) {
            array(
                triples, has_key, [&] { out_ += "\"@type\""; },
                [&](Id id) { short_iri(graph_.term(id).text); });
        } else if (key != nullptr) {
            array(triples, has_key, [&] { key_name(*key); }, [&](Id id) { value(id, key->form, levels); });
        }
        const bool is_short_name_taken = key != nullptr && key->name.find(':') != std::string::npos;
        array(
            triples, [&](const Term& value) { return !has_key(value); },
            [&] { is_short_name_taken ? append_quoted(out_, predicate) : short_iri(predicate); },
            [&](Id id) { value(id, JsonForm::objects, levels); });
    }

    /// A key with those of the triples' objects that belong under it, if there are any.
    template <typename Belongs, typename WriteKey, typename WriteValue>
    void array(std::span<const Triple> triples, Belongs belongs, WriteKey write_key, WriteValue write_value) {
        const bool is_top = triples[0].subject == top_;
        bool is_open = false;
        for (const Triple& triple : triples) {
            const Term object = graph_.term(triple.object);
            if (!belongs(object)) continue;
            if (!std::exchange(is_open, true)) {
                out_ += is_top ? ",\n  " : ", ";
                write_key();
                out_ += ": [";
            } else {
                out_ += is_top && !graph_.about(triple.object).empty() ? ",\n    " : ", ";
            }
            write_value(triple.object);
        }
        if (is_open) out_ += ']';
    }

    void referrers(std::span<const Id> subjects) {
        for (const std::size_t index : keys_.referrer_keys()) {
            const JsonKey& key = keys_.all()[index];
            std::vector<Triple> reversed;
            for (const Id subject : subjects) {
                if (is_written_[subject]) continue;
                for (const Triple& triple : graph_.about(subject, key.iri)) {
                    if (triple.object == top_) reversed.push_back({top_, triple.predicate, subject});
                }
            }
            if (reversed.empty()) continue;
            array(
                reversed, [](const Term&) { return true; }, [&] { key_name(key); },
                [&](Id id) { nested_node(id, deepest_nesting); });
        }
    }

    void value(Id id, JsonForm form, int levels) {
        const Term term = graph_.term(id);
        if (form == JsonForm::strings) {
            append_quoted(out_, term.text);
        } else if (form == JsonForm::integers) {
            out_ += term.text;
        } else if (term.kind == Kind::literal) {
            value_object(term);
        } else {
            nested_node(id, levels);
        }
    }

    void value_object(const Term& literal) {
        out_ += R"({"@value": )";
        append_quoted(out_, literal.text);
        if (!literal.language.empty()) {
            out_ += R"(, "@language": )";
            append_quoted(out_, checked_language(literal.language));
        } else if (!literal.datatype.empty()) {
            out_.append(", \"").append(is_bare_ ? "@type" : datatype_key).append("\": ");
            short_iri(literal.datatype);
        }
        out_ += '}';
    }

    void nested_node(Id id, int levels) {
        if (levels == 0 || id == top_ || (is_written_[id] && !is_small(id))) {
            out_ += '{';
            if (!is_bare_ && is_ambiguous(id)) out_ += no_context;
            identifier(graph_.term(id));
        } else {
            open_node(id, is_written_[id] ? 0 : levels - 1);
            is_bare_ = false;
        }
        out_ += '}';
    }

    [[nodiscard]] bool is_small(Id id) const {
        if (graph_.about(id).size() > most_repeated_triples) return false;
        std::size_t bytes = 0;
        for (const Triple& triple : graph_.about(id)) bytes += graph_.term(triple.object).text.size();
        return bytes <= most_repeated_bytes;
    }

    void identifier(const Term& node) {
        out_ += R"("@id": ")";
        if (node.kind == Kind::iri) {
            out_ += checked_iri(node.text);
        } else {
            out_ += "_:";
            append_label(out_, node.text);
        }
        out_ += '"';
    }

    void key_name(const JsonKey& key) {
        usage_.keys[static_cast<std::size_t>(&key - keys_.all().data())] = true;
        out_ += '"';
        out_ += key.name;
        out_ += '"';
    }

    void short_iri(std::string_view text) {
        out_ += '"';
        if (is_bare_ || !keys_.prefixes().append_short(out_, text, usage_.prefixes))
            out_ += checked_iri(text);
        out_ += '"';
    }

    std::string& out_;
    const Graph& graph_;
    const JsonKeys& keys_;
    JsonKeys::Usage& usage_;
    std::vector<bool> is_written_;
    Id top_ = 0;
    bool is_bare_ = false;  // within a node that has put the context aside, and spells out every IRI
    bool is_in_bare_graph_ = false;
};

class JsonldFormatter final : public DatasetFormatter {
public:
    explicit JsonldFormatter(const Style& style) : keys_{style} {
        if (!style.context_url.empty()) append_quoted(quoted_url_, style.context_url);
    }

    [[nodiscard]] std::string head() const override {
        return opening(keys_.usage(true)) + "\n  \"@graph\": [";
    }
    [[nodiscard]] bool nests() const override { return true; }
    [[nodiscard]] std::string_view separator() const override { return ", "; }
    [[nodiscard]] std::string tail() const override { return "]\n}\n"; }

    void append(std::string& out, const Graph& graph, std::span<const Id> subjects) const override {
        JsonKeys::Usage usage = keys_.usage(false);
        JsonText{out, graph, keys_, usage}.nodes(subjects);
    }

    void append_graphs(std::string& out, std::span<const NamedGraph> graphs) const override {
        write_graphs(out, graphs);
    }

    void append_dataset(std::string& out, std::span<const NamedGraph> graphs) const override {
        const std::size_t start = out.size();
        const JsonKeys::Usage usage = write_graphs(out, graphs);
        out.insert(start, opening(usage) + "\n  \"@graph\": [");
        out += tail();
    }

    /// Where everything nests in one node, that node is the document.
    void append_document(std::string& out, const Graph& graph) const override {
        const std::size_t start = out.size();
        JsonKeys::Usage usage = keys_.usage(false);
        const bool is_one_node = JsonText{out, graph, keys_, usage}.nodes(graph.subjects()) == 1;
        const bool has_own_context = std::string_view{out}.substr(start).starts_with("{\n  \"@context\"");
        if (is_one_node && !has_own_context) {
            out.replace(start, 1, opening(usage));
            out += '\n';
        } else {
            out.insert(start, opening(usage) + "\n  \"@graph\": [");
            out += tail();
        }
    }

private:
    JsonKeys::Usage write_graphs(std::string& out, std::span<const NamedGraph> graphs) const {
        JsonKeys::Usage usage = keys_.usage(false);
        for (const NamedGraph& part : graphs) {
            if (&part != graphs.data()) out += separator();
            JsonText text{out, part.graph, keys_, usage};
            if (part.name) {
                text.named_graph(*part.name);
            } else {
                text.nodes(part.graph.subjects());
            }
        }
        return usage;
    }

    [[nodiscard]] std::string opening(const JsonKeys::Usage& usage) const {
        return "{\n  \"@context\": " + (quoted_url_.empty() ? keys_.context(usage) : quoted_url_) + ",";
    }

    JsonKeys keys_;
    std::string quoted_url_;
};

}  // namespace

std::unique_ptr<DatasetFormatter> make_jsonld_formatter(const Style& style) {
    return std::make_unique<JsonldFormatter>(style);
}

}  // namespace lodpress::rdf
