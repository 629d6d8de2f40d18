#include "lodpress/dataset/internal/convert.hpp"

#include <fmt/core.h>

#include "commands.hpp"
#include "console.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/catalog/internal/snapshot.hpp"
#include "lodpress/exports/internal/export.hpp"
#include "reading.hpp"

namespace lodpress::cli {
namespace {

namespace fs = std::filesystem;

/// A format of records, or else a syntax of RDF.
struct Target {
    fs::path file;
    std::optional<exports::Format> format;
    rdf::Syntax syntax = rdf::Syntax::turtle;
};

Target target_of(const Arguments& arguments) {
    Target target{arguments.value("output").value_or("")};
    const auto named = arguments.value("to");
    target.format = named ? exports::format_named(*named) : exports::format_of(target.file);
    if (target.format) return target;
    target.syntax =
        named ? rdf::syntax_named(*named) : rdf::syntax_of(target.file).value_or(rdf::Syntax::turtle);
    return target;
}

void say_left_out(const dataset::Account& account) {
    constexpr std::size_t most_shown = 12;
    if (!account.exported || account.exported->left_out.empty()) return;
    std::vector<std::string> fields;
    std::uint64_t total = 0;
    for (const dataset::Account::Unmapped& entry : account.exported->left_out) {
        total += entry.values;
        fields.push_back(fmt::format("{} ({})", excerpt(entry.field), with_commas(entry.values)));
    }
    if (fields.size() > most_shown + 1) {
        fields[most_shown] = fmt::format("and {} more, which --summary lists", fields.size() - most_shown);
        fields.resize(most_shown + 1);
    }
    console::say(fmt::format("Left out, as {} has no place for them, {}: {}.", account.exported->format,
                             counted(total, "value"), join(fields, ", ")));
}

/// The folder of a publication, if that is the input.
std::optional<fs::path> publication_in(const Arguments& arguments) {
    for (const Arguments& source : arguments.sources) {
        fs::path folder = source.required("path");
        std::error_code ignored;
        if (!fs::exists(folder / "site" / catalog::manifest_name, ignored)) continue;
        if (arguments.sources.size() == 1) return folder;
        throw Error{Location{folder.string()},
                    "this is a publication, which is converted by itself; give no other input"};
    }
    return std::nullopt;
}

// A publication's records have been read and checked, and only `publish` can change them.
void refuse_reading_options(const Arguments& arguments) {
    for (const Option& option : reading_options()) {
        const bool applies = option.name == "summary" || option.name == "findings" || option.name == "jobs";
        if (applies || !arguments.typed.contains(option.name)) continue;
        throw Error{fmt::format(
            "--{} does not apply to a publication, whose records are written as they were published; "
            "give it to \"lodpress publish\", or convert the source",
            option.name)};
    }
}

Exit convert_publication(const Arguments& arguments, const fs::path& folder, const Target& target) {
    refuse_reading_options(arguments);
    const catalog::Snapshot snapshot{folder};
    dataset::RunOptions options{.namespaces = snapshot.settings().namespaces};
    Arguments with_base = arguments;
    with_base.given["base"] = {snapshot.publication().base};
    RunReporter reporter{with_base, options};
    Output output{target.file};
    const dataset::Account account =
        target.format ? exports::write(snapshot, *target.format, output, options.on_finding)
                      : exports::write_rdf(snapshot, target.syntax, output);
    output.commit();
    const Exit exit = reporter.finish(account, "converted");
    say_left_out(account);
    return exit;
}

Exit run(const Arguments& arguments) {
    const Target target = target_of(arguments);
    refuse_to_overwrite_input(arguments, {"output"});
    if (const auto folder = publication_in(arguments)) return convert_publication(arguments, *folder, target);

    dataset::RunOptions options = run_options(arguments);
    if (!target.format) options.takes = dataset::Takes::concept_sheets;
    const bool needs_originals = target.format && *target.format <= exports::Format::mods;
    for (dataset::Source& source : options.sources) source.reading.keeps_original = needs_originals;
    RunReporter reporter{arguments, options};
    dataset::Run run{std::move(options)};
    Output output{target.file};
    const dataset::Account account = target.format ? exports::write(run, *target.format, output)
                                                   : dataset::convert(run, target.syntax, output);
    output.commit();
    const Exit exit = reporter.finish(account, "converted");
    say_left_out(account);
    return exit;
}

}  // namespace

Command convert_command() {
    std::vector<std::string> formats{"turtle", "jsonld", "ntriples", "nquads", "trig", "rdfxml"};
    formats.insert(formats.end(), exports::format_names().begin(), exports::format_names().end());
    std::vector<Option> options{
        {.name = "to",
         .value = "FORMAT",
         .help = join(formats, ", ") + " (by the file's extension, else turtle)",
         .choices = formats},
        {.name = "output",
         .value = "FILE",
         .help = "Write there instead of to standard output; .gz compresses",
         .path = PathPart::whole,
         .letter = 'o'},
    };
    for (Option& option : reading_options()) options.push_back(std::move(option));
    return {"convert",
            "Turn catalog records into RDF or another format, checking them on the way",
            "It keeps no state, and the same input gives the same bytes. A record with a violation is held "
            "back, and "
            "the others are written. Given the folder of a publication, it writes the records of that.",
            {input_operand()},
            options,
            "lodpress convert catalog.csv --base https://data.example.org/ -o catalog.ttl",
            run};
}

}  // namespace lodpress::cli
