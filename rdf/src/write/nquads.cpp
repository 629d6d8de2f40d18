#include "write/formatters.hpp"
#include "write/terms.hpp"

namespace lodpress::rdf {
namespace {

class NquadsFormatter final : public Formatter {
public:
    explicit NquadsFormatter(std::string_view graph) {
        if (!graph.empty()) {
            line_end_ += ' ';
            append_term(line_end_, iri(graph));
        }
        line_end_ += " .\n";
    }

    [[nodiscard]] std::string head() const override { return {}; }
    [[nodiscard]] std::string_view separator() const override { return {}; }
    [[nodiscard]] std::string tail() const override { return {}; }

    void append(std::string& out, const Graph& graph, std::span<const Id> subjects) const override {
        WrittenTerms written{out};
        const auto term = [&](Id id) { written.append(id, [&] { append_term(out, graph.term(id)); }); };
        for (const Id subject : subjects) {
            for (const Triple& triple : graph.about(subject)) {
                check_positions(graph.term(subject).kind, graph.term(triple.predicate).kind);
                term(subject);
                out += ' ';
                term(triple.predicate);
                out += ' ';
                term(triple.object);
                out += line_end_;
            }
        }
    }

    void append_document(std::string& out, const Graph& graph) const override {
        append(out, graph, graph.subjects());
    }

private:
    std::string line_end_;
};

}  // namespace

std::unique_ptr<Formatter> make_nquads_formatter(std::string_view graph) {
    return std::make_unique<NquadsFormatter>(graph);
}

void append_statement(std::string& out, const Term& subject, const Term& predicate, const Term& object,
                      const Term* graph) {
    check_positions(subject.kind, predicate.kind);
    for (const Term* term : {&subject, &predicate, &object, graph}) {
        if (term == nullptr) continue;
        append_term(out, *term);
        out += ' ';
    }
    out += ".\n";
}

}  // namespace lodpress::rdf
