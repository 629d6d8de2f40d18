#pragma once

#include <string>
#include <string_view>

namespace lodpress::shapes {

struct Translation {
    std::string pcre;
    /// The first escape, such as `\/`, that XPath lacks and that can only mean the character itself.
    std::string needless_escape;
};

/// An XPath 3.1 regular expression and its flags, in the syntax of PCRE2. Throws an Error that says
/// what is wrong with it.
Translation translate_xpath(std::string_view pattern, std::string_view flags);

}  // namespace lodpress::shapes
