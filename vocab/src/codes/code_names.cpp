#include "lodpress/vocab/internal/code_names.hpp"

#include "codes/tables.hpp"
#include "lodpress/vocab/internal/codes.hpp"

namespace lodpress::vocab {
namespace {

CodeMap names_in(std::string_view table) {
    CodeMap names;
    for (const TableRow& row : code_table(table)) names.emplace(row.cells[0], row.cells[1]);
    return names;
}

}  // namespace

std::string_view code_name(std::string_view iri) {
    if (const auto code = after_address(iri, "id.loc.gov/vocabulary/geographicAreas/")) {
        static const CodeMap areas = names_in("geographic-areas.csv");
        return look_up(areas, std::string{*code}).value_or("");
    }
    if (const auto code = after_address(iri, "id.loc.gov/vocabulary/countries/")) {
        static const CodeMap countries = names_in("countries.csv");
        return look_up(countries, std::string{*code}).value_or("");
    }
    if (const auto code = after_address(iri, "id.loc.gov/vocabulary/relators/"))
        return relator_coded(*code).value_or(Relator{}).term;
    for (const std::string_view list : {"id.loc.gov/vocabulary/iso639-2/", "lexvo.org/id/iso639-3/"}) {
        if (const auto code = after_address(iri, list)) return language_name(*code);
    }
    return {};
}

}  // namespace lodpress::vocab
