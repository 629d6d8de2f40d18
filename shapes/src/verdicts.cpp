#include "verdicts.hpp"

#include <utility>

namespace lodpress::shapes {

bool Verdicts::conforms(ShapeNumber shape, Node node) {
    const Index question = question_for(shape, node);
    const std::uint32_t cycle = shapes_[shape].cycle;
    if (search_ != nullptr && search_->cycle == cycle) {
        note_need(question);
    } else if (questions_[question].state == State::unasked && cycle != 0) {
        settle(question);
    } else if (questions_[question].state == State::unasked) {
        const bool holds = judge_(shape, node);
        questions_[question].state = holds ? State::holds : State::fails;
    }
    return questions_[question].state != State::fails;
}

Verdicts::Index Verdicts::question_for(ShapeNumber shape, Node node) {
    const auto [entry, is_new] =
        indices_.try_emplace((std::uint64_t{shape} << 32U) | node, static_cast<Index>(questions_.size()));
    if (is_new) questions_.push_back({shape, node});
    return entry->second;
}

void Verdicts::note_need(Index question) {
    Question& needed = questions_[question];
    if (needed.state == State::unasked) {
        search_->stack.push_back(question);
    } else if (needed.state != State::fails) {
        reliances_.push_back({search_->current, needed.last_reliance});
        needed.last_reliance = static_cast<Index>(reliances_.size() - 1);
    }
}

void Verdicts::settle(Index question) {
    Search search{.cycle = shapes_[questions_[question].shape].cycle, .stack = {question}};
    Search* const outer = std::exchange(search_, &search);
    while (!search.stack.empty() || !search.doubted.empty()) {
        if (search.stack.empty()) {
            Question& doubted = questions_[search.doubted.front()];
            doubted.is_doubted = false;
            if (doubted.state == State::holds) doubted.state = State::open;
            search.stack.push_back(search.doubted.front());
            search.doubted.pop_front();
        }
        judge_top(search);
    }
    search_ = outer;
}

void Verdicts::judge_top(Search& search) {
    const Index top = search.current = search.stack.back();
    const Question asked = questions_[top];
    if (asked.state == State::holds || asked.state == State::fails) {
        search.stack.pop_back();
        return;
    }
    questions_[top].state = State::open;
    const std::size_t depth = search.stack.size();
    const bool holds = judge_(asked.shape, asked.node);
    if (search.stack.size() > depth) return;  // it needed answers that come first, and is judged again then

    questions_[top].state = holds ? State::holds : State::fails;
    if (holds) return;
    for (Index link = questions_[top].last_reliance; link != none; link = reliances_[link].previous) {
        const Index reliant = reliances_[link].question;
        if (!std::exchange(questions_[reliant].is_doubted, true)) search.doubted.push_back(reliant);
    }
}

}  // namespace lodpress::shapes
