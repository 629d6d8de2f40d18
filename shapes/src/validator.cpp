#include "lodpress/shapes/validator.hpp"

#include <algorithm>
#include <utility>

#include "evaluation.hpp"
#include "wording.hpp"

namespace lodpress::shapes {

bool Report::has_violations() const {
    return std::ranges::find(results, Severity::violation, &Result::severity) != results.end();
}

Validator::Validator(rdf::Graph shapes, Notation notation)
    : compiled_{std::make_shared<const Compiled>(std::move(shapes), std::move(notation))} {}

Report Validator::validate(const rdf::Graph& data) const {
    Report report;
    Evaluation evaluation{*compiled_, data};
    Values focus_nodes;
    for (const ShapeNumber shape : compiled_->targeting) {
        select_focus_nodes(evaluation.data(), compiled_->shapes[shape].targets, focus_nodes);
        for (const Value& focus : focus_nodes) evaluation.report(shape, focus, report.results);
    }
    return report;
}

std::string Validator::message(const Result& result) const {
    if (const auto own = own_message(*compiled_, result)) return std::string{*own};
    return plain_message(*compiled_, result);
}

const rdf::Graph& Validator::shapes() const {
    return compiled_->graph.graph();
}

const std::vector<std::string>& Validator::warnings() const {
    return compiled_->warnings;
}

}  // namespace lodpress::shapes
