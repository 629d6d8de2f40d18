#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "commands.hpp"
#include "console.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/dataset/internal/convert.hpp"
#include "lodpress/dataset/internal/findings_file.hpp"
#include "rdf_input.hpp"
#include "reading.hpp"

namespace lodpress::cli {
namespace {

class FindingGroups {
public:
    explicit FindingGroups(std::size_t most_shown) : most_shown_{most_shown} {}

    void add(const records::Finding& finding) {
        Group& group = groups_[{finding.severity, finding.rule, finding.field}];
        if (++group.count > most_shown_) return;
        const std::string place =
            finding.file.empty() ? "lodpress" : Location{finding.file, finding.line}.text();
        const std::string line =
            fmt::format("{}: {}: {}", place, dataset::name_of(finding.severity), describe(finding));
        group.lines += "  " + excerpt(line, line.size()) + '\n';
    }

    [[nodiscard]] std::string text() const {
        std::string out;
        for (const auto& [key, group] : groups_) {
            const auto& [severity, rule, field] = key;
            if (console::is_quiet() && severity != records::Severity::violation) break;
            const std::string_view name = dataset::name_of(severity);
            out += fmt::format("{}{}: {}\n{}", rule, field.empty() ? "" : " in " + excerpt(field),
                               counted(group.count, name, severity == records::Severity::info ? name : ""),
                               group.lines);
            if (group.count > most_shown_)
                out +=
                    fmt::format("  and {} more, which --all shows\n", with_commas(group.count - most_shown_));
            out += '\n';
        }
        return out;
    }

private:
    struct Group {
        std::uint64_t count = 0;
        std::string lines;
    };
    std::size_t most_shown_;
    std::map<std::tuple<records::Severity, std::string, std::string>, Group> groups_;
};

std::string fixes_text(const dataset::Account& account) {
    std::string out;
    for (const dataset::Account::Fix& fix : account.fixes) {
        out += fmt::format("{}: {}: {} {}\n", fix.place, excerpt(fix.action, 100),
                           counted(fix.changes, fix.is_skip ? "record" : "value"),
                           fix.is_skip ? "left out" : "changed");
        if (fix.sample_place.empty()) continue;
        out += fix.is_skip ? fmt::format("  {}: {}\n", fix.sample_place, fix.before)
                           : fmt::format("  {}\n    before: {}\n    after:  {}\n", fix.sample_place,
                                         fix.before.empty() ? "(empty)" : fix.before,
                                         fix.after.empty() ? "(empty)" : fix.after);
    }
    return out.empty() ? out : out + '\n';
}

Exit run(const Arguments& arguments) {
    constexpr std::size_t usual_most = 20;
    FindingGroups groups{arguments.flag("all") ? SIZE_MAX : usual_most};
    dataset::RunOptions options = run_options(arguments);
    take_vocabularies(options, arguments);
    options.on_finding = [&](const records::Finding& finding) { groups.add(finding); };
    RunReporter reporter{arguments, options};
    dataset::Run run{std::move(options)};

    const auto print = [&] {
        console::clear_progress();
        write_file("-", groups.text());
    };
    dataset::Account account;
    try {
        account = dataset::check(run);
    } catch (const Error&) {
        print();
        throw;
    }
    if (!console::is_quiet()) {
        console::clear_progress();
        write_file("-", fixes_text(account));
    }
    print();
    return reporter.finish(account, "fit to publish");
}

}  // namespace

Command check_command() {
    std::vector<Option> options{{"all", "", "Show every finding, and not just the first 20 of each kind"}};
    options.push_back(context_option());
    for (Option& option : reading_options()) options.push_back(std::move(option));
    return {"check",
            "Show what is wrong with catalog records, grouped by rule",
            "It makes the same checks as convert and publish, and writes no RDF. It also shows what each fix "
            "in lodpress.toml does.",
            {input_operand()},
            options,
            "lodpress check catalog.xlsx --findings findings.csv",
            run};
}

}  // namespace lodpress::cli
