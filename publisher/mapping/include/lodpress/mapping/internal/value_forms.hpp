#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/vocab/internal/codes.hpp"

// How catalogers write more than one thing in a value. The graph and the exports must read them alike.
namespace lodpress::mapping {

/// Takes `(Editor)` or `(Editor, Translator)` from the end of a name. Any other words stay.
std::vector<vocab::Relator> take_roles(std::string_view& name);

/// Appends the values of a cell in a column of short texts, the empty ones too.
void split_cell(std::string_view text, std::vector<std::string_view>& pieces);

struct Link {
    std::string_view url;
    std::string_view label;
};
/// A URL, a label, or both, from `<a href='URL'>label</a>`.
Link link_in(std::string_view text);

/// `10.x/y`, from that, `doi:10.x/y` or a resolver's URL.
std::optional<std::string> read_doi(std::string_view text);

}  // namespace lodpress::mapping
