#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "lodpress/rdf/internal/formatter.hpp"

// Each is defined in the file named after its syntax.
namespace lodpress::rdf {

/// One graph of a dataset. The default graph has no name.
struct NamedGraph {
    std::optional<Term> name;
    Graph graph;
};

/// For a syntax that groups statements by their graph.
class DatasetFormatter : public Formatter {
public:
    /// Appends a piece, as append() does.
    virtual void append_graphs(std::string& out, std::span<const NamedGraph> graphs) const = 0;
    /// Appends a whole document, as append_document() does.
    virtual void append_dataset(std::string& out, std::span<const NamedGraph> graphs) const = 0;
};

/// N-Quads, or N-Triples if `graph` is empty.
std::unique_ptr<Formatter> make_nquads_formatter(std::string_view graph);
/// TriG. With no named graph, here or in a piece, that is Turtle.
std::unique_ptr<DatasetFormatter> make_turtle_formatter(const Prefixes& prefixes,
                                                        std::string_view graph = {});
std::unique_ptr<DatasetFormatter> make_jsonld_formatter(const Style& style);
std::unique_ptr<Formatter> make_rdfxml_formatter(const Prefixes& prefixes);

}  // namespace lodpress::rdf
