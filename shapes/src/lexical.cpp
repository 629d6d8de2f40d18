#include "lodpress/shapes/internal/lexical.hpp"

#include "xsd/datatypes.hpp"

namespace lodpress::shapes {

bool is_valid_lexical_form(std::string_view text, std::string_view datatype) {
    return xsd::parser_for(datatype)(text).has_value();
}

}  // namespace lodpress::shapes
