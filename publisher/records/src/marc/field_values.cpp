#include "marc/field_values.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::records::marc {
namespace {

bool is_among(char code, std::string_view codes) {
    if (codes.data() == letters.data()) return code >= 'a' && code <= 'z';
    return std::ranges::find(codes, code) != codes.end();
}

}  // namespace

void FieldValues::start(const Field& field, std::span<const Subfield> subfields) {
    field_ = &field;
    tag_ = field.tag;
    subfields_ = subfields;
    uses_.assign(subfields.size(), Use::free);
    first_value_ = record_.values.size();
    is_private_ = false;
    if (tag_ != "880" || !has("6")) return;
    const std::string_view linked = subfields[find("6")].text.substr(0, 3);
    if (linked.size() == 3 && is_digits(linked)) tag_ = linked;
}

void FieldValues::finish() {
    if (unweighed_ > 0) {
        // Subfields that held nothing but punctuation, or only qualified a text that is missing.
        const bool has_value = record_.values.size() > first_value_;
        if (!has_value) add('?', subfields_.front().text);
        record_.values.back().weight += std::exchange(unweighed_, 0);
    }
    for (std::size_t index = 0; index < subfields_.size(); ++index) {
        if (uses_[index] != Use::free) continue;
        const char code = subfields_[index].code;
        Value& value = add(code, take(index));
        value.is_private = value.is_private || code == '9';
        if (value.is_private) uses_[index] = Use::hidden;
        value.is_technical = !value.is_private && (code == '6' || code == '8');
    }
}

std::size_t FieldValues::find(std::string_view codes) const {
    const auto found =
        std::ranges::find_if(subfields_, [codes](const Subfield& s) { return is_among(s.code, codes); });
    return static_cast<std::size_t>(found - subfields_.begin());
}

bool FieldValues::is_free(std::size_t index, std::string_view codes) const {
    return uses_[index] == Use::free && is_among(subfields_[index].code, codes);
}

std::string_view FieldValues::take(std::size_t index) {
    uses_[index] = Use::taken;
    ++unweighed_;
    return subfields_[index].text;
}

std::string_view FieldValues::take_first(char code) {
    for (std::size_t index = 0; index < subfields_.size(); ++index) {
        if (uses_[index] == Use::free && subfields_[index].code == code) return take(index);
    }
    return {};
}

std::string_view FieldValues::take_joined(std::string_view codes, std::string_view separator,
                                          std::size_t end) {
    std::string_view first;
    scratch_.clear();
    for (std::size_t index = 0; index < std::min(end, subfields_.size()); ++index) {
        if (!is_free(index, codes)) continue;
        if (first.empty()) {
            first = take(index);
            continue;
        }
        if (scratch_.empty()) scratch_ = first;
        scratch_.append(separator).append(take(index));
    }
    return scratch_.empty() ? first : record_.keep(scratch_);
}

Value& FieldValues::add(std::string_view suffix, std::string_view text) {
    if (text.empty()) return discarded_;
    const std::string_view path = join(tag_, {}, suffix);
    const std::string_view field = tag_ == field_->tag ? path : join(field_->tag, " for ", path);
    record_.values.push_back({.field = field,
                              .path = path,
                              .text = text,
                              .line = field_->line,
                              .weight = std::exchange(unweighed_, 0),
                              .is_private = is_private_});
    return record_.values.back();
}

Value& FieldValues::add(char code, std::string_view text) {
    const std::array<char, 2> suffix{'$', code};
    return add({suffix.data(), suffix.size()}, text);
}

void FieldValues::hide(std::string_view codes) {
    for (std::size_t index = 0; index < subfields_.size(); ++index) {
        if (!is_free(index, codes)) continue;
        add(subfields_[index].code, take(index)).is_private = true;
        uses_[index] = Use::hidden;
    }
}

std::string_view FieldValues::join(std::string_view first, std::string_view separator,
                                   std::string_view second) {
    if (first.empty() || second.empty()) return first.empty() ? second : first;
    return record_.keep(scratch_.assign(first).append(separator).append(second));
}

}  // namespace lodpress::records::marc
