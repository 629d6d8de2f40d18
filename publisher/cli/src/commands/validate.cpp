#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <memory>

#include "commands.hpp"
#include "console.hpp"
#include "lodpress/base/internal/output.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/rdf/internal/merged_graph.hpp"
#include "lodpress/rdf/writer.hpp"
#include "lodpress/shapes/internal/files.hpp"
#include "lodpress/shapes/internal/reports.hpp"
#include "lodpress/vocab/internal/shapes.hpp"
#include "rdf_input.hpp"
#include "reading.hpp"

namespace lodpress::cli {
namespace {

using Paths = std::vector<std::filesystem::path>;

bool is_table(const std::filesystem::path& file) {
    const std::string extension = to_lower(file.extension().string());
    return extension == ".csv" || extension == ".tsv";
}

rdf::Graph table_shapes(const std::filesystem::path& file, const vocab::Namespaces& namespaces) {
    const auto profile = vocab::Profile::read(file);
    for (const std::string& warning : profile.definition().warnings) console::warn(warning);
    return vocab::make_shapes(profile, namespaces, vocab::Targets::any_data).graph;
}

shapes::Validator read_shapes(const Arguments& arguments, const rdf::ReadOptions& options) {
    Paths rdf_files;
    Paths tables;
    for (const std::string& file : arguments.values("shapes")) {
        (is_table(file) ? tables : rdf_files).emplace_back(file);
    }

    const auto files = std::make_shared<const rdf::MergedGraph>(rdf_files, options);
    shapes::Notation notation = shapes::notation_of(files);
    rdf::GraphBuilder builder;
    const bool is_also_data = arguments.values("shapes") == arguments.values("DATA");
    shapes::add_graph(builder, files->graph(), is_also_data ? "" : "shape-", true);

    const vocab::Namespaces namespaces = namespaces_for(arguments);
    for (std::size_t number = 0; number < tables.size(); ++number) {
        shapes::add_graph(builder, table_shapes(tables[number], namespaces),
                          fmt::format("table{}-", number + 1), false);
    }
    if (!tables.empty()) {
        notation.prefixes.insert(notation.prefixes.end(), namespaces.prefixes().begin(),
                                 namespaces.prefixes().end());
    }
    return shapes::Validator{builder.build(), std::move(notation), query_engine(arguments)};
}

/// Nothing for the report in words.
std::optional<rdf::Syntax> report_syntax(const Arguments& arguments) {
    const auto format = arguments.value("to");
    if (!format) return rdf::syntax_of(arguments.value("output").value_or(""));
    return *format == "text" ? std::nullopt : std::optional{rdf::syntax_named(*format)};
}

void tell_of(const shapes::Coverage& coverage) {
    for (const std::string& warning : coverage.warnings) console::warn(warning);
    const std::span<const std::string> idle = coverage.idle_shapes;
    if (idle.empty()) return;
    const std::size_t shown = std::min<std::size_t>(idle.size(), 5);
    console::say(fmt::format("{} of {} with a target matched no node: {}{}", idle.size(),
                             counted(coverage.targeting_shapes, "shape"), join(idle.first(shown), ", "),
                             shown < idle.size() ? ", …" : "."));
}

Exit validate(const Arguments& arguments) {
    if (arguments.values("shapes").empty()) throw Error{"validate needs shapes: give --shapes FILE"};
    const Paths data_files{arguments.values("DATA").begin(), arguments.values("DATA").end()};
    if (std::ranges::count(data_files, "-") + std::ranges::count(arguments.values("shapes"), "-") > 1) {
        throw Error{"standard input (-) can be read only once"};
    }
    const auto syntax = report_syntax(arguments);
    rdf::ReadOptions options;
    add_contexts(options, arguments);
    DroppedData dropped{options, arguments};
    const shapes::Validator validator = read_shapes(arguments, options);
    for (const std::string& warning : validator.warnings()) console::warn(warning);

    if (const auto format = arguments.value("from")) options.syntax = rdf::syntax_named(*format);
    const auto data = std::make_shared<const rdf::MergedGraph>(data_files, options);
    dropped.warn();
    const shapes::Report report = validator.validate(data->graph());
    const shapes::Coverage coverage = shapes::measure_coverage(validator, report, data->graph());
    const std::string verdict = fmt::format(
        "{} ({} checked, {}).",
        report.conforms() ? "The data conforms" : "The data does not conform: " + shapes::tally(report),
        counted(coverage.focus_nodes, "node"), counted(data->graph().size(), "triple"));

    Output out{arguments.value("output").value_or("")};
    if (syntax) {
        out.write(rdf::to_string(shapes::report_graph(validator, report), *syntax,
                                 {.prefixes = shapes::report_prefixes(validator, data->prefixes())}));
    } else {
        shapes::write_results(out, validator, report, data->graph(), shapes::notation_of(data));
        out.write(verdict + "\n");
    }
    out.commit();
    tell_of(coverage);
    if (syntax || arguments.value("output")) console::say(verdict);
    return report.conforms() ? Exit::done : Exit::violations;
}

}  // namespace

Command validate_command() {
    Command command{
        .name = "validate",
        .summary = "Check any RDF against SHACL shapes or a DCTAP table",
        .details =
            "The data files are validated as one graph, by SHACL Core and SHACL-SPARQL, which needs Node.js. "
            "Shapes that are ill-formed or use other extensions are refused, and owl:imports is never "
            "fetched. "
            "As in SHACL, a result of any severity means that the data does not conform.",
        .operands = {{"DATA", "RDF files; - is standard input", true, true}},
        .options = {{.name = "shapes",
                     .value = "FILE",
                     .help = "SHACL shapes, or a DCTAP table (.csv, .tsv)",
                     .repeats = true,
                     .path = PathPart::whole},
                    {.name = "from",
                     .value = "FORMAT",
                     .help = "The syntax of the data; by default it is detected"},
                    {.name = "to",
                     .value = "FORMAT",
                     .help = "text (the default), or a syntax for the standard report",
                     .choices = {"text", "turtle", "jsonld", "ntriples", "nquads", "trig", "rdfxml"}},
                    {.name = "output",
                     .value = "FILE",
                     .help = "Write the report to a file",
                     .path = PathPart::whole,
                     .letter = 'o'},
                    context_option(),
                    query_timeout_option(),
                    lenient_option()},
        .example = "lodpress validate catalog.ttl --shapes shapes.ttl",
        .run = validate,
    };
    for (const Option& option : namespace_options()) command.options.push_back(option);
    return command;
}

}  // namespace lodpress::cli
