#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lodpress::mapping {

/// An ISBN or ISSN as it is published: without hyphens or spaces, and with any qualifier that followed it.
struct StandardNumber {
    std::string text;
    bool has_right_check_digit = false;
};

std::optional<StandardNumber> read_isbn(std::string_view text);
std::optional<StandardNumber> read_issn(std::string_view text);

struct Link {
    std::string_view url;
    std::string_view label;
};
/// A URL, a label, or both, from `<a href='URL'>label</a>`.
Link link_in(std::string_view text);

/// `10.x/y`, from that, `doi:10.x/y` or a resolver's URL.
std::optional<std::string> read_doi(std::string_view text);
bool is_handle(std::string_view text);
}  // namespace lodpress::mapping
