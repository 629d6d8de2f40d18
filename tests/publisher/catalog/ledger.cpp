#include <doctest/doctest.h>

#include "lodpress/base/error.hpp"
#include "lodpress/catalog/internal/next_ledger.hpp"
#include "lodpress/catalog/internal/publication.hpp"
#include "support/files.hpp"

namespace lodpress::catalog {
namespace {

std::string keys_of(const std::vector<LedgerEntry>& entries) {
    std::string keys;
    for (const LedgerEntry& entry : entries) keys += entry.key;
    return keys;
}

/// A ledger whose site's manifest is "first".
struct Stored {
    Stored() {
        NextLedger ledger{file, ""};
        LedgerEntry entry{
            "a", "ntl", Change::changed, 2, 10, 20, ~0ULL, 7, ledger.add({"published", ""}, {"values"})};
        entry.summary = {"Title", "Name", "-0044", -44, true, false, {"b"}, {1, ~0ULL}};
        entry.stamped = 30;
        ledger.put(entry);
        ledger.put(LedgerEntry{.key = "b", .change = Change::withdrawn, .revision = 3, .stamped = 10});
        ledger.put(LedgerEntry{.key = "c", .revision = 1, .stamped = 30});
        ledger.put(Redirect{"agents/old", {"agents/one", "agents/two"}});
        ledger.set(manifest_name, "first");
        ledger.commit();
        ledger.confirm();
    }

    test::TemporaryFolder folder;
    std::filesystem::path file = folder.path() / "ledger.sqlite";
};

TEST_CASE_FIXTURE(Stored, "a ledger keeps what was committed, and nothing else") {
    NextLedger{file, "first"}.set("base", "lost");
    const Ledger ledger{file, "first"};
    CHECK(ledger.setting("base").empty());
    CHECK(std::distance(std::filesystem::directory_iterator{folder.path()}, {}) == 1);
    const LedgerEntry entry = ledger.entry("a").value();
    CHECK(entry.change == Change::changed);
    CHECK(entry.content_hash == ~0ULL);
    CHECK(entry.summary.year == -44);
    CHECK(entry.summary.mentions == std::vector<std::uint64_t>{1, ~0ULL});
    CHECK(ledger.graphs(entry.graphs).published == "published");
    CHECK(ledger.source(entry.graphs)->values == "values");
    CHECK(ledger.redirects() == std::vector<Redirect>{{"agents/old", {"agents/one", "agents/two"}}});
    CHECK_FALSE(ledger.entry("z"));
}

TEST_CASE_FIXTURE(Stored, "entries come in pages by key or date, and by revision") {
    const Ledger ledger{file, "first"};
    CHECK(keys_of(ledger.entries()) == "abc");
    CHECK(keys_of(ledger.entries("a", 1)) == "b");
    CHECK(keys_of(ledger.entries_by_date({}, 30)) == "bac");
    CHECK(keys_of(ledger.entries_by_date({}, 29)) == "b");
    CHECK(keys_of(ledger.entries_by_date({30}, 99, 1)) == "a");
    CHECK(keys_of(ledger.entries_by_date({30, "a"}, 99)) == "c");
    CHECK(keys_of(ledger.changes_since(1)) == "ab");
    CHECK(ledger.revision() == 3);
}

TEST_CASE_FIXTURE(Stored, "a reader keeps its state while a run changes the ledger, and holds up no run") {
    const Ledger before{file, "first"};
    NextLedger next{file, "first"};
    next.put(LedgerEntry{.key = "d"});
    next.set(manifest_name, "second");
    CHECK(keys_of(Ledger{file, "first"}.entries()) == "abc");
    next.commit();
    CHECK(keys_of(Ledger{file, "first"}.entries()) == "abc");
    CHECK(keys_of(Ledger{file, "second"}.entries()) == "abcd");
    next.confirm();
    CHECK(keys_of(before.entries()) == "abc");
}

TEST_CASE_FIXTURE(Stored, "after a commit whose site never went up, the next run goes back") {
    {
        NextLedger killed{file, "first"};
        killed.put(LedgerEntry{.key = "d"});
        killed.set(manifest_name, "second");
        killed.commit();
    }
    NextLedger next{file, "first"};
    next.commit();
    next.confirm();
    CHECK(keys_of(Ledger{file, "second"}.entries()) == "abc");
}

TEST_CASE_FIXTURE(Stored, "a ledger that is cut short anywhere is refused") {
    const std::uintmax_t size = std::filesystem::file_size(file);
    for (const std::uintmax_t lost : {1U, 100U, 16384U, 20000U}) {
        std::filesystem::resize_file(file, size - lost);
        CHECK_THROWS_AS((NextLedger{file, "first"}), Error);
    }
}

}  // namespace
}  // namespace lodpress::catalog
