#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "work.hpp"

// The numbers by which records refer to each other.
namespace lodpress::mapping {

struct Number {
    std::uint64_t hash = 0;  ///< see entities::number_hash()
    std::string resolver;    ///< the URL at which anyone can look it up; empty if there is none
    std::string issn;        ///< its eight characters, if it is one
};

/// From `(OCoLC)123`, `issn:…`, a DOI, a handle, or an ISBN or ISSN that says what it is or has the right
/// check digit.
std::optional<Number> number_in(std::string_view text, const Plan& plan);

/// One that only its own source knows.
std::uint64_t local_number(std::string_view text, const Plan& plan);

/// Those of the record itself, from its public values.
void add_own_numbers(Draft::Work& work, std::vector<std::uint64_t>& numbers);

std::string doi_url(std::string_view doi);

}  // namespace lodpress::mapping
