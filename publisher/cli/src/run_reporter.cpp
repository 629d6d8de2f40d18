#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "console.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/dataset/internal/findings_file.hpp"
#include "reading.hpp"

namespace lodpress::cli {
namespace {

using dataset::Account;
using records::Finding;

// Each count that is not 0, as "3 held".
std::string listed(std::initializer_list<std::pair<std::uint64_t, std::string_view>> counts) {
    std::string text;
    for (const auto& [count, what] : counts) {
        if (count != 0) text += fmt::format("{}{} {}", text.empty() ? "" : ", ", with_commas(count), what);
    }
    return text;
}

void say_sources(const Account& account) {
    constexpr std::size_t most_shown = 5;
    for (const Account::Source& source :
         std::span{account.sources}.first(std::min(account.sources.size(), most_shown))) {
        console::say(fmt::format("{}: read as {}{}{}", source.file, source.format,
                                 source.profile.empty() ? "" : " with the profile " + source.profile,
                                 source.id.empty() ? "" : "; ids from " + source.id));
    }
    if (account.sources.size() > most_shown)
        console::say("and " + counted(account.sources.size() - most_shown, "more file"));
}

void say_records(const Account& account, std::string_view verb) {
    const Account::Records& records = account.records;
    std::vector<std::string> read;
    if (account.resources == 0 || records.read > account.resources)
        read.push_back(counted(records.read - account.resources, "record"));
    if (account.resources > 0) read.push_back(counted(account.resources, "resource"));
    const std::string others = listed({{records.held, "held back"},
                                       {records.duplicate, "repeated"},
                                       {records.withheld, "withheld as restricted"},
                                       {records.skipped, "skipped by a fix"}});
    console::say(
        fmt::format("{} read: {} {}{}{}.", join(read, " and "), with_commas(records.published), verb,
                    others.empty() ? "" : ", " + others,
                    records.deleted == 0 ? "" : "; also " + counted(records.deleted, "deletion notice")));
}

// The rate counts a value that landed anywhere, so these say what it does not show.
void say_beside_rate(const Account& account) {
    if (account.ct.catch_all != 0) {
        console::say(fmt::format("{:.1f}% of the mapped values reached only a catch-all term.",
                                 std::ceil(1000.0 * static_cast<double>(account.ct.catch_all) /
                                           static_cast<double>(account.values.mapped)) /
                                     10));
    }
    std::set<std::string> tags;
    for (const Account::PrivateColumn& column : account.private_columns) {
        const std::string tag = column.field.substr(0, 3);
        if (is_digits(tag) && contains(tag, "9") && column.field.size() == 5 && column.field[3] == '$' &&
            tag != "490")
            tags.insert(tag);
    }
    constexpr std::size_t most_shown = 20;
    std::vector<std::string> shown{tags.begin(), tags.end()};
    if (shown.size() > most_shown + 1) {
        shown[most_shown] = fmt::format("and {} more, which --summary lists", shown.size() - most_shown);
        shown.resize(most_shown + 1);
    }
    if (!tags.empty()) {
        console::say(fmt::format(
            "Local MARC fields, which count as private: {}. To publish one, give --column 'TAG$a=FIELD'.",
            join(shown, ", ")));
    }
}

void say_values(const Account& account) {
    const Account::Values& values = account.values;
    if (values.read == 0) return;
    // Rounded down, so that 100% means all.
    console::say(
        fmt::format("{} read: {}. {:.1f}% of the descriptive values were converted, into {}.",
                    counted(values.read, "value"),
                    listed({{values.mapped, "mapped"},
                            {values.hidden, "private"},
                            {values.unmapped - values.technical, "left out"},
                            {values.technical, "technical and left out"}}),
                    std::floor(account.conversion_rate() * 1000) / 10,
                    account.exported ? account.exported->format : counted(account.triples, "triple")));
    say_beside_rate(account);
    constexpr std::size_t most_shown = 12;
    std::vector<std::string> fields;
    for (const Account::Unmapped& entry : account.unmapped) {
        if (!entry.is_technical)
            fields.push_back(fmt::format("{} ({})", excerpt(entry.field), with_commas(entry.values)));
    }
    if (fields.empty()) return;
    if (fields.size() > most_shown + 1) {
        fields[most_shown] = fmt::format("and {} more, which --summary lists", fields.size() - most_shown);
        fields.resize(most_shown + 1);
    }
    console::say(
        fmt::format("Left out: {}. To publish one, give --column 'HEADER=FIELD'.", join(fields, ", ")));
}

void say_links(const Account::Links& links) {
    std::vector<std::string> shares;
    for (const auto& [count, what] : {std::pair{links.names, "names"},
                                      {links.subjects, "subjects"},
                                      {links.places, "places"},
                                      {links.relations, "relations"}}) {
        if (count.of != 0)
            shares.push_back(
                fmt::format("{} of {} {}", with_commas(count.linked), with_commas(count.of), what));
    }
    if (!shares.empty()) console::say("Linked: " + join(shares, ", ") + '.');
}

}  // namespace

std::string describe(const Finding& finding) {
    std::vector<std::string> details;
    if (!finding.value.empty() && finding.value != finding.record &&
        !contains(finding.message, '"' + finding.value + '"')) {
        details.push_back('"' + excerpt(finding.value, 40) + '"');
    }
    if (!finding.cell.empty())
        details.push_back((details.empty() ? "in \"" : "from \"") + excerpt(finding.cell, 200) + '"');
    if (!finding.field.empty() && !contains(to_lower(finding.message), to_lower(finding.field)))
        details.push_back("in " + excerpt(finding.field));
    std::string place = join(details, " ");
    if (!finding.record.empty()) place += (place.empty() ? "record " : ", record ") + excerpt(finding.record);
    return place.empty() ? finding.message : finding.message + " (" + place + ')';
}

struct RunReporter::State {
    std::optional<Output> summary;
    std::optional<dataset::FindingsFile> findings;
    std::function<void(const Finding&)> show_elsewhere;
    bool has_default_base = false;
    bool has_prepared_files = false;
    std::map<std::pair<std::string, std::string>, unsigned> seen;
    unsigned shown_mild = 0;
    std::uint64_t not_shown = 0;

