#include "evaluation.hpp"

#include <algorithm>

#include "names.hpp"
#include "sparql/answers.hpp"
#include "verdicts.hpp"

namespace lodpress::shapes {

Evaluation::Evaluation(const Compiled& compiled, const rdf::Graph& data, const Answers* answers)
    : compiled_{compiled}, data_{data, compiled.graph.graph(), answers} {}

Evaluation::~Evaluation() = default;

bool Evaluation::conforms(ShapeNumber shape, Node node) {
    const Shape& asked = compiled_.shapes[shape];
    const bool is_worth_remembering = asked.path || !asked.references.empty();
    if (!is_worth_remembering) return check(asked, {node}, nullptr);
    if (!verdicts_) {
        verdicts_ = std::make_unique<Verdicts>(compiled_.shapes, [this](ShapeNumber number, Node focus) {
            return check(compiled_.shapes[number], {focus}, nullptr);
        });
    }
    return verdicts_->conforms(shape, node);
}

void Evaluation::report(ShapeNumber shape, const Value& focus, Results& results) {
    const bool is_recursive = compiled_.shapes[shape].cycle != 0;
    if (is_recursive) reached_.emplace(shape, focus.node);
    check(compiled_.shapes[shape], focus, &results);
    while (!postponed_.empty()) {
        const auto [property_shape, value] = postponed_.back();
        postponed_.pop_back();
        check(compiled_.shapes[property_shape], value, &results);
    }
    reached_.clear();
}

bool Evaluation::check(const Shape& shape, const Value& focus, Results* results) {
    if (!shape.path) return Visit{*this, shape, focus, {&focus, 1}, results}.run();
    Values values;
    if (!spare_values_.empty()) {
        values = std::move(spare_values_.back());
        spare_values_.pop_back();
        values.clear();
    }
    shape.path->follow(data_, focus, values);
    const bool holds = Visit{*this, shape, focus, values, results}.run();
    spare_values_.push_back(std::move(values));
    return holds;
}

bool Evaluation::check_property(ShapeNumber shape, const Value& focus, Results* results) {
    const Shape& property = compiled_.shapes[shape];
    if (results == nullptr) {
        return property.references.empty() ? check(property, focus, nullptr) : conforms(shape, focus.node);
    }
    // Results are repeated for each way that leads to them, so ways that lead to none are cut short.
    if (property.has_properties && conforms(shape, focus.node)) return true;
    if (!property.has_properties || property.cycle == 0) return check(property, focus, results);
    if (reached_.emplace(shape, focus.node).second) postponed_.emplace_back(shape, focus);
    return false;
}

bool Visit::run() {
    for (const std::uint32_t rule : shape_.rules) {
        rule_ = rule;
        evaluation_.compiled_.rules[rule].constraint->check(*this);
        if (is_settled()) break;
    }
    return !has_failed_;
}

Result* Visit::add_result(const rdf::Triple* statement) {
    has_failed_ = true;
    if (results_ == nullptr) return nullptr;
    if (statement == nullptr) {
        const auto about_focus = data().about(focus());
        statement = about_focus.empty() ? focus_.statement
                                        : &*std::ranges::min_element(about_focus, {}, &rdf::Triple::origin);
    }
    const Compiled& compiled = evaluation_.compiled_;
    Result result{.severity = shape_.severity,
                  .focus = data().term(focus()),
                  .shape = shape_.node,
                  .component = compiled.rules[rule_].component,
                  .statement = statement,
                  .rule = rule_};
    if (shape_.path) {
        const PathExpression& path = shape_.path->expression();
        result.path = path.node;
        if (path.operands.empty()) result.property = compiled.graph.term(path.node).text;
    }
    return &results_->emplace_back(result);
}

void Visit::fail(const Value& value) {
    if (Result* result = add_result(value.statement)) result->value = data().term(value.node);
}

void Visit::fail(std::size_t count, const rdf::Triple* statement, std::string_view language) {
    if (Result* result = add_result(statement)) {
        result->count = static_cast<std::uint32_t>(count);
        result->language = language;
    }
}

void Visit::fail(const Fault& fault) {
    if (fault.is_failure) {
        const ShapesGraph& shapes = evaluation_.compiled_.graph;
        throw Error{shapes.at(evaluation_.compiled_.rules[rule_].parameter,
                              shapes.shape_name(shape_.node) +
                                  " could not be checked: its query gives ?failure for " +
                                  spell(data().term(focus()), shapes.prefixes()))};
    }
    // In a node shape, the statement that led to the focus node is the one that gave the value.
    const bool is_about_focus = fault.statement == nullptr && !shape_.path;
    Result* result = add_result(is_about_focus ? focus_.statement : fault.statement);
    if (result == nullptr) return;
    result->fault = &fault;
    result->value = fault.value;
    if (fault.property.empty() || fault.property == result->property) return;
    result->path.reset();
    result->property = fault.property;
}

void Visit::fail(const rdf::Triple& unexpected) {
    if (Result* result = add_result(&unexpected)) {
        result->value = data().term(unexpected.object);
        result->path.reset();
        result->property = data().term(unexpected.predicate).text;
    }
}

void Visit::include(ShapeNumber property_shape, const Value& value) {
    if (!evaluation_.check_property(property_shape, value, results_)) has_failed_ = true;
}

}  // namespace lodpress::shapes
