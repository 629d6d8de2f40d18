#include "cycles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

namespace lodpress::shapes {
namespace {

constexpr std::uint32_t deepest_nesting = 200;

/// Tarjan's search for strongly connected components, with a stack of its own.
class CycleFinder {
public:
    explicit CycleFinder(Compiled& compiled) : compiled_{compiled}, marks_(compiled.shapes.size()) {}

    void search_from(ShapeNumber root) {
        if (marks_[root].order == 0) enter(root);
        while (!descent_.empty()) {
            const ShapeNumber shape = descent_.back();
            Mark& mark = marks_[shape];
            const std::vector<Reference>& references = compiled_.shapes[shape].references;
            if (mark.references_done == references.size()) {
                descent_.pop_back();
                if (mark.lowest == mark.order) close_component(shape);
            } else if (const ShapeNumber next = references[mark.references_done].shape;
                       marks_[next].order == 0) {
                enter(next);
            } else {
                if (marks_[next].is_open()) mark.lowest = std::min(mark.lowest, marks_[next].lowest);
                ++mark.references_done;
            }
        }
    }

private:
    struct Mark {
        std::uint32_t order = 0;
        std::uint32_t lowest = 0;
        std::uint32_t height = 0;  ///< of the nesting below it, once its component is closed
        std::size_t references_done = 0;

        [[nodiscard]] bool is_open() const { return height == 0; }
    };

    void enter(ShapeNumber shape) {
        marks_[shape].order = marks_[shape].lowest = ++entered_;
        descent_.push_back(shape);
        open_.push_back(shape);
    }

    void close_component(ShapeNumber head) {
        const auto start = std::ranges::lower_bound(open_, marks_[head].order, {},
                                                    [&](ShapeNumber shape) { return marks_[shape].order; });
        const std::span members{start, open_.end()};
        std::uint32_t height = 1;
        bool is_cycle = false;
        bool is_negated = false;
        for (const ShapeNumber member : members) {
            for (const Reference& reference : compiled_.shapes[member].references) {
                const Mark& mark = marks_[reference.shape];
                height = std::max(height, mark.height + 1);
                is_cycle |= mark.is_open();
                is_negated |= mark.is_open() && reference.is_negative;
            }
        }
        for (const ShapeNumber member : members) {
            marks_[member].height = height;
            if (is_cycle) compiled_.shapes[member].cycle = marks_[head].order;
        }
        open_.erase(start, open_.end());

        if (height > deepest_nesting) {
            throw Error{
                remark_on(head, fmt::format("nests other shapes more than {} deep", deepest_nesting))};
        }
        if (is_negated) {
            compiled_.warnings.push_back(remark_on(
                head, "depends on its own negation, which has no defined result where the data has a cycle"));
        }
    }

    [[nodiscard]] std::string remark_on(ShapeNumber shape, std::string_view remark) const {
        const ShapesGraph& graph = compiled_.graph;
        const rdf::Id node = compiled_.shapes[shape].node;
        return graph.at(graph.graph().about(node).front(),
                        fmt::format("{} {}", graph.shape_name(node), remark));
    }

    Compiled& compiled_;
    std::vector<Mark> marks_;
    std::vector<ShapeNumber> descent_;
    std::vector<ShapeNumber> open_;
    std::uint32_t entered_ = 0;
};

}  // namespace

void mark_cycles(Compiled& compiled) {
    CycleFinder finder{compiled};
    for (ShapeNumber shape = 0; shape < compiled.shapes.size(); ++shape) finder.search_from(shape);
}

}  // namespace lodpress::shapes
