#include "lodpress/catalog/internal/revision.hpp"

#include <doctest/doctest.h>

#include "lodpress/rdf/reader.hpp"

namespace lodpress::catalog {
namespace {

using dataset::Verdict;

struct Row {
    std::string key;
    std::string title;
    Verdict verdict = Verdict::published;
    bool is_id_clash = false;
};

/// A ledger that has the records a and b.
struct Runs {
    Runs() { run({{"a", "Alpha"}, {"b", "Beta"}}); }

    Revision::Result run(const std::vector<Row>& rows, const Revision::Rules& rules = {},
                         const std::function<void(Revision&)>& before_finish = {}) {
        Revision revision{ledger, namespaces, ++time, rules};
        for (const Row& row : rows) {
            dataset::Outcome outcome{row.verdict, row.is_id_clash, row.key, row.key};
            outcome.profile = &profile;
            outcome.is_prepared = row.verdict == Verdict::published || row.is_id_clash;
            if (outcome.is_prepared) {
                outcome.graph = rdf::parse("<records/" + row.key + "> <terms/t> '" + row.title + "' .",
                                           rdf::Syntax::turtle, namespaces.base());
                outcome.values = {
                    {.field = &title, .text = row.title, .origin = 1, .use = mapping::Use::title}};
                revision.prepare(outcome);
            }
            revision.accept(outcome);
        }
        if (before_finish) before_finish(revision);
        return revision.finish();
    }

    /// The titles of the live records, and a dash for each tombstone.
    [[nodiscard]] std::string titles() const {
        std::string all;
        for (const LedgerEntry& entry : ledger.entries()) all += entry.is_live() ? entry.summary.title : "-";
        return all;
    }

    NextLedger ledger{{}, ""};
    vocab::Namespaces namespaces;
    vocab::Profile profile = vocab::Profile::builtin("dc");
    vocab::Field title{.label = "Title"};
    std::int64_t time = 0;
};

TEST_CASE_FIXTURE(Runs, "a revision adds, changes and withdraws, and dates only what changed") {
    const auto result = run({{"a", "Alpha"}, {"c", "Gamma"}});
    CHECK(titles() == "Alpha-Gamma");
    CHECK(result.changes.unchanged == 1);
    CHECK(result.gone == 1);
    run({{"a", "Alef"}, {"b", "Beta"}, {"c", "Gamma"}});
    CHECK(ledger.entry("a")->change == Change::changed);
    CHECK(ledger.entry("b")->created == 1);
    CHECK(ledger.entry("b")->modified == 3);
    CHECK(ledger.entry("c")->modified == 2);
}

TEST_CASE_FIXTURE(Runs, "other values behind the same triples move the datestamp, and no other date") {
    title.label = "Name";
    CHECK(run({{"a", "Alpha"}, {"b", "Beta"}}).changes.unchanged == 2);
    CHECK(ledger.entry("a")->modified == 1);
    CHECK(ledger.entry("a")->stamped == 2);
}

TEST_CASE_FIXTURE(Runs, "an absent record stays in a batch, and where damage may be the cause") {
    run({}, {.is_batch = true});
    CHECK(run({}, {}, &Revision::doubt_absences).in_doubt == 2);
    CHECK(titles() == "AlphaBeta");
    run({{"b", "", Verdict::deleted}}, {}, &Revision::doubt_absences);
    CHECK(titles() == "Alpha-");
}

TEST_CASE_FIXTURE(Runs, "a held record keeps its last good version, and nothing undoes a restriction") {
    const auto result = run({{"a", "", Verdict::held}, {"b", "", Verdict::withheld}, {"b", "Beta"}});
    CHECK(titles() == "Alpha-");
    CHECK(result.kept == 1);
    CHECK(result.restricted == std::vector<std::string>{"b"});
}

TEST_CASE_FIXTURE(Runs, "a mistyped id takes no live record's place, and loses no record") {
    run({{"a", "Alpha"}, {"a", "Beta", Verdict::held, true}});
    CHECK(titles() == "AlphaBeta");
    CHECK(run({{"a", "Beta"}, {"a", "Alpha", Verdict::held, true}}).contested ==
          std::vector<std::string>{"a"});
    CHECK(titles() == "AlphaBeta");
    run({{"a", "Beta"}, {"a", "Alpha, revised", Verdict::held, true}});
    CHECK(titles() == "AlphaBeta");
}

TEST_CASE_FIXTURE(Runs, "what only the site knows gets a tombstone, and its tombstones stand") {
    run({}, {.is_batch = true}, [](Revision& revision) {
        revision.note_stray("a", false);
        revision.note_stray("b", true);
        revision.note_stray("c", false);
    });
    CHECK(titles() == "Alpha--");
}

}  // namespace
}  // namespace lodpress::catalog
