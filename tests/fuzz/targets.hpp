#pragma once

#include <span>
#include <string_view>

namespace lodpress::fuzz {

/// A parser under test. Its seeds are the files in seeds/NAME.
struct Target {
    std::string_view name;
    void (*parse)(std::string_view bytes);

    /// Bad input may be refused with an Error. Any other exception is a fault, and gets through.
    void run(std::string_view bytes) const;
};

std::span<const Target> targets();

/// A document, and after each form feed a remote context. A last line break gives it a base.
void read_jsonld(std::string_view bytes);

}  // namespace lodpress::fuzz
