#include "xml/refusal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "xml/formats.hpp"

namespace lodpress::records::xml {
namespace {

bool is_term_class(std::string_view name) {
    constexpr std::array<std::string_view, 9> classes{
        "Concept",        "ConceptScheme",    "Ontology",          "Class", "Datatype", "Property",
        "ObjectProperty", "DatatypeProperty", "AnnotationProperty"};
    return std::ranges::find(classes, name) != classes.end();
}

bool is_term(const Node& element) {
    return is_term_class(element.name) || std::ranges::any_of(element.children, [](const Node& child) {
               const std::string_view type = child.attribute("resource");
               return child.is("rdf", "type") && contains(type, "www.w3.org/") &&
                      is_term_class(type.substr(type.find('#') + 1));
           });
}

}  // namespace

void add_names(const Node& element, Names& names) {
    if (constexpr std::size_t most_names = 400; names.size() >= most_names) return;
    names.insert(element.name);
    for (const Node& child : element.children) add_names(child, names);
}

const Foreign* foreign_format_of(const Node& element) {
    Names names;
    add_names(element, names);
    return foreign_by_names(Clue::element, names);
}

void refuse_by_root(const std::string& file, const Response& response) {
    if (const Foreign* foreign = foreign_by_names(Clue::root, {response.root})) refuse_format(file, *foreign);
    if (!response.error_code.empty() && response.error_code != "noRecordsMatch") {
        throw Error{Location{file},
                    fmt::format("this is an OAI-PMH error, not records: {} ({})",
                                excerpt(response.error_code), excerpt(response.error_message, 200))};
    }
}

void refuse_unless_empty(const std::string& file, const Scanner& scanner, Names names) {
    names.insert(scanner.wrapper_names().begin(), scanner.wrapper_names().end());
    if (const Foreign* foreign = foreign_by_names(Clue::element, names)) refuse_format(file, *foreign);
    const std::string& root = scanner.response().root;
    if (names.size() <= 1 || root == "searchRetrieveResponse") return;
    if (root == "OAI-PMH") {
        if (names.contains("ListRecords") || names.contains("error")) return;
        throw Error{Location{file}, "this OAI-PMH response has no records; ask with the verb ListRecords"};
    }
    refuse_format(file, {.name = fmt::format("XML of an unknown kind (<{}>)", excerpt(root))});
}

void RdfCensus::count(const Node& element) {
    if (std::ranges::none_of(element.children, is_field_element)) {
        for (const Node& child : element.children) count(child);
        return;
    }
    ++described_;
    if (element.child("title") != nullptr && !is_term(element)) ++works_;
}

}  // namespace lodpress::records::xml
