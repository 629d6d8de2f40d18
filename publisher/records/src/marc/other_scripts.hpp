#pragma once

#include <map>
#include <string>
#include <utility>

#include "marc/field_values.hpp"

namespace lodpress::records::marc {

/// "245-1", both for a 245 with `$6 880-01` and for an 880 with `$6 245-01/(N`; else empty.
std::string link_of(const FieldValues& field);

/// Makes the heading in an 880 a variant of the one that it is linked to.
class OtherScripts {
public:
    explicit OtherScripts(Record& record) : record_{record} {}

    /// To be called after each data field, whose values start at `first_value`.
    void join(const FieldValues& field, std::size_t first_value);

private:
    Record& record_;
    std::map<std::string, std::pair<std::size_t, std::size_t>>
        linked_;  ///< where a link's values start and end
};

}  // namespace lodpress::records::marc