    // A thousand records with one fault must not bury the one record with another.
    void show(const Finding& finding) {
        constexpr std::array<unsigned, 3> most_of_a_kind{100, 10, 3};
        constexpr unsigned most_mild = 200;
        const bool is_mild = finding.severity != records::Severity::violation;
        if ((is_mild && shown_mild == most_mild) ||
            ++seen[{finding.rule, finding.field}] >
                most_of_a_kind.at(static_cast<std::size_t>(finding.severity))) {
            ++not_shown;
            return;
        }
        shown_mild += is_mild ? 1 : 0;
        console::report(finding.file.empty() ? "lodpress" : Location{finding.file, finding.line}.text(),
                        dataset::name_of(finding.severity), describe(finding));
    }

    void say_findings(const Account::Findings& counts) const {
        if (counts.violation + counts.warning + counts.info == 0) return console::say("No findings.");
        std::string line = fmt::format("{}, {}, {} for information.", counted(counts.violation, "violation"),
                                       counted(counts.warning, "warning"), with_commas(counts.info));
        if (not_shown != 0) {
            line +=
                fmt::format(" {} not shown: \"lodpress check\" groups them, and --findings FILE lists all.",
                            counted(not_shown, "is", "are"));
        }
        console::say(line);
    }
};

RunReporter::RunReporter(const Arguments& arguments, dataset::RunOptions& options)
    : state_{std::make_unique<State>()} {
    refuse_to_overwrite_input(arguments, {"summary", "findings"});
    if (const auto path = arguments.value("summary")) state_->summary.emplace(*path);
    if (const auto path = arguments.value("findings")) state_->findings.emplace(*path, options.namespaces);
    state_->show_elsewhere = options.on_finding;
    state_->has_default_base = !arguments.value("base") && !options.on_finding;
    options.on_progress = [](std::uint64_t records) { console::progress("records read", records); };
    options.on_finding = [state = state_.get()](const Finding& finding) {
        if (state->findings) state->findings->add(finding);
        state->show_elsewhere ? state->show_elsewhere(finding) : state->show(finding);
    };
}

RunReporter::~RunReporter() = default;

void RunReporter::prepare_files(const Account& account) {
    if (std::exchange(state_->has_prepared_files, true)) return;
    if (state_->findings) state_->findings->complete();
    if (state_->summary) {
        state_->summary->write(account.json());
        state_->summary->complete();
    }
}

Exit RunReporter::finish(const Account& account, std::string_view verb) {
    prepare_files(account);
    if (state_->findings) state_->findings->commit();
    if (state_->summary) state_->summary->commit();
    say_sources(account);
    say_records(account, verb);
    say_values(account);
    say_links(account.links);
    state_->say_findings(account.findings);
    if (account.records.held != 0)
        console::say(
            "Mend the violations and run again, or give --on-violation keep to have those records as they "
            "are.");
    if (state_->has_default_base) {
        console::say(fmt::format(
            "IRIs begin with {}, which is only for trying out. Give your own address with --base.",
            vocab::default_base));
    }
    return account.findings.violation == 0 ? Exit::done : Exit::violations;
}

void refuse_to_overwrite_input(const Arguments& arguments, std::initializer_list<std::string_view> options) {
    for (const std::string_view option : options) {
        for (const Arguments& source : arguments.sources) {
            std::error_code ignored;
            const auto target = arguments.value(option);
            if (!target || !std::filesystem::equivalent(*target, source.required("path"), ignored)) continue;
            throw Error{Location{*target},
                        fmt::format("this is an input, which --{} would overwrite", option)};
        }
    }
}

}  // namespace lodpress::cli
