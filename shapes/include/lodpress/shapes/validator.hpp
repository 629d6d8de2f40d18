#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/base/error.hpp"
#include "lodpress/base/severity.hpp"
#include "lodpress/rdf/graph.hpp"
#include "lodpress/rdf/syntax.hpp"

namespace lodpress::shapes {

/// A severity that SHACL does not define counts as a violation.
using Severity = lodpress::Severity;

// Not part of the interface.
class QueryEngine;
struct Answers;
struct Fault;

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
    /// The IRI of the path, where that is one property. For sh:closed it is the property that is
    /// not allowed, and `path` is empty.
    std::string_view property;
    std::uint32_t count = 0;       ///< for a constraint on the number of values, how many there are
    std::uint32_t rule = 0;        ///< the same for all the results of one constraint
    std::string_view language;     ///< for sh:uniqueLang, the one that repeats
    const Fault* fault = nullptr;  ///< not part of the interface
};

struct Report {
    std::vector<Result> results;
    /// Not part of the interface. It owns what queries gave to the results.
    std::shared_ptr<const Answers> answers;

    [[nodiscard]] bool conforms() const { return results.empty(); }
    [[nodiscard]] bool has_violations() const;
};

/// How a graph was written down, so that messages can speak in its author's terms.
struct Notation {
    rdf::Prefixes prefixes;
    std::function<Location(std::uint32_t origin)> locate;  ///< where a triple stands; may be empty
};

/// SHACL Core shapes, compiled once. validate() may run on many threads at once.
class Validator {
public:
    /// Throws an Error, naming the shape, if the shapes are ill-formed or go beyond SHACL Core.
    explicit Validator(rdf::Graph shapes, Notation notation = {});

    /// A blank node in the shapes is the same as one in the data if it has the same label. Throws an
    /// Error if a pattern passes the limit on backtracking.
    [[nodiscard]] Report validate(const rdf::Graph& data) const;
    /// The shape's own sh:message, or else a plain account of the fault.
    [[nodiscard]] std::string message(const Result& result) const;

    [[nodiscard]] const rdf::Graph& shapes() const;
    /// What is suspect in the shapes without being wrong, such as a misspelt property.
    [[nodiscard]] const std::vector<std::string>& warnings() const;

    /// Not part of the interface.
    Validator(rdf::Graph shapes, Notation notation, std::shared_ptr<QueryEngine> engine);
    struct Compiled;
    [[nodiscard]] const Compiled& compiled() const { return *compiled_; }

private:
    std::shared_ptr<const Compiled> compiled_;
};

}  // namespace lodpress::shapes
