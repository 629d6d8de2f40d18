#include <doctest/doctest.h>

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/mapping/internal/source_mapper.hpp"

using namespace lodpress;
using namespace lodpress::mapping;

TEST_CASE("public values have their parts, their use, and the origin of all their statements") {
    const std::vector<std::string> headers{"id",   "Title",       "Creator", "Creator URI",
                                           "Date", "Date Issued", "Donor"};
    const std::vector<std::string> cells{"1",    "Kites",    "Lee, Al", "https://example.org/al",
                                         "2020", "May 1890", "Secret"};
    records::Record record;
    record.packing = records::Packing::cell;
    record.values.reserve(headers.size());
    for (std::uint32_t i = 0; i < headers.size(); ++i)
        record.values.push_back({.field = headers[i], .path = headers[i], .text = cells[i], .column = i});
    const Options options{.columns = {{"Donor", "private"}}};
    const SourceMapper mapper{vocab::Profile::builtin("dc"),
                              vocab::Namespaces{"https://example.org/"},
                              options,
                              load_authorities(options),
                              {"in.csv", headers}};
    Draft draft;
    mapper.read(record, draft);
    mapper.describe(draft);

    const std::vector<PublicValue> values = draft.public_values();
    REQUIRE(values.size() == 5);
    const auto at = [&](std::string_view path) {
        return *std::ranges::find(values, path, &PublicValue::path);
    };
    CHECK(at("Title").use == Use::title);
    CHECK(at("Date").use == Use::other);
    CHECK(at("Date Issued").use == Use::main_date);
    CHECK(at("Date Issued").date == "1890-05");
    REQUIRE(at("Creator").parts.size() == 1);
    CHECK(at("Creator").parts.front().part == Part::authority);
    CHECK(at("Creator").other_paths == std::vector<std::string_view>{"Creator URI"});
    CHECK(draft.hides(record.values.back()));
    CHECK_FALSE(draft.hides(record.values.front()));

    const rdf::Graph graph = draft.graph({});
    for (const rdf::Triple& triple : graph.triples()) {
        const std::string_view object = graph.term(triple.object).text;
        if (contains(object, "1890")) CHECK(triple.origin == at("Date Issued").origin);
        if (contains(object, "Lee") || contains(object, "/agents/"))
            CHECK(triple.origin == at("Creator").origin);
    }
}
