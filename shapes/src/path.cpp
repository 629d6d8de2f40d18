#include "path.hpp"

#include <boost/unordered/unordered_flat_set.hpp>
#include <utility>

namespace lodpress::shapes {
namespace {

using Kind = PathExpression::Kind;

constexpr std::uint32_t first_state = 0;
constexpr std::uint32_t last_state = 1;

/// The pairs of state and node that a search has met, in the order in which it met them.
class Trail {
public:
    struct Step {
        std::uint32_t state;
        Value value;
    };

    void restart() {
        // Clearing takes time in line with the capacity, which one long search must not leave behind.
        if (steps_.size() > 256) *this = {};
        seen_.clear();
        steps_.clear();
        next_ = 0;
    }
    void reach(std::uint32_t state, const Value& value) {
        if (seen_.insert((std::uint64_t{state} << 32U) | value.node).second) steps_.push_back({state, value});
    }
    std::optional<Step> next() {
        return next_ < steps_.size() ? std::optional{steps_[next_++]} : std::nullopt;
    }

private:
    boost::unordered_flat_set<std::uint64_t> seen_;
    std::vector<Step> steps_;
    std::size_t next_ = 0;
};

}  // namespace

Path::Path(PathExpression expression) : expression_{std::move(expression)}, moves_(2) {
    connect(expression_, first_state, last_state, false);
}

Path::State Path::add_state() {
    moves_.emplace_back();
    return static_cast<State>(moves_.size() - 1);
}

// No move is added into `from` or out of `to`, so alternatives can share the two.
void Path::connect(const PathExpression& path, State from, State to, bool is_inverse) {
    const std::vector<PathExpression>& operands = path.operands;
    if (path.kind == Kind::zero_or_more || path.kind == Kind::zero_or_one) moves_[from].push_back({to});
    switch (path.kind) {
        case Kind::predicate: moves_[from].push_back({to, path.node, is_inverse}); break;
        case Kind::inverse: connect(operands.front(), from, to, !is_inverse); break;
        case Kind::alternative:
        case Kind::zero_or_one:
            for (const PathExpression& operand : operands) connect(operand, from, to, is_inverse);
            break;
        case Kind::sequence:
            for (std::size_t done = 1; done <= operands.size(); ++done) {
                const State next = done == operands.size() ? to : add_state();
                connect(operands[is_inverse ? operands.size() - done : done - 1], from, next, is_inverse);
                from = next;
            }
            break;
        case Kind::zero_or_more:
        case Kind::one_or_more: {
            const State before = add_state();
            const State after = add_state();
            moves_[from].push_back({before});
            connect(operands.front(), before, after, is_inverse);
            moves_[after] = {{before}, {to}};
        }
    }
}

void Path::follow(DataView& data, const Value& start, Values& ends) const {
    if (expression_.kind != Kind::predicate) {
        search(data, start, ends);
        return;
    }
    for (const rdf::Triple& statement : data.about(start.node, data.node(expression_.node))) {
        ends.push_back({statement.object, &statement});
    }
}

void Path::search(DataView& data, const Value& start, Values& ends) const {
    thread_local Trail trail;
    trail.restart();
    trail.reach(first_state, start);
    while (const auto step = trail.next()) {
        if (step->state == last_state) ends.push_back(step->value);
        for (const Move& move : moves_[step->state]) {
            if (!move.predicate) {
                trail.reach(move.target, step->value);
            } else if (move.is_inverse) {
                for (const rdf::Triple* statement : data.with(data.node(*move.predicate), step->value.node)) {
                    trail.reach(move.target, {statement->subject, statement});
                }
            } else {
                for (const rdf::Triple& statement :
                     data.about(step->value.node, data.node(*move.predicate))) {
                    trail.reach(move.target, {statement.object, &statement});
                }
            }
        }
    }
}

}  // namespace lodpress::shapes
