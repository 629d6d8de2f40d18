#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/catalog/internal/ledger.hpp"

// The answer to a request, as a list of steps simple enough for both nginx and Apache: neither has
// arithmetic, and nginx cannot join two conditions.
//
// In any text here, ${lp_x} is a variable, and ${lp_1} is what the step's pattern captured. A server's
// own part sets lp_method, lp_accept, lp_base (the path of the base, encoded), lp_name (the rest of the
// path, decoded), lp_written (that as the request has it, since neither server can encode it again) and
// lp_root (the folder of the site) first. The steps leave lp_stem for the tombstone, and lp_url (the stem as
// written), lp_iri, lp_links and lp_vary for the headers.
namespace lodpress::site::hosting {

struct Step {
    enum class Test : std::uint8_t { always, matches, is_file, is_no_file };
    enum class Action : std::uint8_t { comment, set, answer, send_file };

    Test test = Test::always;
    std::string subject;  ///< what is tested
    std::string pattern;  ///< PCRE, without spaces or quotes
    Action action = Action::comment;
    std::string target;  ///< a variable's name, or a status
    std::string value;   ///< the variable's value, the place to redirect to, or the comment
};

std::vector<Step> steps(std::span<const catalog::Redirect> redirects);

struct LinkHeader {
    std::string_view kind;  ///< the value of lp_links that asks for it
    std::string value;
};

std::vector<LinkHeader> link_headers(std::string_view base);

/// A pattern for the first line of a request, which captures lp_written.
std::string written_name(std::string_view base);

/// A pattern that matches the extension of any document.
std::string document_extension();
/// A pattern that matches `text` alone.
std::string quote_pattern(std::string_view text);
/// Replaces each ${name}.
std::string expand(std::string_view text, const std::function<std::string(std::string_view name)>& variable);
/// With a backslash before each quote and backslash, in quotes.
std::string in_quotes(std::string_view text);

}  // namespace lodpress::site::hosting
