#pragma once

#include <cstdint>
#include <iosfwd>
#include <memory>
#include <string>
#include <vector>

#include "lodpress/rdf/graph.hpp"
#include "lodpress/rdf/syntax.hpp"

namespace lodpress::rdf {

/// What the array under a JSON-LD key holds. A value that does not fit goes under the property's
/// prefixed name, so that a key never changes its form.
enum class JsonForm : std::uint8_t {
    objects,   ///< any value, as `{"@id": …}` or `{"@value": …}`
    strings,   ///< text with no language or datatype
    integers,  ///< xsd:integer
    referrers  ///< the nodes that have this one as the property's value
};

/// A JSON-LD key for a property: a word such as `title`, or its prefixed name.
struct JsonKey {
    std::string name;
    std::string iri;
    JsonForm form = JsonForm::objects;
};

struct Style {
    Prefixes prefixes;
    std::string graph;               ///< N-Quads and TriG: the graph's IRI; empty for the default graph
    std::vector<JsonKey> json_keys;  ///< JSON-LD: other properties are named after their prefix
    std::string context_url;         ///< JSON-LD: refer to the context there instead of inlining it
};

/// Writes graphs one after another as one document, in which blank nodes with the same label are one
/// node. A term that the syntax cannot hold, or a stream that fails, throws an Error.
class Writer {
public:
    Writer(std::ostream& out, Syntax syntax, const Style& style = {});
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
