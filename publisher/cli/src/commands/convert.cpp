#include "lodpress/dataset/internal/convert.hpp"

#include "commands.hpp"
#include "reading.hpp"

namespace lodpress::cli {
namespace {

Exit run(const Arguments& arguments) {
    const std::filesystem::path target = arguments.value("output").value_or("");
    const auto named = arguments.value("to");
    const rdf::Syntax syntax =
        named ? rdf::syntax_named(*named) : rdf::syntax_of(target).value_or(rdf::Syntax::turtle);
    refuse_to_overwrite_input(arguments, {"output"});

    dataset::RunOptions options = run_options(arguments);
    RunReporter reporter{arguments, options};
    dataset::Run run{std::move(options)};
    Output output{target};
    const dataset::Account account = dataset::convert(run, syntax, output);
    output.commit();
    return reporter.finish(account, "converted");
}

}  // namespace

Command convert_command() {
    std::vector<Option> options{
        {.name = "to",
         .value = "FORMAT",
         .help = "turtle, jsonld, ntriples, nquads or rdfxml (by the file's extension, else turtle)",
         .choices = {"turtle", "jsonld", "ntriples", "nquads", "rdfxml"}},
        {.name = "output",
         .value = "FILE",
         .help = "Write there instead of to standard output; .gz compresses",
         .path = PathPart::whole,
         .letter = 'o'},
    };
    for (Option& option : reading_options()) options.push_back(std::move(option));
    return {"convert",
            "Turn catalog records into RDF, checking them on the way",
            "It keeps no state, and the same input gives the same bytes. A record with a violation is held "
            "back, and "
            "the others are written.",
            {input_operand()},
            options,
            "lodpress convert catalog.csv --base https://data.example.org/ -o catalog.ttl",
            run};
}

}  // namespace lodpress::cli
