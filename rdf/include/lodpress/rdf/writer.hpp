#pragma once

#include <iosfwd>
#include <memory>
#include <string>
#include <vector>

#include "lodpress/rdf/graph.hpp"
#include "lodpress/rdf/syntax.hpp"

namespace lodpress::rdf {

/// A short JSON-LD key for a property, such as `title`.
struct JsonKey {
    std::string name;
    std::string iri;
};

struct Style {
    Prefixes prefixes;
    std::string graph;               ///< N-Quads: the graph's IRI; empty for the default graph
    std::vector<JsonKey> json_keys;  ///< JSON-LD: other properties are named after their prefix
    std::string context_url;         ///< JSON-LD: refer to the context there instead of inlining it
};

/// Writes graphs one after another as one document. A term that the syntax cannot hold, or a
/// stream that fails, throws an Error.
class Writer {
public:
    Writer(std::ostream& out, Syntax syntax, Style style = {});
    Writer(const Writer&) = delete;
    Writer& operator=(const Writer&) = delete;
    /// Ends the document if finish() was not called, and cannot report a failure.
    ~Writer();

    void write(const Graph& graph);
    void finish();

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// One graph as a whole document, declaring only the prefixes that it uses.
std::string to_string(const Graph& graph, Syntax syntax, const Style& style = {});

}  // namespace lodpress::rdf
