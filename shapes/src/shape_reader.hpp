#pragma once

#include <cstdint>
#include <memory>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "compiled.hpp"

namespace lodpress::shapes {

/// What the readers of all the shapes in one graph share.
struct Compilation {
    explicit Compilation(Compiled& compiled);

    /// Gives a node its number as a shape, and so its turn to be read.
    ShapeNumber number(rdf::Id node);
    /// Whether the shapes graph makes `node` an instance of a class.
    bool is_instance(rdf::Id node, std::string_view type);
    /// Whether one type makes it both a node shape and a class, as in DASH and SHACL 1.2.
    bool is_shape_class(rdf::Id node);
    std::span<const rdf::Triple* const> statements_with(std::string_view property);

    Compiled& result;
    DataView view;  ///< of the shapes graph itself
    std::vector<rdf::Id> nodes;
    std::unordered_map<rdf::Id, ShapeNumber> numbers;
    std::vector<Component> components;
    std::set<std::string> spare_prefixes_told;
    bool is_shape_class_told = false;
};

/// Reads one shape. A parameter is handled as the statement that gives it, and a function that
/// takes one refuses the shape unless its value is of the kind that the function returns.
class ShapeReader {
public:
    ShapeReader(Compilation& compilation, ShapeNumber number);

    Shape read();

    [[nodiscard]] const ShapesGraph& graph() const { return compilation_.result.graph; }
    [[nodiscard]] Compilation& compilation() const { return compilation_; }
    [[nodiscard]] const std::optional<Path>& path() const { return shape_.path; }
    [[nodiscard]] rdf::Id node() const { return shape_.node; }
    [[nodiscard]] bool is_a(std::string_view type) const { return compilation_.is_instance(node(), type); }

    [[nodiscard]] std::span<const rdf::Triple> all(std::string_view name) const;
    /// Null if there is none. Refuses a second.
    [[nodiscard]] const rdf::Triple* one(std::string_view name) const;
    /// The statements that have this shape as the value of the SHACL property of that name.
    [[nodiscard]] std::span<const rdf::Triple* const> uses_as(std::string_view name) const;
    /// The parameter once for each member of its list, with the member as its value.
    [[nodiscard]] std::vector<rdf::Triple> members(const rdf::Triple& parameter) const;

    rdf::Id iri(const rdf::Triple& parameter) const;  // NOLINT(*-nodiscard): also called only to check
    [[nodiscard]] std::string_view string(const rdf::Triple& parameter) const;
    /// One that is negative sets no limit.
    [[nodiscard]] std::size_t count(const rdf::Triple& parameter);
    /// False also if `parameter` is null.
    bool is_true(const rdf::Triple* parameter);
    ShapeNumber shape(const rdf::Triple& parameter, bool is_negative = false);
    /// Refuses a parameter on a shape that has no path.
    void require_path(const rdf::Triple& parameter) const;

    [[nodiscard]] std::string spell(const rdf::Triple& parameter) const {
        return graph().sketch(parameter.object);
    }
    /// `expected` completes "the value must be".
    [[noreturn]] void refuse(const rdf::Triple& parameter, std::string_view expected) const;
    /// `remark` follows the name of the shape.
    void warn(const rdf::Triple& statement, std::string_view remark);

    /// The constraint component is the one named after `parameter`.
    Rule& add(const rdf::Triple& parameter, std::string requirement, std::unique_ptr<Constraint> constraint);
    Rule& add(const rdf::Triple& parameter, std::string component, std::string requirement,
              std::unique_ptr<Constraint> constraint);

private:
    void read_kind_and_path();
    void read_severity_and_messages();

    Compilation& compilation_;
    ShapeNumber number_;
    Shape shape_;
};

}  // namespace lodpress::shapes
