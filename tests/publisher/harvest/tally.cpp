#include "tally.hpp"

#include <doctest/doctest.h>

using lodpress::harvest::Tally;

TEST_CASE("a record that comes twice counts once, and a damaged one counts") {
    Tally tally;
    tally.add({.token = "1", .list_size = 4, .identifiers = {"a", "b"}});
    tally.add({.token = "2", .list_size = 0, .identifiers = {"b", ""}});
    CHECK(tally.count() == 3);
    CHECK(tally.promised() == 4);
    CHECK(tally.is_well_short());
    tally.add({.identifiers = {"c"}});
    CHECK(tally.has_all_promised());
}

TEST_CASE("a list may miss a twentieth of its size") {
    Tally tally;
    for (int i = 0; i < 94; ++i) tally.add({.list_size = 100, .identifiers = {std::to_string(i)}});
    CHECK(tally.is_well_short());
    tally.add({.identifiers = {"last"}});
    CHECK_FALSE(tally.is_well_short());
}

TEST_CASE("empty pages end a list only after very many") {
    Tally tally;
    int pages = 0;
    while (!tally.is_endless() && pages < 5000) tally.add({.token = std::to_string(++pages)});
    CHECK(pages == 1000);
}
