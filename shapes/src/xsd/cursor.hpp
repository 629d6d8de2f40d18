#pragma once

#include <cstddef>
#include <string_view>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::shapes::xsd {

/// What is still to be read of a lexical form.
class Cursor {
public:
    explicit Cursor(std::string_view text) : rest_{text} {}

    [[nodiscard]] bool at_end() const { return rest_.empty(); }

    /// Moves past `text` if that comes next.
    bool take(std::string_view text) {
        if (!rest_.starts_with(text)) return false;
        rest_.remove_prefix(text.size());
        return true;
    }

    /// Moves past a sign, if there is one, and says whether it was a minus.
    bool take_minus_or_plus() { return !take("+") && take("-"); }

    std::string_view take_digits() {
        std::size_t length = 0;
        while (length < rest_.size() && is_digit(rest_[length])) ++length;
        const std::string_view digits = rest_.substr(0, length);
        rest_.remove_prefix(length);
        return digits;
    }

private:
    std::string_view rest_;
};

/// The digits after a decimal point, in a form that orders them as text.
inline std::string_view without_trailing_zeros(std::string_view digits) {
    return digits.substr(0, digits.find_last_not_of('0') + 1);
}

}  // namespace lodpress::shapes::xsd
