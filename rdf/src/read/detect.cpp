#include "read/detect.hpp"

#include <array>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/rdf/internal/quads.hpp"

namespace lodpress::rdf {
namespace {

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
constexpr std::size_t sample_size = std::size_t{1} << 16U;

bool is_utf16(std::string_view start) {
    return start.starts_with("\xFF\xFE") || start.starts_with("\xFE\xFF") ||
           (start.size() >= 4 && ((start[0] == 0 && start[2] == 0) || (start[1] == 0 && start[3] == 0)));
}

/// An IRI has no space in it, and a first element has one before its namespaces.
bool looks_like_xml(std::string_view start) {
    if (!start.starts_with('<')) return false;
    return start.starts_with("<!") || start.starts_with("<?xml") ||
           contains(start.substr(0, start.find('>')), "xmlns");
}

bool looks_like_json(std::string_view start) {
    if (start.starts_with('{')) return trim(start.substr(1)).starts_with('"') || trim(start.substr(1)) == "}";
    return start.starts_with('[') && (trim(start.substr(1)).starts_with('{') || trim(start.substr(1)) == "]");
}

/// Whether the sample's whole lines are N-Quads, with a graph in at least one of them.
bool looks_like_nquads(std::string_view sample) {
    struct GraphFinder final : QuadSink {
        bool has_graph = false;
        void quad(const Quad& quad) override { has_graph = has_graph || quad.graph; }
    } finder;
    if (sample.size() == sample_size) sample = sample.substr(0, sample.rfind('\n'));
    try {
        read_quads(*text_input(sample, {}), {.syntax = Syntax::nquads}, finder);
    } catch (const Error&) {
        return false;
    }
    return finder.has_graph;
}

}  // namespace

Syntax detect_syntax(Input& input) {
    const std::string_view sample = input.peek(sample_size);
    const std::string_view start = trim(sample.substr(sample.starts_with(utf8_mark) ? utf8_mark.size() : 0));
    if (is_utf16(sample) || looks_like_xml(start)) return Syntax::rdfxml;
    if (looks_like_json(start)) return Syntax::jsonld;
    return looks_like_nquads(sample) ? Syntax::nquads : Syntax::trig;
}

void skip_byte_order_mark(Input& input) {
    const std::string_view start = input.peek(4);
    if (is_utf16(start)) throw Error{Location{input.name(), 1, 1}, "the file is in UTF-16; save it as UTF-8"};
    std::array<char, utf8_mark.size()> mark{};
    if (start.starts_with(utf8_mark)) input.read(mark);
}

}  // namespace lodpress::rdf
