#include "lodpress/dataset/internal/findings_file.hpp"

#include <array>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/table.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/dataset/internal/account.hpp"
#include "lodpress/vocab/internal/iris.hpp"
#include "lodpress/vocab/internal/layout.hpp"

namespace lodpress::dataset {
namespace {

using records::Finding;
using Cells = std::array<std::string, 9>;

const Cells& column_names() {
    static const Cells names{"severity", "file", "line",    "field", "record",
                             "value",    "rule", "message", "cell"};
    return names;
}

Cells cells_of(const Finding& finding) {
    return {std::string{name_of(finding.severity)},
            finding.file,
            finding.line != 0 ? std::to_string(finding.line) : "",
            finding.field,
            finding.record,
            finding.value,
            finding.rule,
            finding.message,
            finding.cell};
}

void append_json_line(std::string& out, const Finding& finding) {
    const Cells cells = cells_of(finding);
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const std::string& name = column_names().at(i);
        if (name == "cell" && finding.cell.empty()) continue;
        out.append(i == 0 ? "{\"" : ", \"").append(name).append("\": ");
        if (name == "line") {
            out += std::to_string(finding.line);
        } else {
            append_json_string(out, cells.at(i));
        }
    }
    out += "}\n";
}

}  // namespace

std::string_view name_of(records::Severity severity) {
    constexpr std::array names{"violation", "warning", "info"};
    return names.at(static_cast<std::size_t>(severity));
}

std::string findings_csv_header() {
    std::string out;
    append_csv_row(out, column_names(), Formulas::keep);
    return out;
}

void append_finding_csv(std::string& out, const Finding& finding) {
    append_csv_row(out, cells_of(finding), Formulas::defuse);
}

FindingsFile::Format FindingsFile::format_of(const std::filesystem::path& path) {
    const std::string extension =
        to_lower((path.extension() == ".gz" ? path.stem() : path).extension().string());
    if (extension == ".csv") return Format::csv;
    if (extension == ".ttl") return Format::shacl;
    if (extension == ".jsonl" || extension == ".ndjson" || path == "-") return Format::json_lines;
    throw Error{Location{path.string()}, "--findings writes a file that ends in .csv, .jsonl or .ttl"};
}

FindingsFile::FindingsFile(const std::filesystem::path& path, vocab::Namespaces namespaces)
    : format_{format_of(path)}, output_{path}, namespaces_{std::move(namespaces)} {
    if (format_ == Format::csv) output_.write(findings_csv_header());
    if (format_ != Format::shacl) return;
    turtle_ = rdf::make_formatter(rdf::Syntax::turtle, {.prefixes = namespaces_.prefixes()});
    output_.write(turtle_->head());
}

void FindingsFile::add(const Finding& finding) {
    ++count_;
    text_.clear();
    switch (format_) {
        case Format::json_lines: append_json_line(text_, finding); break;
        case Format::csv: append_finding_csv(text_, finding); break;
        case Format::shacl: append_result(finding); break;
    }
    output_.write(text_);
}

void FindingsFile::append_result(const Finding& finding) {
    constexpr std::array severities{"sh:Violation", "sh:Warning", "sh:Info"};
    const std::string result = "#result-" + std::to_string(count_);
    const std::string report = namespaces_.base() + "report";
    std::string focus = namespaces_.base();
    focus += finding.record.empty() ? "dataset" : vocab::layout::records;
    if (!finding.record.empty()) vocab::append_id_key(focus, finding.record);

    rdf::GraphBuilder graph;
    const auto add = [&](std::string_view property, const rdf::Term& value) {
        if (!value.text.empty())
            graph.add(rdf::iri(report + result), rdf::iri(namespaces_.expand(property)), value);
    };
    const auto link = [&](std::string_view property, std::string_view term) {
        add(property, rdf::iri(namespaces_.expand(term)));
    };
    // A value from a damaged record may hold anything; excerpt() leaves only what Turtle can.
    const auto say = [&](std::string_view property, std::string_view text) {
        add(property, rdf::literal(excerpt(text, text.size())));
    };
    graph.add(rdf::iri(report), rdf::iri(namespaces_.expand("sh:result")), rdf::iri(report + result));
    link("rdf:type", "sh:ValidationResult");
    link("sh:resultSeverity", severities.at(static_cast<std::size_t>(finding.severity)));
    add("sh:focusNode", rdf::iri(focus));
    add("sh:resultPath", rdf::iri(finding.property));
    say("sh:value", finding.value);
    say("sh:resultMessage", finding.message);
    add("sh:sourceShape", rdf::iri(finding.shape));
    link("sh:sourceConstraintComponent",
         finding.component.empty() ? "lp:MappingConstraintComponent" : finding.component);
    say("dcterms:source", Location{finding.file, finding.line}.text());
    say("rdfs:label", finding.field);
    append_graph(graph);
    text_ += turtle_->separator();
}

void FindingsFile::append_graph(rdf::GraphBuilder& graph) {
    const rdf::Graph built = graph.build();
    turtle_->append(text_, built, built.subjects());
}

void FindingsFile::complete() {
    if (format_ == Format::shacl) {
        rdf::GraphBuilder graph;
        const auto term = [&](const std::string& curie) {
            return graph.intern(rdf::iri(namespaces_.expand(curie)));
        };
        const rdf::Id report = term(namespaces_.base() + "report");
        graph.add(report, term("rdf:type"), term("sh:ValidationReport"));
        graph.add(
            report, term("sh:conforms"),
            graph.intern(rdf::typed(count_ == 0 ? "true" : "false", namespaces_.expand("xsd:boolean"))));
        text_.clear();
        append_graph(graph);
        output_.write(text_ + turtle_->tail());
    }
    output_.complete();
}

}  // namespace lodpress::dataset
