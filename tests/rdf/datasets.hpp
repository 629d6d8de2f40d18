#pragma once

#include <string>

#include "lodpress/rdf/internal/reformatter.hpp"
#include "support/isomorphism.hpp"

namespace lodpress::test {

/// Gathers a dataset as one graph, in which a statement of a named graph is a node with four parts.
class FlatDataset final : public rdf::QuadSink {
public:
    void quad(const rdf::Quad& quad) override {
        if (!quad.graph) return builder_.add(quad.subject, quad.predicate, quad.object);
        std::string line;
        rdf::append_statement(line, quad.subject, quad.predicate, quad.object, &*quad.graph);
        builder_.add(rdf::blank(line), rdf::iri("quad:subject"), quad.subject);
        builder_.add(rdf::blank(line), rdf::iri("quad:predicate"), quad.predicate);
        builder_.add(rdf::blank(line), rdf::iri("quad:object"), quad.object);
        builder_.add(rdf::blank(line), rdf::iri("quad:graph"), *quad.graph);
    }
    rdf::Graph build() { return builder_.build(); }

private:
    rdf::GraphBuilder builder_;
};

inline rdf::Graph dataset(const std::string& text, const rdf::ReadOptions& options) {
    FlatDataset sink;
    rdf::read_quads(*text_input(text, "text"), options, sink);
    return sink.build();
}

inline std::string reformatted(const std::string& text, const rdf::ReadOptions& options, rdf::Syntax to) {
    std::string result;
    rdf::Reformatter reformatter{to, {}, [&](std::string_view piece) { result += piece; }};
    rdf::read_quads(*text_input(text, "text"), options, reformatter);
    reformatter.finish();
    return result;
}

/// Whether the dataset comes back the same from that syntax.
inline bool survives(const std::string& text, const rdf::ReadOptions& options, rdf::Syntax syntax) {
    return isomorphic(dataset(text, options),
                      dataset(reformatted(text, options, syntax), {.syntax = syntax}));
}

}  // namespace lodpress::test
