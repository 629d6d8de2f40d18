#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "commands.hpp"
#include "console.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/output.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/dataset/internal/convert.hpp"
#include "lodpress/dataset/internal/ledger_path.hpp"
#include "lodpress/mapping/internal/source_mapper.hpp"
#include "lodpress/vocab/internal/iris.hpp"
#include "settings.hpp"

namespace lodpress::cli {
namespace {

namespace fs = std::filesystem;

struct Candidate {
    fs::path path;
    std::string profile;  ///< empty if it has several
    std::string key;  ///< the column with its system's own ids, where only an option makes them the records'
    std::string fault;  ///< why it cannot be read as it is
};

// JSON's escapes are TOML's too.
std::string toml_string(std::string_view text) {
    std::string out;
    append_json_string(out, text);
    return out;
}

std::string as_comment(std::string_view text) {
    std::string out;
    for (const std::string_view line : split(text, '\n')) out += "# " + excerpt(line, line.size()) + '\n';
    return out;
}

// Other ids would move the IRIs that it has.
bool is_published_here() {
    return std::ranges::any_of(fs::directory_iterator{"."}, [](const fs::directory_entry& entry) {
        std::error_code ignored;
        return fs::exists(dataset::ledger_in(entry.path()), ignored);
    });
}

std::string key_column_of(const fs::path& file, const vocab::Profile& profile) {
    const auto reader = records::open_reader(file, {.is_known_header = mapping::header_test(nullptr, {})});
    return mapping::SourceMapper{profile,
                                 {},
                                 {},
                                 mapping::load_authorities({}),
                                 {file.string(), {reader->headers().begin(), reader->headers().end()}}}
        .key_column();
}

std::vector<Candidate> look_around() {
    std::vector<fs::directory_entry> entries{fs::directory_iterator{"."}, {}};
    std::ranges::sort(entries);
    std::vector<Candidate> candidates;
    for (const fs::directory_entry& entry : entries) {
        const std::string name = entry.path().filename().string();
        const bool is_publication = entry.is_directory() && fs::exists(dataset::ledger_in(entry.path()));
        if (name.starts_with('.') || name.starts_with("~$") || name == settings_file_name || is_publication ||
            entry.is_other())
            continue;
        Candidate candidate{name};
        try {
            const dataset::Run run{{.sources = {{.path = name}}}};
            if (run.profiles().size() == 1) candidate.profile = run.profiles().front().name();
            if (entry.is_regular_file() && !is_published_here())
                candidate.key = key_column_of(name, run.profiles().front());
        } catch (const Error& error) {
            candidate.fault = error.what();
            const auto sheets = {".csv", ".tsv", ".xlsx", ".xls", ".ods", ".ris", ".bib"};
            if (std::ranges::count(sheets, to_lower(entry.path().extension().string())) == 0) continue;
        }
        candidates.push_back(std::move(candidate));
    }
    return candidates;
}

bool have_ids_in_common(const std::vector<Candidate>& candidates) {
    dataset::RunOptions options;
    for (const Candidate& candidate : candidates) {
        if (candidate.fault.empty()) options.sources.push_back({.path = candidate.path});
    }
    if (options.sources.size() < 2) return false;
    bool has_clash = false;
    options.on_finding = [&](const records::Finding& finding) {
        has_clash =
            has_clash || (finding.rule == "id-clash" && !contains(finding.message, finding.file + ':'));
    };
    options.on_progress = [](std::uint64_t records) { console::progress("records read", records); };
    dataset::Run run{std::move(options)};
    dataset::check(run);
    return has_clash;
}

std::string source_table(const Candidate& candidate, bool needs_prefix) {
    std::string table = "[[source]]\npath = " + toml_string(candidate.path.string()) + '\n';
    if (!candidate.fault.empty())
        return as_comment(candidate.fault + '\n' + table + "column = [\"HEADER=Title\"]");
    if (!candidate.profile.empty()) table += "profile = " + toml_string(candidate.profile) + '\n';
    if (!candidate.key.empty()) table += "id-column = " + toml_string(candidate.key) + '\n';
    if (!needs_prefix) return table;
    return table + "id-prefix = " + toml_string(vocab::slug(candidate.path.string()) + '-') +
           "  # the sources have ids in common\n";
}

std::string settings_text(const std::vector<Candidate>& candidates, const std::optional<std::string>& base) {
    std::string text =
        fmt::format(R"(# Settings for lodpress. Any option can be set here under its long name, and flags win.
# Paths are relative to this file.

# Every IRI begins with this. Settle it before others link to your records.
{}base = {}

# What to do with a record that breaks a rule: "skip" holds it back, "keep" or "stop".
# on-violation = "skip"

[publish]
out = "out"
# title = "Our catalog"
# description = "What it covers"
# publisher = "Our library"
# license = "https://creativecommons.org/publicdomain/zero/1.0/"

# One [[source]] for each file or folder of records. Each can have its own settings, such as
#   column = ["Name of work=Title", "Donor=private"]
#   id-column = "Accession no."
#   date-order = "dmy"
# and below those, fixes that clean its values before they are mapped, such as
#   [[source.fix]]
#   column = "Title"
#   replace = ' \[copy \d+\]'
#   with = ""
)",
                    base ? "" : "# ", toml_string(base.value_or("https://data.example.org/")));
    const bool needs_prefixes = have_ids_in_common(candidates);
    for (const Candidate& candidate : candidates) text += '\n' + source_table(candidate, needs_prefixes);
    if (candidates.empty()) text += '\n' + as_comment("[[source]]\npath = \"catalog.csv\"");
    return text;
}

Exit run(const Arguments& arguments) {
    if (fs::exists(settings_file_name) && !arguments.flag("force")) {
        throw Error{Location{std::string{settings_file_name}}, "it is here already; --force writes it anew"};
    }
    std::optional<std::string> base = arguments.value("base");
    if (base) base = vocab::Namespaces{*base}.base();
    const std::vector<Candidate> candidates = look_around();
    write_file(settings_file_name, settings_text(candidates, base));

    std::uint64_t usable = 0;
    for (const Candidate& candidate : candidates) {
        if (candidate.fault.empty())
            ++usable;
        else
            console::warn(candidate.path.string() +
                          " cannot be read as it is, so it is commented out; the comment says why");
    }
    console::say(fmt::format("Wrote {} with {}. {}", settings_file_name, counted(usable, "source"),
                             usable == 0 ? "Add one, then run \"lodpress publish\"."
                                         : "Next: \"lodpress check\", then \"lodpress publish\"."));
    return Exit::done;
}

}  // namespace

Command init_command() {
    return {"init",
            "Write a lodpress.toml for the records in this folder",
            "It looks at each file and folder here, and lists those that hold records. From then on "
            "\"lodpress publish\" "
            "needs no arguments.",
            {},
            {{"base", "IRI", "The address that all IRIs will begin with"},
             {"force", "", "Replace a lodpress.toml that is here"}},
            "lodpress init --base https://data.example.org/",
            run};
}

}  // namespace lodpress::cli
