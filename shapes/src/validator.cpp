#include "lodpress/shapes/validator.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "evaluation.hpp"
#include "lodpress/base/internal/parallel.hpp"
#include "sparql/answers.hpp"
#include "wording.hpp"

namespace lodpress::shapes {
namespace {

/// Smaller graphs are mostly single records, which their callers already check on all cores.
constexpr std::size_t fewest_triples_for_threads = 20'000;
constexpr std::size_t checks_in_block = 256;

using Check = std::pair<ShapeNumber, Value>;

Results check_on_all_cores(const Validator::Compiled& compiled, const rdf::Graph& data,
                           const Answers* answers, std::span<const Check> checks) {
    std::vector<Results> blocks((checks.size() + checks_in_block - 1) / checks_in_block);
    std::atomic<std::size_t> next = 0;
    const unsigned threads = usable_cores();
    parallel_for(threads, threads, [&](std::size_t /*thread*/) {
        Evaluation evaluation{compiled, data, answers};
        for (std::size_t block = next++; block < blocks.size(); block = next++) {
            const std::span<const Check> rest = checks.subspan(block * checks_in_block);
            for (const auto& [shape, focus] : rest.first(std::min(checks_in_block, rest.size())))
                evaluation.report(shape, focus, blocks[block]);
        }
    });
    Results results;
    for (const Results& block : blocks) results.insert(results.end(), block.begin(), block.end());
    return results;
}

}  // namespace

bool Report::has_violations() const {
    return std::ranges::find(results, Severity::violation, &Result::severity) != results.end();
}

Validator::Validator(rdf::Graph shapes, Notation notation)
    : Validator{std::move(shapes), std::move(notation), nullptr} {}

Validator::Validator(rdf::Graph shapes, Notation notation, std::shared_ptr<QueryEngine> engine)
    : compiled_{std::make_shared<const Compiled>(std::move(shapes), std::move(notation), std::move(engine))} {
}

Report Validator::validate(const rdf::Graph& data) const {
    Report report{.answers = run_queries(*compiled_, data)};
    Evaluation evaluation{*compiled_, data, report.answers.get()};
    // What a recursive shape says can depend on the order of the questions.
    const bool is_shared_out =
        data.size() >= fewest_triples_for_threads &&
        std::ranges::all_of(compiled_->shapes, [](const Shape& shape) { return shape.cycle == 0; });
    std::vector<Check> checks;
    Values focus_nodes;
    for (const ShapeNumber shape : compiled_->targeting) {
        select_focus_nodes(evaluation.data(), compiled_->shapes[shape].targets, focus_nodes);
        for (const Value& focus : focus_nodes) {
            if (is_shared_out) {
                checks.emplace_back(shape, focus);
            } else {
                evaluation.report(shape, focus, report.results);
            }
        }
    }
    if (is_shared_out) report.results = check_on_all_cores(*compiled_, data, report.answers.get(), checks);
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
