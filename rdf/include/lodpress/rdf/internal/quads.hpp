#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string_view>

#include "lodpress/base/internal/input.hpp"
#include "lodpress/rdf/reader.hpp"

// Reading RDF a statement at a time, in memory that does not grow with the file.
namespace lodpress::rdf {

/// Its terms are valid only during the call that it is passed to.
struct Quad {
    Term subject;
    Term predicate;
    Term object;
    std::optional<Term> graph;
    std::uint64_t line = 0;  ///< where the object is
};

class QuadSink {
public:
    QuadSink() = default;
    QuadSink(const QuadSink&) = delete;
    QuadSink& operator=(const QuadSink&) = delete;
    virtual ~QuadSink() = default;

    virtual void quad(const Quad& quad) = 0;
    virtual void prefix(std::string_view /*name*/, std::string_view /*iri*/) {}
};

/// `options.syntax`, if that is not set, is found from the content.
void read_quads(Input& input, const ReadOptions& options, QuadSink& sink);
/// As rdf::read() does it, but keeping named graphs.
void read_quads(const std::filesystem::path& path, const ReadOptions& options, QuadSink& sink);

}  // namespace lodpress::rdf
