#pragma once

#include <memory>
#include <optional>
#include <string>

#include "lodpress/records/reader.hpp"
#include "xml/envelope.hpp"

namespace lodpress::records::xml {

/// Where a reader's units come from: one file, or the pages of a harvest.
class UnitSource {
public:
    UnitSource() = default;
    UnitSource(const UnitSource&) = delete;
    UnitSource& operator=(const UnitSource&) = delete;
    virtual ~UnitSource() = default;

    virtual std::optional<Unit> next() = 0;
    /// The file that the last unit came from; valid as long as the source.
    [[nodiscard]] virtual std::string_view file() const = 0;
    [[nodiscard]] virtual std::vector<Finding> findings() const = 0;
    [[nodiscard]] virtual bool is_partial() const = 0;
    [[nodiscard]] virtual bool has_damage() const = 0;
    /// Whether the units stand in an `rdf:RDF`, and so need not be records.
    [[nodiscard]] virtual bool is_rdf() const { return false; }
    /// Called when the whole source has given no record; `names` are those in its units.
    virtual void refuse_unless_empty(const Names& /*names*/) const {}
};

/// The first record settles the format and the profile.
std::unique_ptr<Reader> open_units(std::unique_ptr<UnitSource> source, const ReadOptions& options);
std::unique_ptr<Reader> open_xml(std::unique_ptr<Input> input, const ReadOptions& options);

}  // namespace lodpress::records::xml
