#pragma once

#include "lodpress/vocab/internal/field.hpp"
#include "profile/sheet.hpp"

namespace lodpress::vocab {

/// Reads the terms in a profile's cells, and adds to its definition the prefixes that they need.
class TermReader {
public:
    /// `declared` are the prefixes that the profile's author gave.
    TermReader(Profile::Definition& definition, rdf::Prefixes declared)
        : definition_{definition}, declared_{std::move(declared)} {}

    /// As a CURIE with our own prefix where we have one, else as the author wrote it.
    std::string read(const SheetRow& row, Column column, std::string_view term);
    std::string read(const SheetRow& row, Column column) { return read(row, column, row[column]); }

private:
    std::optional<std::string> namespace_of(const std::string& prefix) const;
    void declare(const SheetRow& row, Column column, const std::string& prefix, const std::string& iri);
    void check_known(const SheetRow& row, Column column, const std::string& curie);

    Profile::Definition& definition_;
    rdf::Prefixes declared_;
    Namespaces standard_;
};

}  // namespace lodpress::vocab
