#pragma once

#include <exception>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>

#include "lodpress/base/error.hpp"
#include "lodpress/rdf/internal/quads.hpp"

struct raptor_parser_s;

// Raptor collapses the white space in attributes, loses their language, pads comments, and drops dot
// segments and queries from IRIs. What it would alter is therefore disguised on the way in, and
// restored on the way out.
namespace lodpress::rdf {

/// Appends text as XML, disguising the ASCII characters in `hidden`.
void append_disguised(std::string& xml, std::string_view text, std::string_view hidden = {});
/// Appends the language of the literal that was just appended.
void append_disguised_language(std::string& xml, std::string_view language);
/// `iri` must be valid.
void append_disguised_iri(std::string& xml, std::string_view iri);

/// Has Raptor make triples of XML in UTF-8 that has no DTD.
class RaptorParser {
public:
    explicit RaptorParser(QuadSink& sink);
    RaptorParser(const RaptorParser&) = delete;
    RaptorParser& operator=(const RaptorParser&) = delete;
    ~RaptorParser();

    /// Triples and faults in this piece are put down to `place`. An empty piece is the end.
    void parse(std::string_view xml, const Location& place);

private:
    struct Handlers;

    std::unique_lock<std::recursive_mutex> lock_;
    raptor_parser_s* parser_;
    QuadSink& sink_;
    const Location* place_ = nullptr;
    std::exception_ptr failure_;
    std::size_t blank_count_ = 0;
};

}  // namespace lodpress::rdf
