#include <stdexcept>
#include <string>
#include <vector>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/rdf/internal/reformatter.hpp"
#include "targets.hpp"

namespace lodpress::fuzz {
namespace {

/// Counts the statements that differ, and passes them on.
class Counter final : public rdf::QuadSink {
public:
    explicit Counter(std::vector<rdf::QuadSink*> next = {}) : next_{std::move(next)} {}

    void quad(const rdf::Quad& quad) override {
        std::string line;
        rdf::append_statement(line, quad.subject, quad.predicate, quad.object,
                              quad.graph ? &*quad.graph : nullptr);
        lines_.intern(rdf::literal(line));
        for (rdf::QuadSink* sink : next_) sink->quad(quad);
    }
    void prefix(std::string_view name, std::string_view iri) override {
        for (rdf::QuadSink* sink : next_) sink->prefix(name, iri);
    }
    std::size_t take_count() { return lines_.build().term_count(); }

private:
    std::vector<rdf::QuadSink*> next_;
    rdf::GraphBuilder lines_;
};

void require_count(std::string_view text, const rdf::ReadOptions& options, std::size_t count) {
    Counter counter;
    try {
        rdf::read_quads(*text_input(text, "text"), options, counter);
    } catch (const Error& error) {
        throw std::logic_error{error.what() + std::string{"\nin what should be readable:\n"}.append(text)};
    }
    if (counter.take_count() != count)
        throw std::logic_error{std::string{"a statement is lost in:\n"}.append(text)};
}

}  // namespace

void read_jsonld(std::string_view bytes) {
    const std::vector<std::string_view> parts = split(bytes, '\f');
    if (parts.empty()) return;
    const rdf::ReadOptions strict{
        rdf::Syntax::jsonld, bytes.ends_with('\n') ? "https://example.org/" : "",
        [&](std::string_view url) { return std::string{parts[url.size() % parts.size()]}; }};
    bool has_dropped = false;
    rdf::ReadOptions lenient = strict;
    lenient.on_dropped = [&](const Location&, std::string_view what) {
        if (!is_utf8(what)) throw std::logic_error{"a warning is UTF-8"};
        has_dropped = true;
    };

    std::string trig;
    std::string json;
    rdf::Reformatter to_trig{rdf::Syntax::trig, {}, [&](std::string_view text) { trig += text; }};
    rdf::Reformatter to_json{rdf::Syntax::jsonld, {}, [&](std::string_view text) { json += text; }};
    Counter counter{{&to_trig, &to_json}};
    rdf::read_quads(*text_input(parts[0], "text"), lenient, counter);
    to_trig.finish();
    to_json.finish();
    const std::size_t count = counter.take_count();
    require_count(trig, {.syntax = rdf::Syntax::trig}, count);
    require_count(json, {.syntax = rdf::Syntax::jsonld}, count);
    if (!has_dropped) require_count(parts[0], strict, count);
}

}  // namespace lodpress::fuzz
