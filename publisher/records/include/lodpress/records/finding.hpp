#pragma once

#include <cstdint>
#include <string>

#include "lodpress/base/severity.hpp"

namespace lodpress::records {

using Severity = lodpress::Severity;

/// Something that a cataloger should know about the input. A violation holds the record back.
struct Finding {
    Severity severity = Severity::warning;
    std::string file;
    std::uint64_t line = 0;  ///< a sheet's row as a spreadsheet numbers it; for MARC, the record's number
    std::string field;       ///< the header or element as the file spells it
    std::string record;      ///< the record's id
    std::string value;
    std::string rule;     ///< a short name that stays the same, such as `check-digit`
    std::string message;  ///< what is wrong and how to mend it, without the place

    // Where SHACL found it: the IRIs of the shape, the constraint component and the property.
    std::string shape;
    std::string component;
    std::string property;

    std::string cell;  ///< the whole cell or element, where `value` is only a part of it or was fixed
};

}  // namespace lodpress::records
