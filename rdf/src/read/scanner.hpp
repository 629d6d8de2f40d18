#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/input.hpp"

namespace lodpress::rdf {

/// Checks the tokens of Turtle and its relatives, and knows where in the file they are. Each method
/// named after a token moves past it, or throws an Error. Views last until the next call of peek().
class Scanner {
public:
    static constexpr char end_of_input = '\0';

    explicit Scanner(Input& input) : input_{input} {}

    /// The first character of the next token, past space and comments.
    char peek();
    /// Likewise, but a line break is a token, `\n`.
    char peek_in_line();
    [[nodiscard]] bool is_at(std::string_view text) const { return rest().starts_with(text); }
    [[nodiscard]] bool is_at_number() const;
    void skip(std::size_t count = 1) { position_ += count; }

    /// With its angle brackets, and with its escapes decoded. Valid until the next.
    std::string_view iri(bool must_be_absolute, bool could_have_base);
    /// Appends any kind of string as one in plain double quotes, the kind that Serd reads rightly.
    void append_string(std::string& out);
    std::string_view number();
    std::string_view language_tag();
    std::string_view blank_label();
    std::string_view local_name();
    /// The keyword or prefix that is next, if any. Does not move past it.
    [[nodiscard]] std::string_view word() const;
    [[nodiscard]] char after(std::string_view word) const { return at(position_ + word.size()); }

    [[nodiscard]] std::uint64_t line() const { return line_; }
    [[nodiscard]] Location location() const;
    [[noreturn]] void fail(std::string_view message) const;
    [[noreturn]] void fail_expecting(std::string_view what) const;

private:
    [[nodiscard]] std::string_view lines() const { return {window_.data(), end_}; }
    [[nodiscard]] std::string_view rest() const { return lines().substr(position_); }
    [[nodiscard]] char at(std::size_t index) const { return index < end_ ? window_[index] : end_of_input; }
    std::string_view take_until(std::size_t end);

    bool refill();
    void check_encoding();
    /// For where the grammar of RDF 1.1 has failed. Throws if what is next is of RDF 1.2.
    void refuse_rdf_12() const;
    void pass_line_break();
    /// Moves past `\uXXXX` or `\UXXXXXXXX`.
    char32_t unicode_escape();
    void append_escape(std::string& out);
    void append_special(std::string& out, bool is_long);
    [[nodiscard]] std::size_t end_of_name(std::size_t start, bool is_local) const;
    [[nodiscard]] std::size_t end_of_digits(std::size_t start) const;
    [[nodiscard]] std::size_t end_of_exponent(std::size_t start) const;

    Input& input_;
    std::string window_;   // starts at the start of a line
    std::size_t end_ = 0;  // of its whole lines, so that only a long string can run past it
    std::size_t position_ = 0;
    std::size_t line_start_ = 0;
    std::uint64_t line_ = 1;
    std::string unescaped_;  // the last IRI, if it had escapes
};

}  // namespace lodpress::rdf
