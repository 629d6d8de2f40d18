#include "json/framer.hpp"

#include <algorithm>
#include <utility>

#include "damage.hpp"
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
        if (is_in_string_ && (c == '\n' || c == '\0')) note_fault(line_);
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

/// JSON's grammar, as far as two neighbouring characters show it. A comma too many does no harm.
bool Framer::may_follow(char c) const {
    // Sequences of JSON texts start each with a record separator, and DOS ends a file with Ctrl-Z.
    if (open_.empty()) return c == '{' || c == '[' || c == ',' || c == '\x1E' || c == '\x1A';
    const bool is_in_object = open_.back().is_object;
    if (is_after_key_ || c == ':') return is_after_key_ && c == ':';
    if (c == ',' || c == '}' || c == ']') return previous_ != ':' && c != (is_in_object ? ']' : '}');
    const bool is_first = previous_ == '{' || previous_ == '[' || previous_ == ',';
    if (c == '"') return is_first || previous_ == ':';
    const bool starts_value = is_in_object ? previous_ == ':' : is_first;
    if (c == '{' || c == '[') return starts_value;
    constexpr std::string_view bare = "0123456789+-.Eaeflnrstu";
    return contains(bare, {&c, 1}) && (starts_value || contains(bare, {&previous_, 1}));
}

void Framer::note_fault(std::uint64_t line) {
    if (faults_.size() < findings_limit && (faults_.empty() || faults_.back().line != line))
        faults_.push_back({position_, line});
}

std::vector<std::uint64_t> Framer::damaged_lines() const {
    std::vector<std::uint64_t> lines(faults_.size());
    std::ranges::transform(faults_, lines.begin(), &Fault::line);
    return lines;
}

void Framer::note_key() {
    Open& object = open_.back();
    if (object.is_inner) return;
    if (constexpr std::size_t most_keys = 200; !has_item_ && keys_.size() < most_keys) keys_.insert(string_);
    for (const std::string_view key : {"id", "_id", "@id", "leader", "error", "errors", "message"})
        object.stands_for_item = object.stands_for_item || string_ == key;
}

std::optional<Frame> Framer::follow(char c) {
    if (is_space(c)) return std::nullopt;
    if (!may_follow(c)) note_fault(line_);
    const bool is_in_object = !open_.empty() && open_.back().is_object;
    if (is_after_key_ && is_in_object) note_key();
    is_after_key_ = c == '"' && is_in_object && (previous_ == '{' || previous_ == ',');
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
        if (key == item_key_ && !parent.is_inner && parent.may_be_item())
            parent.is_two_items = std::exchange(parent.is_item, true);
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
    if (!closed.is_item) {
        if (closed.is_wrapper && closed.odd_line != 0) note_fault(closed.odd_line);
        if (closed.is_wrapper || !closed.stands_for_item) return std::nullopt;
        if (open_.empty()) note_fault(closed.line);
        if (!open_.empty() && !open_.back().is_object) open_.back().odd_line = closed.line;
        return std::nullopt;
    }
    has_item_ = true;
    if (constexpr std::uint64_t value_limit = 500'000; values_ - closed.values_before > value_limit) {
        throw Error{Location{input_->name(), closed.line},
                    "a record has more than 500,000 values, which is the limit"};
    }
    for (Open& wrapper : open_) wrapper.is_wrapper = true;
    return frame_of(closed, closed.is_two_items ? std::string_view{twice_} : "");
}

std::optional<Frame> Framer::abandon() {
    auto first = std::ranges::find_if(open_, &Open::is_item);
    // The fault may come before the key of an item.
    if (first == open_.end()) first = std::ranges::find_if(open_, &Open::may_be_item);
    if (first == open_.end()) return std::nullopt;
    const Frame frame = frame_of(*first, "its end is missing");
    while (first != open_.begin() && std::prev(first)->is_object) --first;
    open_.erase(first, open_.end());
    previous_ = ',';
    is_after_key_ = false;
    return frame;
}

Frame Framer::frame_of(const Open& object, std::string_view damage) {
    // The record will have a finding of its own for these.
    while (!faults_.empty() && faults_.back().position > object.start + 1) faults_.pop_back();
    return {std::string_view{buffer_}.substr(object.start - buffer_start_, position_ - object.start),
            object.line, damage};
}

}  // namespace lodpress::records::json
