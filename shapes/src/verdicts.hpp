#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <cstdint>
#include <deque>
#include <functional>
#include <span>
#include <vector>

#include "compiled.hpp"

namespace lodpress::shapes {

/// Remembers which nodes conform to which shapes, and settles recursive shapes without recursing.
///
/// A question that comes up again while it is being answered is taken to hold. If it then turns out
/// not to, whatever relied on it is judged again. Answers only ever change from yes to no, so this
/// ends, and without negation it ends at the greatest fixed point.
class Verdicts {
public:
    /// Checks a node against one shape, and calls conforms() for the shapes that this one uses.
    using Judge = std::function<bool(ShapeNumber, Node)>;

    Verdicts(std::span<const Shape> shapes, Judge judge) : shapes_{shapes}, judge_{std::move(judge)} {}

    bool conforms(ShapeNumber shape, Node node);

private:
    using Index = std::uint32_t;
    static constexpr Index none = ~Index{0};
    enum class State : std::uint8_t { unasked, open, holds, fails };

    struct Question {
        ShapeNumber shape = 0;
        Node node = 0;
        State state = State::unasked;
        bool is_doubted = false;
        Index last_reliance = none;
    };
    /// A link in the list of the questions that took one question to hold.
    struct Reliance {
        Index question = 0;
        Index previous = none;
    };
    /// The work of settling the questions about one cycle of shapes.
    struct Search {
        std::uint32_t cycle = 0;
        Index current = 0;
        std::vector<Index> stack;
        std::deque<Index> doubted;
    };

    Index question_for(ShapeNumber shape, Node node);
    void note_need(Index question);
    void settle(Index question);
    void judge_top(Search& search);

    std::span<const Shape> shapes_;
    Judge judge_;
    boost::unordered_flat_map<std::uint64_t, Index> indices_;
    std::vector<Question> questions_;
    std::vector<Reliance> reliances_;
    Search* search_ = nullptr;
};

}  // namespace lodpress::shapes
