#pragma once

#include <cstddef>
#include <memory>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "compiled.hpp"
#include "data_view.hpp"

namespace lodpress::shapes {

class Verdicts;
using Results = std::vector<Result>;

/// The validation of one data graph, on one thread.
class Evaluation {
public:
    Evaluation(const Compiled& compiled, const rdf::Graph& data, const Answers* answers);
    Evaluation(const Evaluation&) = delete;
    Evaluation& operator=(const Evaluation&) = delete;
    ~Evaluation();

    DataView& data() { return data_; }
    bool conforms(ShapeNumber shape, Node node);
    /// Adds the results of validating one focus node against one shape.
    void report(ShapeNumber shape, const Value& focus, Results& results);

private:
    friend class Visit;

    /// With no `results`, only finds out whether there would be any.
    bool check(const Shape& shape, const Value& focus, Results* results);
    bool check_property(ShapeNumber shape, const Value& focus, Results* results);

    const Compiled& compiled_;
    DataView data_;
    std::unique_ptr<Verdicts> verdicts_;
    std::vector<Values> spare_values_;  // so that a visit allocates nothing
    // Recursive property shapes that the current focus node has led to, each reported once.
    std::vector<std::pair<ShapeNumber, Value>> postponed_;
    std::set<std::pair<ShapeNumber, Node>> reached_;
};

/// One shape at one focus node: what a constraint is given, and where it puts its results.
class Visit {
public:
    Visit(Evaluation& evaluation, const Shape& shape, const Value& focus, std::span<const Value> values,
          Results* results)
        : evaluation_{evaluation}, shape_{shape}, focus_{focus}, values_{values}, results_{results} {}

    /// Checks each constraint of the shape, and says whether all hold.
    bool run();

    [[nodiscard]] DataView& data() const { return evaluation_.data_; }
    [[nodiscard]] Node focus() const { return focus_.node; }
    [[nodiscard]] std::span<const Value> values() const { return values_; }
    [[nodiscard]] bool conforms(ShapeNumber shape, Node node) const {
        return evaluation_.conforms(shape, node);
    }
    /// Whether further results would be of no use. A recursive shape goes on, to name all it needs.
    [[nodiscard]] bool is_settled() const { return has_failed_ && results_ == nullptr && shape_.cycle == 0; }

    /// A result about one value.
    void fail(const Value& value);
    /// A result about the values together, of which `count` matter. `statement` may be null.
    void fail(std::size_t count, const rdf::Triple* statement, std::string_view language = {});
    /// A result that a query gave.
    void fail(const Fault& fault);
    /// A result about a statement whose property is not allowed.
    void fail(const rdf::Triple& unexpected);
    /// Takes as its own the results of a property shape at one of the values.
    void include(ShapeNumber property_shape, const Value& value);

private:
    /// Null if results are not wanted.
    Result* add_result(const rdf::Triple* statement);

    Evaluation& evaluation_;
    const Shape& shape_;
    const Value& focus_;
    std::span<const Value> values_;
    Results* results_;
    std::uint32_t rule_ = 0;
    bool has_failed_ = false;
};

}  // namespace lodpress::shapes
