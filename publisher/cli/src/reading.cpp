#include "reading.hpp"

#include <fmt/core.h>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/parallel.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/store/internal/shapes_engine.hpp"
#include "rdf_input.hpp"

namespace lodpress::cli {
namespace {

enum class Left : std::uint8_t { needed, optional };

// A header may hold `=`, and so may a value, so each option says at which one it is split.
mapping::Assignments assignments(const Arguments& arguments, std::string_view option, std::string_view form,
                                 Left left) {
    mapping::Assignments all;
    for (const std::string& text : arguments.values(option)) {
        const std::size_t equals = option == "column" ? text.rfind('=') : text.find('=');
        const bool has_both = equals != std::string::npos && equals != 0 && equals + 1 != text.size();
        if (has_both) {
            all.emplace_back(trim(text.substr(0, equals)), text.substr(equals + 1));
        } else if (left == Left::optional && !text.empty()) {
            all.emplace_back("", text);
        } else {
            throw Error{fmt::format("--{} takes {}, not \"{}\"", option, form, excerpt(text))};
        }
    }
    return all;
}

mapping::Options mapping_options(const Arguments& arguments) {
    mapping::Options options;
    options.columns = assignments(arguments, "column", "HEADER=FIELD", Left::needed);
    for (auto& [header, field] : options.columns) field = std::string{trim(field)};
    options.defaults = assignments(arguments, "default", "FIELD=VALUE", Left::needed);
    options.separators = assignments(arguments, "separator", "[HEADER=]SEPARATOR", Left::optional);
    options.thesauri = assignments(arguments, "thesaurus", "[SCHEME=]FILE", Left::optional);
    options.id_column = arguments.value("id-column").value_or("");
    options.id_prefix = arguments.value("id-prefix").value_or("");
    if (const auto order = arguments.value("date-order")) {
        options.date_order = *order == "mdy" ? mapping::DateOrder::mdy : mapping::DateOrder::dmy;
    }
    if (const auto year = arguments.number("latest-year", 100, 9999))
        options.latest_year = static_cast<int>(*year);
    options.source_name = trim(arguments.value("source-name").value_or(""));
    options.names = arguments.value("names").value_or("");
    options.fixes = arguments.fixes;
    return options;
}

dataset::Source source_for(const Arguments& arguments) {
    return {arguments.required("path"),
            arguments.value("profile").value_or(""),
            {.format = arguments.value("from").value_or(""),
             .encoding = arguments.value("encoding").value_or(""),
             .sheet = arguments.value("sheet").value_or("")},
            mapping_options(arguments),
            assignments(arguments, "authority", "[SCHEME=]FILE", Left::optional)};
}

void read_shard(const std::string& text, dataset::RunOptions& options) {
    const auto pieces = split(text, '/');
    options.shard = pieces.size() == 2 ? parse_number<unsigned>(pieces[0]).value_or(0) : 0;
    options.shard_count = pieces.size() == 2 ? parse_number<unsigned>(pieces[1]).value_or(0) : 0;
    if (options.shard == 0 || options.shard > options.shard_count) {
        throw Error{
            fmt::format("--shard takes K/N with K from 1 to N, such as 2/8, not \"{}\"", excerpt(text))};
    }
}

Option per_source(Option option) {
    option.is_per_source = true;
    return option;
}

}  // namespace

Operand input_operand() {
    return {"INPUT",
            "A file, a folder, or - for standard input. By default, each [[source]] of lodpress.toml", false,
            true};
}

std::vector<Option> namespace_options() {
    return {
        {"base", "IRI", "The address that all IRIs begin with (http://localhost:8080/)"},
        {"namespace", "PREFIX=IRI", "Use a vocabulary such as ntl at IRI instead of under the base", true},
    };
}

std::vector<Option> reading_options() {
    std::vector<Option> options = namespace_options();
    options.insert(
        options.end(),
        {
            per_source({"profile", "NAME|FILE", "A built-in profile or a DCTAP table (detected)", false,
                        PathPart::unless_builtin}),
            per_source({"from", "FORMAT", "The input's format, such as csv, xlsx or marc (detected)"}),
            per_source({"encoding", "E", "The input's encoding, such as windows-1252 (detected)"}),
            per_source({"sheet", "S", "The sheet of a workbook, by name or number"}),
            per_source({"column", "HEADER=FIELD",
                        "Read a column as that field, or hide it with HEADER=private", true}),
            per_source({"id-column", "HEADER", "The column whose values name the records"}),
            per_source({"id-prefix", "P", "Put P before each id, to keep unrelated sources apart"}),
            per_source({"default", "FIELD=VALUE", "Supply a value where a record has none", true}),
            per_source({"separator", "[HEADER=]S", "Split cells at S alone; \"none\" splits nothing", true}),
            per_source({.name = "date-order",
                        .value = "mdy|dmy",
                        .help = "Whether 3/4/2004 has the month or the day first",
                        .choices = {"mdy", "dmy"}}),
            per_source({"latest-year", "Y", "The latest year that two digits can mean"}),
            per_source({"names", "FILE", "A sheet of variant, preferred form, authority URI and kind", false,
                        PathPart::whole}),
            per_source({"thesaurus", "[SCHEME=]FILE", "A SKOS file to link subjects to", true,
                        PathPart::after_equals}),
            per_source({"authority", "[SCHEME=]FILE",
                        "An authority file (SKOS, MADS/RDF or MARC) to link names, subjects and places to",
                        true, PathPart::after_equals}),
            per_source({"source-name", "TEXT", "Say on each catalog record that it came from here"}),
            {.name = "on-duplicate",
             .value = "hold|first|merge",
             .help =
                 "Where two files use one id: hold the later record back (hold), drop it, or merge the two",
             .choices = {"hold", "first", "merge"}},
            {"terms", "LAYER,...",
             "The layers to write, of local, dcterms, ct, ct-common, dc, schema and bibframe (the first "
             "four)",
             true},
            {"shapes", "FILE", "Check these SHACL shapes as well", true, PathPart::whole},
            query_timeout_option(),
            {.name = "on-violation",
             .value = "skip|keep|stop",
             .help = "Hold a faulty record back (skip), write it anyway, or give up",
             .choices = {"skip", "keep", "stop"}},
            {"include-restricted", "", "Write the records that their source marks as not public"},
            {"jobs", "N", "How many threads to use (all cores)"},
            {"shard", "K/N", "Take only the Kth of N parts of the records, by their ids"},
            {"summary", "FILE", "Write the account of the run as JSON", false, PathPart::whole},
            {"findings", "FILE", "Write every finding, as .csv, .jsonl or a SHACL report in .ttl", false,
             PathPart::whole},
        });
    return options;
}

vocab::Namespaces namespaces_for(const Arguments& arguments) {
    rdf::Prefixes overrides;
    for (auto& [prefix, iri] : assignments(arguments, "namespace", "PREFIX=IRI", Left::needed))
        overrides.push_back({prefix, iri});
    std::string base = arguments.value("base").value_or(std::string{vocab::default_base});
    if (base.ends_with('#')) base.pop_back();  // a hash namespace, whose document the base then is
    return {base, overrides};
}

Option query_timeout_option() {
    return {"query-timeout", "SECONDS", "Stop a SPARQL query in the shapes after this long (30)"};
}

std::shared_ptr<shapes::QueryEngine> query_engine(const Arguments& arguments) {
    return store::shapes_engine(
        std::chrono::seconds{arguments.number("query-timeout", 1, 86'400).value_or(30)});
}

unsigned jobs_for(const Arguments& arguments) {
    return static_cast<unsigned>(arguments.number("jobs", 1, 1024).value_or(usable_cores()));
}

void take_vocabularies(dataset::RunOptions& options, const Arguments& arguments) {
    rdf::ReadOptions reading;
    add_contexts(reading, arguments);
    options.find_context = std::move(reading.find_context);
    options.takes = dataset::Takes::rdf;
}

dataset::RunOptions run_options(const Arguments& arguments) {
    if (arguments.sources.empty()) {
        throw Error{
            "no input is given: name a file, or run \"lodpress init\" to list the sources in lodpress.toml"};
    }
    dataset::RunOptions options;
    for (const Arguments& source : arguments.sources) options.sources.push_back(source_for(source));
    options.namespaces = namespaces_for(arguments);
    if (arguments.value("terms"))
        options.terms = mapping::Layers::named(join(arguments.values("terms"), ","));
    for (dataset::Source& source : options.sources) source.mapping.terms = options.terms;
    if (options.terms.schema) options.namespaces.declare("schema", "schema:"_iri);
    if (options.terms.bibframe) options.namespaces.declare("bf", "bf:"_iri);
    options.shapes.assign(arguments.values("shapes").begin(), arguments.values("shapes").end());
    options.query_engine = query_engine(arguments);
    if (arguments.value("on-violation") == "keep") options.on_violation = dataset::OnViolation::keep;
    if (arguments.value("on-violation") == "stop") options.on_violation = dataset::OnViolation::stop;
    if (arguments.value("on-duplicate") == "first") options.on_duplicate = dataset::OnDuplicate::first;
    if (arguments.value("on-duplicate") == "merge") options.on_duplicate = dataset::OnDuplicate::merge;
    options.include_restricted = arguments.flag("include-restricted");
    options.jobs = jobs_for(arguments);
    if (const auto shard = arguments.value("shard")) read_shard(*shard, options);
    return options;
}

}  // namespace lodpress::cli
