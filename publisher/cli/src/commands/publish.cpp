#include "lodpress/publish/internal/publish.hpp"

#include <fmt/core.h>

#include "commands.hpp"
#include "console.hpp"
#include "lodpress/base/internal/output.hpp"
#include "lodpress/base/internal/text.hpp"
#include "rdf_input.hpp"
#include "reading.hpp"

namespace lodpress::cli {
namespace {

publish::Options publish_options(const Arguments& arguments) {
    const auto text = [&](std::string_view name) {
        return std::string{trim(arguments.value(name).value_or(""))};
    };
    const std::filesystem::path media = arguments.value("media").value_or("");
    return {.out = arguments.required("out"),
            .templates = arguments.value("templates").value_or(""),
            .dataset = {text("title"), text("description"), text("publisher"), text("license")},
            .presentation = {text("language"), media.empty() ? "" : absolute(media).string(),
                             text("map-tiles"), text("map-attribution")},
            .site = {.rebuild = arguments.flag("rebuild"),
                     .search = !arguments.flag("no-search"),
                     .on_progress = console::progress},
            .update = arguments.flag("update"),
            .allow_withdrawals = arguments.flag("allow-withdrawals"),
            .change_base = arguments.flag("change-base"),
            .dry_run = arguments.flag("dry-run")};
}

void list_changes(const publish::Result& result) {
    Output out;
    for (const auto& [change, iri] : result.changes)
        out.write(fmt::format("{}\t{}\n", catalog::change_name(change), iri));
    out.commit();
}

std::string contents_of(const publish::Result& result) {
    std::string records = counted(result.records - result.resources, "record");
    if (result.resources == 0) return records;
    return (result.records == result.resources ? "" : records + " and ") +
           counted(result.resources, "resource");
}

void say_what_changed(const publish::Result& result, const publish::Options& options) {
    const dataset::Account::Changes changes = result.account.changes.value_or(dataset::Account::Changes{});
    console::say(fmt::format("Changes: {} added, {} changed, {} unchanged, {} withdrawn.",
                             with_commas(changes.added), with_commas(changes.changed),
                             with_commas(changes.unchanged), with_commas(changes.withdrawn)));
    if (result.kept > 0)
        console::say(fmt::format("Kept the last good version of {}.", counted(result.kept, "held record")));
    if (options.dry_run) {
        console::say("This was a dry run: nothing was changed.");
        return;
    }
    if (result.search_seconds >= 0.05)
        console::say(fmt::format("The search index took {:.1f} s.", result.search_seconds));
    console::say(fmt::format("{} has {}; {} changed.", (options.out / "site").string(), contents_of(result),
                             result.files == 0 ? "no file" : counted(result.files, "file")));
    console::say(fmt::format("Next: see it with \"lodpress serve {}\", and read {}.", options.out.string(),
                             (options.out / "report/index.html").string()));
}

Exit run(const Arguments& arguments) {
    publish::Options options = publish_options(arguments);
    dataset::RunOptions reading = run_options(arguments);
    take_vocabularies(reading, arguments);
    RunReporter reporter{arguments, reading};
    options.on_prepared = [&](const dataset::Account& account) { reporter.prepare_files(account); };
    const publish::Result result = publish::publish(std::move(reading), options);
    console::clear_progress();
    if (options.dry_run) list_changes(result);
    for (const std::string& warning : result.warnings) console::warn(warning);
    const Exit exit = reporter.finish(result.account, options.dry_run ? "fit to publish" : "published");
    say_what_changed(result, options);
    return exit;
}

std::vector<Option> options() {
    std::vector<Option> all{
        {.name = "out",
         .value = "DIR",
         .help = "The folder of the publication",
         .path = PathPart::whole,
         .letter = 'o'},
        {"update", "", "Take the input as a batch of changes, and not as the whole catalog"},
        {"allow-withdrawals", "", "Go on even if more than a tenth of the catalog would be withdrawn"},
        {"change-base", "", "Go on even if --base moves every IRI"},
        {"dry-run", "", "List what would be added, changed and withdrawn, and change nothing"},
        {"title", "TEXT", "The dataset's title"},
        {"description", "TEXT", "What the dataset is, in a sentence or two"},
        {"publisher", "NAME", "Who publishes the dataset"},
        {"license", "IRI", "The dataset's licence"},
        {"language", "TAG", "The site's language, such as da or pt-BR, which settles the order of its lists"},
        {.name = "media",
         .value = "DIR",
         .help = "The folder of the pictures that records name by a path",
         .path = PathPart::whole},
        {"map-tiles", "URL",
         "Tiles for the maps, as a URL with {z}, {x} and {y}; readers' browsers fetch them"},
        {"map-attribution", "TEXT", "The credit that the maps give for those tiles"},
        {.name = "templates",
         .value = "DIR",
         .help = "Templates and assets that replace the built-in ones of the same name",
         .path = PathPart::whole},
        {"no-search", "", "Make no search index and no search page"},
        {"rebuild", "", "Make every file again, and replace those that differ"},
    };
    all.push_back(context_option());
    for (Option& option : reading_options()) all.push_back(std::move(option));
    return all;
}

}  // namespace

Command publish_command() {
    return {.name = "publish",
            .summary = "Publish records or a vocabulary as a site of pages, RDF files and dumps",
            .details =
                "Checks the records and writes DIR/site (public), DIR/hosting (rules for nginx and Apache), "
                "DIR/report (the private quality report) and DIR/ledger.sqlite (what was published, and "
                "when).\n\n"
                "Run it again whenever the catalog changes: only the files that differ are replaced, all in "
                "one step. The input is the whole catalog, so a record that is gone is withdrawn, unless "
                "--update is given.\n\n"
                "An input in RDF, such as a SKOS thesaurus or an ontology, is published as it is, and each "
                "of its subjects under --base gets a page.",
            .operands = {input_operand()},
            .options = options(),
            .example = "lodpress publish catalog.csv --out out --base https://data.example.org/",
            .run = run};
}

}  // namespace lodpress::cli
