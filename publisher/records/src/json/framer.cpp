#include "json/framer.hpp"

#include <algorithm>
#include <utility>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::records::json {

bool Framer::read_more() {
    constexpr std::size_t chunk = std::size_t{1} << 16U;
    constexpr std::uint64_t size_limit = std::uint64_t{32} << 20U;
    const auto first = std::ranges::find_if(open_, &Open::may_be_item);
    const std::uint64_t needed = first == open_.end() ? position_ : first->start;
    if (position_ - needed > size_limit) {
        throw Error{Location{input_->name(), first->line},
                    "a JSON object is longer than 32 MB, which is the limit"};
    }
    buffer_.erase(0, needed - buffer_start_);
    buffer_start_ = needed;
    const std::size_t kept = buffer_.size();
    buffer_.resize(kept + chunk);
    buffer_.resize(kept + input_->read(std::span{buffer_}.subspan(kept)));
    return buffer_.size() > kept;
}

std::optional<Frame> Framer::next() {
    while (position_ < buffer_start_ + buffer_.size() || read_more()) {
        const char c = buffer_[position_ - buffer_start_];
        const bool lacks_key =
            c == '{' && !is_in_string_ && previous_ != ':' && !open_.empty() && open_.back().is_object;
        // In JSON Lines, an object at the margin is the next record, whatever the line before left open.
        const bool is_next_line = c == '{' && is_new_line_ && is_lines_ && !open_.empty();
        if (auto frame = lacks_key || is_next_line ? abandon() : std::nullopt) return frame;
        ++position_;
        is_new_line_ = c == '\n';
        if (is_new_line_) ++line_;
        if (is_in_string_) {
            follow_string(c);
        } else if (auto frame = follow(c)) {
            return frame;
        }
    }
    if (open_.empty()) return std::nullopt;
    is_cut_short_ = true;
    const auto frame = abandon();
    open_.clear();
    return frame;
}

void Framer::follow_string(char c) {
    constexpr std::size_t longest_key = 32;
    // No JSON string has a line break, so one that has lost its quote ends there.
    if (c == '\n' || (c == '"' && !is_escaped_)) {
        is_in_string_ = is_escaped_ = false;
        return;
    }
    is_escaped_ = c == '\\' && !is_escaped_;
    if (string_.size() < longest_key) string_ += c;
}

std::optional<Frame> Framer::follow(char c) {
    if (is_space(c)) return std::nullopt;
    const bool has_key = std::exchange(previous_, c) == ':';
    if (c == '}' || c == ']') return close();
    if (c == ',' || c == '{' || c == '[') ++values_;
    if (c == '{' || c == '[') open(c, has_key ? std::string_view{string_} : std::string_view{});
    if (c == '"') {
        is_in_string_ = true;
        string_.clear();
    }
    return std::nullopt;
}

void Framer::open(char bracket, std::string_view key) {
    if (open_.size() >= depth_limit) {
        throw Error{Location{input_->name(), line_},
                    "the JSON is nested more than 256 deep, which is the limit"};
    }
    bool is_inner = key == "originalRecord";
    if (!open_.empty()) {
        Open& parent = open_.back();
        if (key == "sourceResource" && !parent.is_inner && parent.may_be_item()) parent.is_item = true;
        is_inner = is_inner || parent.is_inner || parent.is_item;
    }
    open_.push_back({.start = position_ - 1,
                     .line = line_,
                     .values_before = values_,
                     .is_object = bracket == '{',
                     .is_inner = is_inner});
}

std::optional<Frame> Framer::close() {
    if (open_.empty()) return std::nullopt;
    const Open closed = open_.back();
    open_.pop_back();
    if (open_.empty()) is_lines_ = closed.is_object && closed.line == line_;
    if (!closed.is_item) return std::nullopt;
    if (constexpr std::uint64_t value_limit = 500'000; values_ - closed.values_before > value_limit) {
        throw Error{Location{input_->name(), closed.line},
                    "a record has more than 500,000 values, which is the limit"};
    }
    for (Open& wrapper : open_) wrapper.is_wrapper = true;
    return frame_of(closed, true);
}

std::optional<Frame> Framer::abandon() {
    auto first = std::ranges::find_if(open_, &Open::is_item);
    // The fault may come before `sourceResource`.
    if (first == open_.end()) first = std::ranges::find_if(open_, &Open::may_be_item);
    if (first == open_.end()) return std::nullopt;
    const Frame frame = frame_of(*first, false);
    while (first != open_.begin() && std::prev(first)->is_object) --first;
    open_.erase(first, open_.end());
    previous_ = 0;
    return frame;
}

Frame Framer::frame_of(const Open& object, bool is_whole) const {
    return {std::string_view{buffer_}.substr(object.start - buffer_start_, position_ - object.start),
            object.line, is_whole};
}

}  // namespace lodpress::records::json
