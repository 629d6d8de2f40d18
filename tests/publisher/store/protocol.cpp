#include "sparql/protocol.hpp"

#include <doctest/doctest.h>

#include "lodpress/store/internal/accept.hpp"
#include "store_client.hpp"

using namespace lodpress::store;

namespace {

std::string_view chosen(std::string_view accept) {
    constexpr std::array<std::string_view, 3> offers{"text/html", "text/turtle", "application/ld+json"};
    const auto choice = best_offer(accept, offers);
    return choice ? offers.at(*choice) : "none";
}

unsigned refusal_of(const SparqlRequest& request) {
    try {
        operation_of(request);
    } catch (const Refusal& refusal) {
        return refusal.status;
    }
    return 0;
}

}  // namespace

TEST_CASE("the most specific range gives a type its weight") {
    CHECK(chosen("") == "text/html");
    CHECK(chosen("*/*, text/turtle") == "text/turtle");
    CHECK(chosen("text/*;q=0.9, text/html;q=0.1") == "text/turtle");
    CHECK(chosen("application/ld+json;profile=\"a,b\", */*;q=0.5") == "application/ld+json");
    CHECK(chosen("image/png, text/html;q=0") == "none");
}

TEST_CASE("a query comes in an address, in a form such as we send, or as a body") {
    const Operation get = operation_of({"GET", "query=ASK+%7B%7D&default-graph-uri=x%3Ag"});
    CHECK(get.query == "ASK {}");
    CHECK(get.dataset.default_graphs == std::vector<std::string>{"x:g"});
    CHECK(operation_of({"POST", "", std::string{form_type}, "", "query=Pe%C3%B1a"}).query == "Peña");
    CHECK(operation_of({"POST", "", "application/sparql-query", "", "a+b"}).query == "a+b");
    CHECK_FALSE(operation_of({"GET"}).query);
}

TEST_CASE("a request that is no one query is refused") {
    CHECK(refusal_of({"PUT"}) == 405);
    CHECK(refusal_of({"POST", "", "text/plain"}) == 415);
    CHECK(refusal_of({"GET", "query=a&query=b"}) == 400);
    CHECK(refusal_of({"GET", "update=DROP+ALL"}) / 100 == 4);
}
