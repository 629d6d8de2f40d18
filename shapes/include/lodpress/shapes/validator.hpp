#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "lodpress/rdf/graph.hpp"

namespace lodpress::shapes {

/// A severity that SHACL does not define counts as a violation.
enum class Severity : std::uint8_t { violation, warning, info };

/// One SHACL validation result. Its terms are views into the data graph and the validator.
struct Result {
    Severity severity = Severity::violation;
    rdf::Term focus;
    std::optional<rdf::Term> value;
    rdf::Id shape = 0;            ///< in Validator::shapes()
    std::optional<rdf::Id> path;  ///< in Validator::shapes()
    std::string_view component;   ///< the constraint component's IRI
    /// The statement at fault: the one that gave the value, the first beyond sh:maxCount, or else
    /// one about the focus node. Null if there is none.
    const rdf::Triple* statement = nullptr;
};

struct Report {
    std::vector<Result> results;

    [[nodiscard]] bool conforms() const { return results.empty(); }
    [[nodiscard]] bool has_violations() const;
};

/// SHACL Core shapes, compiled once. validate() may run on many threads at once.
class Validator {
public:
    /// Throws an Error, naming the shape, if the shapes are ill-formed or go beyond SHACL Core.
    explicit Validator(rdf::Graph shapes);

    [[nodiscard]] Report validate(const rdf::Graph& data) const;
    /// The shape's own sh:message, or else a plain account of the fault.
    [[nodiscard]] std::string message(const Result& result) const;

    [[nodiscard]] const rdf::Graph& shapes() const;
    /// What is suspect in the shapes without being wrong, such as a misspelt property.
    [[nodiscard]] const std::vector<std::string>& warnings() const;

    struct Compiled;

private:
    std::shared_ptr<const Compiled> compiled_;
};

}  // namespace lodpress::shapes
