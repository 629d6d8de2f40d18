#include "marc/field_values.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "lodpress/base/internal/text.hpp"
#include "punctuation.hpp"

namespace lodpress::records::marc {
namespace {

bool is_among(char code, std::string_view codes) {
    if (codes.data() == letters.data()) return code >= 'a' && code <= 'z';
    return is_one_of(code, codes);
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
    if (linked.size() == 3 && is_digits(linked) && linked != tag_) tag_ = linked;
}

void FieldValues::finish() {
    if (unweighed_ > 0) {
        // Subfields that held nothing but punctuation, or only qualified a text that is missing.
        const bool has_value = record_.values.size() > first_value_;
        if (!has_value) add('?', subfields_.front().text);
        record_.values.back().weight += std::exchange(unweighed_, 0);
    }
    const std::size_t read_end = record_.values.size();
    for (std::size_t index = 0; index < subfields_.size(); ++index) {
        if (uses_[index] != Use::free) continue;
        const char code = subfields_[index].code;
        if (read_end > first_value_ && (code == '3' || (code == 'e' && tag_.starts_with('6')))) {
            add_qualifier(index, read_end);
            continue;
        }
        Value& value = add(code, take(index));
        value.is_private = value.is_private || code == '9';
        if (value.is_private) uses_[index] = Use::hidden;
        value.is_technical = !value.is_private && (code == '6' || code == '8');
    }
}

// A heading is one node for all its records, so what holds for this record alone becomes a note.
void FieldValues::add_qualifier(std::size_t index, std::size_t read_end) {
    std::string qualified;
    for (std::size_t place = first_value_; place < read_end; ++place) {
        const Value& value = record_.values[place];
        if (value.is_private || value.path.ends_with("/code")) continue;
        if (!contains(qualified, value.text))
            qualified.append(qualified.empty() ? "" : "; ").append(value.text);
    }
    const std::string_view words = without_isbd(take(index));
    const std::string_view suffix = subfields_[index].code == '3' ? "/materials" : "/role";
    add(qualified.empty() ? "/code" : suffix, join(words, ": ", keep(qualified)));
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

void FieldValues::append_punctuated(std::string& text, const Subfield& subfield,
                                    std::span<const Mark> marks) const {
    if (text.empty()) {
        text = subfield.text;
        return;
    }
    const auto mark =
        std::ranges::find_if(marks, [&](const Mark& m) { return is_among(subfield.code, m.codes); });
    std::string_view supplied = mark == marks.end() ? " " : mark->text;
    // A full stop may be the mark itself, unless the leader says that the record has no marks.
    const bool omits_marks = entry_.leader_at(18) == 'c' || entry_.leader_at(18) == 'n';
    const bool ends_sentence = contains(".?!", {&text.back(), 1}) && (supplied == ". " || !omits_marks);
    const bool is_marked = contains(",:;=/+(-", {&text.back(), 1}) ||
                           contains(",:;=/+(", subfield.text.substr(0, 1)) ||
                           without_isbd(text).size() + 1 < text.size();
    if (supplied == "(" && !contains(subfield.text, "(") && !contains(subfield.text, ")") && omits_marks) {
        text.append(" (").append(subfield.text).append(")");
        return;
    }
    if (supplied == "(" || is_marked || ends_sentence) supplied = " ";
    text.append(supplied).append(subfield.text);
}

std::string_view FieldValues::take_punctuated(std::string_view codes, std::span<const Mark> marks,
                                              std::size_t end) {
    scratch_.clear();
    for (std::size_t index = 0; index < std::min(end, subfields_.size()); ++index) {
        if (!is_free(index, codes)) continue;
        take(index);
        append_punctuated(scratch_, subfields_[index], marks);
    }
    return record_.keep(scratch_);
}

Value& FieldValues::add(std::string_view suffix, std::string_view text) {
    std::size_t nonfiling = 0;
    if (may_have_nonsort_marks(text)) {
        const Filed filed = without_nonsort_marks(text, !tag_.starts_with('5') && !tag_.starts_with('3'));
        text = record_.keep(filed.text);
        nonfiling = std::min<std::size_t>(filed.nonfiling, UINT16_MAX);
    }
    if (text.empty()) return discarded_ = {};
    // A copy, since the compiler clears so large a struct with an instruction that is slow to start.
    static constexpr Value blank;
    Value& value = record_.values.emplace_back(blank);
    value.path = join(tag_, {}, suffix);
    value.field = tag_.data() == field_->tag.data() ? value.path : join(field_->tag, " for ", value.path);
    value.text = text;
    value.line = field_->line;
    value.weight = std::exchange(unweighed_, 0);
    value.is_private = is_private_;
    value.nonfiling = static_cast<std::uint16_t>(nonfiling);
    return value;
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
    return record_.keep_joined({first, separator, second});
}

}  // namespace lodpress::records::marc
