#include "lodpress/harvest/internal/harvest.hpp"

#include <fmt/core.h>

#include "commands.hpp"
#include "console.hpp"
#include "lodpress/base/internal/text.hpp"
#include "store_access.hpp"

namespace lodpress::cli {
namespace {

Exit run_harvest(const Arguments& arguments) {
    harvest::Options options{.url = arguments.required("URL"),
                             .folder = arguments.required("out"),
                             .prefix = arguments.value("prefix"),
                             .set = arguments.value("set"),
                             .since = arguments.value("since"),
                             .is_full = arguments.flag("full"),
                             .accepts_short = arguments.flag("accept-short"),
                             .ca_file = arguments.value("ca-file").value_or("")};
    options.overlap_days =
        static_cast<unsigned>(arguments.number("overlap", 0, 3650).value_or(options.overlap_days));
    options.retries = static_cast<unsigned>(arguments.number("retries", 0, 100).value_or(options.retries));
    options.timeout_seconds =
        static_cast<unsigned>(arguments.number("timeout", 1, 3600).value_or(options.timeout_seconds));
    options.on_notice = console::warn;
    options.on_progress = [](std::uint64_t records) { console::progress("records", records); };

    const harvest::Result result = harvest::fetch(options);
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
                {.name = "overlap",
                 .value = "DAYS",
                 .help = "Start this long before the last harvest, for records that were indexed late "
                         "(default: 3)"},
                {.name = "accept-short",
                 .help =
                     "Take a list for whole although it is empty, or shorter than the repository announced"},
                ca_file_option(),
                {.name = "retries", .value = "N", .help = "How often to ask again for a page (default: 5)"},
                {.name = "timeout",
                 .value = "SECONDS",
                 .help = "How long to wait for a silent server (default: 120)"},
            },
        .example = "lodpress harvest https://repository.example.org/oai --prefix mods --out harvest",
        .run = run_harvest,
    };
}

}  // namespace lodpress::cli
