#include "translation/terms.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::store {
namespace {

constexpr std::array integer_types{"xsd:integer"_iri,
                                   "xsd:int"_iri,
                                   "xsd:long"_iri,
                                   "xsd:short"_iri,
                                   "xsd:byte"_iri,
                                   "xsd:nonNegativeInteger"_iri,
                                   "xsd:positiveInteger"_iri,
                                   "xsd:nonPositiveInteger"_iri,
                                   "xsd:negativeInteger"_iri,
                                   "xsd:unsignedLong"_iri,
                                   "xsd:unsignedInt"_iri,
                                   "xsd:unsignedShort"_iri,
                                   "xsd:unsignedByte"_iri};
constexpr std::array kept_types{"xsd:decimal"_iri, "xsd:double"_iri, "xsd:float"_iri, "xsd:boolean"_iri};

template <typename Number>
std::string shortest(std::string_view text) {
    const auto number = parse_number<Number>(text);
    if (!number) return std::string{text};
    std::array<char, 400> digits{};
    return {digits.data(),
            std::to_chars(digits.begin(), digits.end(), *number, std::chars_format::fixed).ptr};
}

std::string without_trailing_zeros(std::string_view time) {
    std::string text{time};
    const std::size_t point = text.find('.');
    if (point == std::string::npos) return text;
    const std::size_t end = std::min(text.find_first_not_of("0123456789", point + 1), text.size());
    const std::size_t last = text.find_last_not_of('0', end - 1);
    const std::size_t start = last == point ? point : last + 1;
    return text.erase(start, end - start);
}

}  // namespace

bool is_integer_type(std::string_view datatype) {
    return std::ranges::count(integer_types, datatype) != 0;
}

std::string stored_datatype(std::string_view text, std::string_view datatype) {
    if (is_integer_type(datatype)) return std::string{"xsd:integer"_iri};
    // It misspells years before 1, and has none past 9999.
    const bool is_usual_time = (datatype == "xsd:date"_iri || datatype == "xsd:dateTime"_iri) &&
                               text.find('-') == 4 && !text.starts_with("0000");
    if (is_usual_time || std::ranges::count(kept_types, datatype) != 0) return std::string{datatype};
    return std::string{disguise}.append(datatype);
}

void append_stored(std::string& out, std::string_view line) {
    constexpr std::string_view before = "\"^^<";
    constexpr std::string_view after = "> .";
    const std::size_t mark = line.ends_with(after) ? line.rfind('<') + 1 - before.size() : line.size();
    if (mark >= line.size() || !line.substr(mark).starts_with(before)) {
        out.append(line) += '\n';
        return;
    }
    const std::size_t start = mark + before.size();
    const std::string_view datatype = line.substr(start, line.size() - after.size() - start);
    if (datatype == "xsd:string"_iri) {
        out.append(line.substr(0, mark)) += "\" .\n";
    } else {
        const std::size_t text = line.find('"') + 1;
        out.append(line.substr(0, start)).append(stored_datatype(line.substr(text, mark - text), datatype));
        out.append(after) += '\n';
    }
}

std::string stored_spelling(const rdf::Term& term) {
    if (term.kind == rdf::Kind::iri) return '<' + std::string{term.text} + '>';
    std::string out;
    append_json_string(out, term.text);  // whose escapes are all SPARQL's too
    if (!term.language.empty()) return out + '@' + to_lower(term.language);
    if (term.datatype.empty()) return out;
    return out + "^^<" + stored_datatype(term.text, term.datatype) + '>';
}

rdf::Term restored(const rdf::Term& term, std::string& buffer) {
    if (term.kind == rdf::Kind::blank) return rdf::blank(term.text.substr(term.text.rfind('/') + 1));
    if (term.datatype.starts_with(disguise))
        return rdf::typed(term.text, term.datatype.substr(disguise.size()));
    if (is_integer_type(term.datatype)) return rdf::typed(term.text, "xsd:integer"_iri);
    if (term.datatype == "xsd:boolean"_iri) {
        buffer = term.text == "0" || term.text == "false" ? "false" : "true";
    } else if (term.datatype == "xsd:double"_iri) {
        buffer = shortest<double>(term.text);
    } else if (term.datatype == "xsd:float"_iri) {
        buffer = shortest<float>(term.text);
    } else if (term.datatype == "xsd:dateTime"_iri || term.datatype == "xsd:decimal"_iri) {
        buffer = without_trailing_zeros(term.text);
    } else {
        return term;
    }
    return rdf::typed(buffer, term.datatype);
}

}  // namespace lodpress::store
