#pragma once

#include <cstddef>
#include <string>

#include "xml/scanner.hpp"

// Tells XML that holds no catalog from a catalog that is empty, and says what it is instead.
namespace lodpress::records::xml {

/// Null if the format is not known.
const Foreign* foreign_format_of(const Node& element);

/// Throws an Error if the file is by its own element no catalog, or is an OAI-PMH error.
void refuse_by_root(const std::string& file, const Response& response);
/// For a whole file that gave no unit of use. Throws an Error, unless it is an empty list of records.
void refuse_unless_empty(const std::string& file, const Scanner& scanner, Names names);

/// Adds the names of an element and of those within it, up to a few hundred.
void add_names(const Node& element, Names& names);

/// Thesauri and ontologies use Dublin Core too, for the dates and editors of their terms. In a catalog,
/// a fair share of what is described has a title and is no term.
class RdfCensus {
public:
    void count(const Node& element);
    [[nodiscard]] bool has_enough() const { return described_ >= 5000; }
    [[nodiscard]] bool shows_catalog() const { return 3 * works_ >= described_; }

private:
    std::size_t described_ = 0;
    std::size_t works_ = 0;
};

}  // namespace lodpress::records::xml
