#include <doctest/doctest.h>

#include "datasets.hpp"
#include "read/jsonld/json.hpp"
#include "support/files.hpp"

namespace lodpress::rdf {
namespace {

const std::string suite_iri = "https://w3c.github.io/json-ld-api/tests/";

std::string text_of(const Json* object, std::string_view key) {
    const Json* value = object == nullptr ? nullptr : object->find(key);
    return value == nullptr ? "" : value->text;
}

/// It needs no option of a processor but a base, and is not for JSON-LD 1.0 alone.
bool applies(const Json& entry) {
    const Json* options = entry.find("option");
    return text_of(options, "specVersion") != "json-ld-1.0" && text_of(options, "processingMode").empty() &&
           text_of(options, "rdfDirection").empty() && text_of(options, "expandContext").empty();
}

std::string fault_of(const std::string& text, const ReadOptions& options) {
    try {
        test::dataset(text, options);
    } catch (const Error& error) {
        return error.what();
    }
    return {};
}

void run_entry(const std::filesystem::path& folder, const Json& entry) {
    const std::string input = text_of(&entry, "input");
    const std::string text = read_file(folder / input);
    const std::string base = text_of(entry.find("option"), "base");
    const ReadOptions strict{Syntax::jsonld, base.empty() ? suite_iri + input : base,
                             [&](std::string_view url) -> std::optional<std::string> {
                                 if (!url.starts_with(suite_iri)) return std::nullopt;
                                 const auto file = folder / url.substr(suite_iri.size());
                                 return exists(file) ? std::optional{read_file(file)} : std::nullopt;
                             }};
    bool has_dropped = false;
    ReadOptions lenient = strict;
    lenient.on_dropped = [&](const Location&, std::string_view) { has_dropped = true; };

    const std::string fault = fault_of(text, lenient);
    INFO(input, ": ", fault);
    if (const std::string code = text_of(&entry, "expectErrorCode"); !code.empty()) {
        CHECK_MESSAGE(fault.ends_with("(" + code + ")"), code);
        return;
    }
    CHECK(fault.empty());
    if (!fault.empty()) return;
    const std::string strict_fault = fault_of(text, strict);
    CHECK((has_dropped ? contains(strict_fault, "--lenient") : strict_fault.empty()));
    INFO(test::reformatted(text, lenient, Syntax::nquads));
    if (const std::string expected = text_of(&entry, "expect"); !expected.empty()) {
        CHECK(test::isomorphic(test::dataset(text, lenient),
                               test::dataset(read_file(folder / expected), {.syntax = Syntax::nquads})));
    }
    CHECK(test::survives(text, lenient, Syntax::trig));
    CHECK(test::survives(text, lenient, Syntax::jsonld));
}

TEST_CASE("the W3C JSON-LD toRdf suite passes, each error with its name") {
    const auto folder = test::shared("suites/jsonld");
    if (!folder) return;
    const Json manifest = parse_json(*open_input(*folder / "toRdf-manifest.jsonld"));
    std::size_t count = 0;
    for (const Json& entry : manifest.find("sequence")->children) {
        if (!applies(entry)) continue;
        ++count;
        run_entry(*folder, entry);
    }
    CHECK(count == 443);
}

}  // namespace
}  // namespace lodpress::rdf
