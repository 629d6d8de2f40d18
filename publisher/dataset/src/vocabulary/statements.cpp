#include "vocabulary/statements.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/rdf/internal/quads.hpp"
#include "vocabulary/sheets.hpp"

namespace lodpress::dataset {
namespace {

using rdf::Syntax;

// In the order of rdf::Syntax.
constexpr std::array<std::string_view, 6> syntax_names{"turtle", "jsonld", "ntriples",
                                                       "nquads", "rdfxml", "trig"};

std::optional<Syntax> syntax_of(const records::ReadOptions& reading) {
    // `--from xml` and `--from json` ask for catalogs.
    if (reading.format == "xml" || reading.format == "json") return std::nullopt;
    return rdf::syntax_of(reading.format.empty() ? reading.name : "file." + reading.format);
}

/// Keeps the blank nodes of each file apart.
class Sink final : public rdf::QuadSink {
public:
    Sink(Statements& statements, std::size_t file)
        : statements_{statements}, prefix_{fmt::format("f{}-", file)} {}

    void quad(const rdf::Quad& quad) override {
        statements_.add(own(quad.subject, subject_), quad.predicate, own(quad.object, object_), quad.line);
        has_graphs |= quad.graph.has_value();
    }

    bool has_graphs = false;

private:
    rdf::Term own(const rdf::Term& term, std::string& label) const {
        return term.kind == rdf::Kind::blank ? rdf::blank(label.assign(prefix_).append(term.text)) : term;
    }

    Statements& statements_;
    std::string prefix_;
    std::string subject_;
    std::string object_;
};

}  // namespace

bool is_named_as_rdf(const records::ReadOptions& reading) {
    const auto syntax = syntax_of(reading);
    return syntax && (!reading.format.empty() || (syntax != Syntax::rdfxml && syntax != Syntax::jsonld));
}

Statements::Statements(std::span<const VocabularyFile> files, const RunOptions& options) {
    for (const VocabularyFile& file : files) {
        if (!file.is_sheet) read_rdf(file, options);
    }
    read_sheets(files, options, *this);
    graph_ = builder_.build();
}

void Statements::read_rdf(const VocabularyFile& file, const RunOptions& options) {
    records::ReadOptions reading = file.source->reading;
    reading.name = file.name;
    // Names such as .rdf and .json are given to all syntaxes.
    const auto syntax = is_named_as_rdf(reading) ? syntax_of(reading) : std::nullopt;
    const std::size_t before = places_.size();
    Sink sink{*this, names_.size()};
    start_file(file.name);
    rdf::read_quads(*open_input(file.path, file.name),
                    {syntax, options.namespaces.base(), options.find_context}, sink);
    if (places_.size() == before) throw Error{Location{file.name}, "this file has no statements"};
    account.sources.push_back(
        {file.name, std::string{syntax ? syntax_names.at(static_cast<std::size_t>(*syntax)) : "rdf"}});
    if (sink.has_graphs) {
        findings.push_back(
            {"",
             {.severity = Severity::info,
              .file = file.name,
              .rule = "named-graphs",
              .message = "The statements of this file's named graphs are published as one graph"}});
    }
}

void Statements::add(const rdf::Term& subject, const rdf::Term& predicate, const rdf::Term& object,
                     std::uint64_t line) {
    builder_.add(subject, predicate, object, static_cast<std::uint32_t>(places_.size()));
    places_.push_back({static_cast<std::uint32_t>(names_.size() - 1), static_cast<std::uint32_t>(line)});
}

Location Statements::locate(const rdf::Triple& triple) const {
    const Place place = places_.at(triple.origin);
    return {names_[place.file], place.line};
}

Location Statements::locate(rdf::Id subject) const {
    const auto triples = graph_.about(subject);
    return triples.empty() ? Location{} : locate(std::ranges::min(triples, {}, &rdf::Triple::origin));
}

ResourceFinding Statements::finding(const rdf::Triple& triple, std::string_view rule,
                                    std::string message) const {
    const Location place = locate(triple);
    const rdf::Term subject = graph_.term(triple.subject);
    const std::string iri{subject.kind == rdf::Kind::iri ? subject.text : ""};
    return {iri,
            {.file = place.file,
             .line = place.line,
             .record = iri,
             .rule = std::string{rule},
             .message = std::move(message)}};
}

}  // namespace lodpress::dataset
