#include "lodpress/rdf/writer.hpp"

#include <ostream>
#include <utility>

#include "lodpress/base/error.hpp"
#include "write/formatters.hpp"

namespace lodpress::rdf {

std::unique_ptr<Formatter> make_formatter(Syntax syntax, const Style& style) {
    switch (syntax) {
        case Syntax::trig: return make_turtle_formatter(style.prefixes, style.graph);
        case Syntax::jsonld: return make_jsonld_formatter(style);
        case Syntax::ntriples: return make_nquads_formatter({});
        case Syntax::nquads: return make_nquads_formatter(style.graph);
        case Syntax::rdfxml: return make_rdfxml_formatter(style.prefixes);
        case Syntax::turtle: break;
    }
    return make_turtle_formatter(style.prefixes);
}

struct Writer::State {
    std::ostream& out;
    std::unique_ptr<Formatter> formatter;
    std::string text;
    bool has_content = false;
    bool is_finished = false;

    void send(std::string_view bytes) {
        out.write(bytes.data(), static_cast<std::streamsize>(bytes.size()));
        if (is_finished) out.flush();
        if (!out) throw Error{"cannot write the RDF: the output stream failed"};
    }
};

Writer::Writer(std::ostream& out, Syntax syntax, const Style& style)
    : state_{std::make_unique<State>(State{out, make_formatter(syntax, style)})} {
    state_->send(state_->formatter->head());
}

Writer::~Writer() {
    try {
        finish();
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): the stream keeps its failure
    }
}

void Writer::write(const Graph& graph) {
    if (state_->is_finished) throw Error{"cannot write a graph after finish()"};
    if (graph.empty()) return;
    state_->text = state_->has_content ? state_->formatter->separator() : "";
    state_->formatter->append(state_->text, graph, graph.subjects());
    state_->send(state_->text);
    state_->has_content = true;
}

void Writer::finish() {
    if (!std::exchange(state_->is_finished, true)) state_->send(state_->formatter->tail());
}

std::string to_string(const Graph& graph, Syntax syntax, const Style& style) {
    std::string text;
    make_formatter(syntax, style)->append_document(text, graph);
    return text;
}

}  // namespace lodpress::rdf
