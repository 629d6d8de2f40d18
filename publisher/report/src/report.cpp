#include "lodpress/report/internal/report.hpp"

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "account_view.hpp"
#include "finding_groups.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/output.hpp"
#include "lodpress/base/internal/text.hpp"
#include "names_sheet.hpp"
#include "run_view.hpp"

namespace lodpress::report {
namespace {

/// Of held records, withheld records and clusters of names. The CSV files have them all.
constexpr std::size_t most_listed = 500;

/// findings.csv, which waits in a nameless temporary file once it is large.
class FindingsTable {
public:
    void add(const records::Finding& finding) {
        dataset::append_finding_csv(rows_, finding);
        if (rows_.size() < most_in_memory) return;
        if (!spool_) spool_.reset(std::tmpfile());
        if (!spool_ || std::fwrite(rows_.data(), 1, rows_.size(), spool_.get()) != rows_.size()) fail();
        rows_.clear();
    }

    void write(const std::filesystem::path& path) {
        Output out{path};
        if (spool_) {
            if (std::fseek(spool_.get(), 0, SEEK_SET) != 0) fail();
            std::string chunk(1 << 20, '\0');
            while (const std::size_t size = std::fread(chunk.data(), 1, chunk.size(), spool_.get())) {
                out.write({chunk.data(), size});
            }
            if (std::ferror(spool_.get()) != 0) fail();
        }
        out.write(rows_);
        out.commit();
    }

private:
    static constexpr std::size_t most_in_memory = 8 << 20;

    [[noreturn]] static void fail() {
        throw Error{"cannot keep the findings in a temporary file: " +
                    std::generic_category().message(errno)};
    }

    std::string rows_ = dataset::findings_csv_header();
    std::unique_ptr<std::FILE, int (*)(std::FILE*)> spool_{nullptr, std::fclose};
};

struct HeldRecord {
    std::string id;
    std::string title;
    std::vector<records::Finding> violations;
    std::uint64_t more_violations = 0;
    bool keeps_last_good = false;
};

const rdf::Graph& default_graph_of(const dataset::Outcome& outcome) {
    return outcome.default_graph ? *outcome.default_graph : outcome.graph;
}

HeldRecord held_record(const dataset::Outcome& outcome, bool keeps_last_good) {
    constexpr std::size_t most_reasons = 200;
    HeldRecord held{
        .id = excerpt(outcome.id), .title = excerpt(outcome.title, 120), .keeps_last_good = keeps_last_good};
    for (const records::Finding& finding : outcome.findings) {
        if (finding.severity != records::Severity::violation) continue;
        if (held.violations.size() == most_reasons) {
            ++held.more_violations;
            continue;
        }
        held.violations.push_back({.file = finding.file,
                                   .line = finding.line,
                                   .field = excerpt(finding.field),
                                   .value = quoted_cell(finding),
                                   .message = excerpt(finding.message, 500)});
    }
    return held;
}

void show_held(View& view, const HeldRecord& held, const Places& places) {
    view.set("id", held.id).set("title", held.title).flag("keeps_last_good", held.keeps_last_good);
    if (held.more_violations > 0) view.count("more_reasons", held.more_violations);
    if (held.violations.empty()) return;
    view.set("place", places.text(held.violations.front().file, {held.violations.front().line}));
    for (const records::Finding& finding : held.violations)
        view.add("reasons")
            .set("message", finding.message)
            .set("field", finding.field)
            .set("value", finding.value);
}

void show_names(View& view, std::span<const NameCluster> clusters) {
    if (clusters.size() > most_listed) view.count("more_names", clusters.size() - most_listed);
    for (const NameCluster& cluster : clusters.first(std::min(clusters.size(), most_listed))) {
        View& item = view.add("names")
                         .set("name", cluster.front().name)
                         .set("kind", cluster.front().kind)
                         .count("count", cluster.front().records);
        for (const NameUse& variant : std::span{cluster}.subspan(1)) {
            item.add("variants").set("name", variant.name).count("count", variant.records);
        }
    }
}

}  // namespace

struct QualityReport::State {
    explicit State(const Templates& given) : templates{given} {}

    void show_records(View& view, const dataset::Account& account) const {
        const Places places{account.sources};
        for (const HeldRecord& record : held) show_held(view.add("held_records"), record, places);
        if (account.records.held > held.size()) view.count("more_held", account.records.held - held.size());
        if (last_good_count > 0) view.set("last_good", counted(last_good_count, "record"));
        view.set("withheld_ids", join(withheld_ids, ", "))
            .flag("more_withheld", account.records.withheld > most_listed);
        groups.show(view, places);
        changes.show(view);
    }

    const Templates& templates;
    FindingsTable table;
    FindingGroups groups;
    SimilarNames names;
    ChangeList changes;
    std::vector<HeldRecord> held;
    std::uint64_t last_good_count = 0;
    std::vector<std::string> withheld_ids;
};

QualityReport::QualityReport(const Templates& templates) : state_{std::make_unique<State>(templates)} {}

QualityReport::~QualityReport() = default;

void QualityReport::add(const records::Finding& finding) {
    state_->table.add(finding);
    state_->groups.add(finding);
}

void QualityReport::add(const dataset::Outcome& outcome, bool keeps_last_good) {
    State& state = *state_;
    if (outcome.verdict == dataset::Verdict::published) {
        state.names.add(default_graph_of(outcome));
    } else if (outcome.verdict == dataset::Verdict::held) {
        if (keeps_last_good) ++state.last_good_count;
        if (state.held.size() < most_listed) state.held.push_back(held_record(outcome, keeps_last_good));
    } else if (outcome.verdict == dataset::Verdict::withheld && state.withheld_ids.size() < most_listed) {
        state.withheld_ids.push_back(excerpt(outcome.id));
    }
}

void QualityReport::add(catalog::Change change, const catalog::LedgerEntry& entry, std::string_view reason) {
    state_->changes.add(change, entry, reason);
}

void QualityReport::write(const std::filesystem::path& folder, const dataset::Account& account,
                          const RunFacts& run) {
    const NamesSheet names{run.name_sheets};
    std::vector<NameCluster> clusters = state_->names.clusters();
    names.reconcile(clusters);
    View view;
    show_run(view, run);
    if (names.earlier_rows() > 0) view.set("earlier_names", counted(names.earlier_rows(), "row"));
    const auto& files = state_->templates.files();
    view.set("style", files.at("assets/site.css") + files.at("report.css"));
    view.flag("names_are_partial", state_->names.is_partial());
    show_account(view, account);
    state_->show_records(view, account);
    show_names(view, clusters);
    std::string page;
    state_->templates.render(page, "report.html", view);

    write_file(folder / "index.html", page);
    write_file(folder / "summary.json", account.json());
    write_file(folder / "names.csv", names.csv(clusters));
    write_file(folder / "changes.csv", state_->changes.table());
    state_->table.write(folder / "findings.csv");
}

}  // namespace lodpress::report
