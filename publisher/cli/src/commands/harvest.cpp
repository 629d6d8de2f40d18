#include "lodpress/records/internal/harvest.hpp"

#include <fmt/core.h>

#include "commands.hpp"
#include "console.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::cli {
namespace {

Exit harvest(const Arguments& arguments) {
    records::HarvestOptions options{.url = arguments.required("URL"),
                                    .folder = arguments.required("out"),
                                    .prefix = arguments.value("prefix"),
                                    .set = arguments.value("set"),
                                    .since = arguments.value("since"),
                                    .is_full = arguments.flag("full")};
    options.retries = static_cast<unsigned>(arguments.number("retries", 0, 100).value_or(options.retries));
    options.timeout_seconds =
        static_cast<unsigned>(arguments.number("timeout", 1, 3600).value_or(options.timeout_seconds));
    options.on_notice = console::warn;
    options.on_progress = [](std::uint64_t records) { console::progress("records", records); };

    const records::HarvestResult result = records::harvest_records(options);
    console::say(fmt::format("Harvested {} and {} in {}{}.", counted(result.records, "record"),
                             counted(result.deletions, "deletion notice"), counted(result.pages, "page"),
                             result.since.empty() ? "" : ", changed since " + result.since));
    console::say(fmt::format("Next: lodpress check {}", options.folder.string()));
    return Exit::done;
}

}  // namespace

Command harvest_command() {
    return {
        .name = "harvest",
        .summary = "Fetch records by OAI-PMH into a folder that the other commands read",
        .details =
            "The folder reads as the current catalog: for each identifier the latest datestamp wins, "
            "deletions included. Run the same command again to fetch what has changed since, or to go on "
            "after an interruption.",
        .operands = {{.name = "URL", .help = "The repository's base URL"}},
        .options =
            {
                {.name = "out",
                 .value = "DIR",
                 .help = "The harvest folder",
                 .path = PathPart::whole,
                 .letter = 'o'},
                {.name = "prefix",
                 .value = "P",
                 .help = "The metadata format (default: the folder's, else oai_dc)"},
                {.name = "set", .value = "S", .help = "Only this set (default: the folder's, else all)"},
                {.name = "since",
                 .value = "DATE",
                 .help = "Only what has changed since then (default: since the last harvest)"},
                {.name = "full",
                 .help = "Fetch everything again, and forget records that the repository no longer lists"},
                {.name = "retries", .value = "N", .help = "How often to ask again for a page (default: 5)"},
                {.name = "timeout",
                 .value = "SECONDS",
                 .help = "How long to wait for a silent server (default: 120)"},
            },
        .example = "lodpress harvest https://repository.example.org/oai --prefix mods --out harvest",
        .run = harvest,
    };
}

}  // namespace lodpress::cli
