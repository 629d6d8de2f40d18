#include "commands.hpp"
#include "console.hpp"
#include "lodpress/base/internal/output.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/rdf/internal/reformatter.hpp"
#include "rdf_input.hpp"

namespace lodpress::cli {
namespace {

Exit reformat(const Arguments& arguments) {
    rdf::ReadOptions options{.base = arguments.value("base").value_or("")};
    if (const auto from = arguments.value("from")) options.syntax = rdf::syntax_named(*from);
    add_contexts(options, arguments);
    DroppedData dropped{options, arguments};

    const std::string target = arguments.value("output").value_or("");
    const auto to = arguments.value("to");
    const rdf::Syntax syntax =
        to ? rdf::syntax_named(*to) : rdf::syntax_of(target).value_or(rdf::Syntax::turtle);
    Output output{target};
    rdf::Reformatter reformatter{syntax, common_prefixes(),
                                 [&](std::string_view text) { output.write(text); }};
    rdf::read_quads(arguments.required("FILE"), options, reformatter);
    reformatter.finish();
    output.commit();

    dropped.warn();
    if (!reformatter.has_statements()) console::warn("the input has no statements");
    if (reformatter.merged_count() != 0) {
        console::warn("the graph names of " + counted(reformatter.merged_count(), "statement") +
                      " were left out; --to nquads, trig or jsonld keeps them");
    }
    return Exit::done;
}

}  // namespace

Command reformat_command() {
    return {
        .name = "reformat",
        .summary = "Convert RDF from one syntax to another",
        .details =
            "Reads Turtle, TriG, N-Triples, N-Quads, RDF/XML or JSON-LD, of any size. It never touches the "
            "network, nor a file that it was not given. N-Quads, TriG and JSON-LD keep named graphs.",
        .operands = {{"FILE", "An RDF file, gzipped or not, or - for standard input"}},
        .options =
            {{"from", "FORMAT",
              "turtle, trig, jsonld, ntriples, nquads or rdfxml; by default from the extension, else "
              "the content"},
             {"to", "FORMAT",
              "turtle, trig, jsonld, ntriples, nquads or rdfxml; by default from the output's extension, "
              "else turtle"},
             {.name = "output",
              .value = "FILE",
              .help = "Write here instead of to standard output",
              .path = PathPart::whole,
              .letter = 'o'},
             {"base", "IRI", "What relative IRIs are relative to; by default the file itself"},
             context_option(),
             lenient_option()},
        .example = "lodpress reformat thesaurus.rdf -o thesaurus.ttl",
        .run = reformat};
}

}  // namespace lodpress::cli
