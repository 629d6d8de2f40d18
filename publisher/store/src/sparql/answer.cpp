#include "sparql/answer.hpp"

#include <boost/json/monotonic_resource.hpp>
#include <boost/json/parse.hpp>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::store {
namespace {

namespace json = boost::json;

std::string_view text_at(const json::object& object, std::string_view key) {
    const json::value* value = object.if_contains(key);
    return value == nullptr ? std::string_view{} : std::string_view{value->as_string()};
}

rdf::Term term_of(const json::object& binding) {
    const std::string_view type = text_at(binding, "type");
    if (type == "triple") throw Error{"the answer has a triple term, which is not part of SPARQL 1.1"};
    const std::string_view value = text_at(binding, "value");
    if (type == "uri") return rdf::iri(value);
    if (type == "bnode") return rdf::blank(value);
    const std::string_view language = text_at(binding, "xml:lang");
    return language.empty() ? rdf::typed(value, text_at(binding, "datatype")) : rdf::literal(value, language);
}

Solutions solutions_of(const json::value& document) {
    Solutions solutions;
    for (const json::value& name : document.at("head").at("vars").as_array())
        solutions.variables.emplace_back(name.as_string());
    for (const json::value& row : document.at("results").at("bindings").as_array()) {
        for (const std::string& name : solutions.variables) {
            const json::value* binding = row.as_object().if_contains(name);
            solutions.add_cell(binding == nullptr ? std::nullopt
                                                  : std::optional{term_of(binding->as_object())});
        }
        solutions.end_row();
    }
    return solutions;
}

}  // namespace

void Solutions::add_cell(const std::optional<rdf::Term>& term) {
    cells_.push_back(term ? std::optional{terms_.intern(*term)} : std::nullopt);
}

std::optional<rdf::Term> Solutions::cell(std::size_t row, std::size_t column) const {
    const std::optional<rdf::Id>& id = cells_.at(row * variables.size() + column);
    return id ? std::optional{terms_.term(*id)} : std::nullopt;
}

Answer parse_results(std::string_view text) {
    try {
        json::monotonic_resource memory;
        const json::value document = json::parse(text, &memory);
        if (const json::value* truth = document.as_object().if_contains("boolean")) return truth->as_bool();
        Solutions solutions = solutions_of(document);
        // Virtuoso 7.2 answers ASK with a row, or none.
        if (solutions.variables == std::vector<std::string>{"__ASK_RETVAL"})
            return solutions.row_count() != 0;
        return solutions;
    } catch (const Error&) {
        throw;
    } catch (const std::bad_alloc&) {
        throw;
    } catch (const std::exception&) {
        throw Error{"the answer is not SPARQL results in JSON; it starts \"" + excerpt(text) + "\""};
    }
}

}  // namespace lodpress::store
