#pragma once

#include <optional>
#include <span>
#include <string>

#include "dates/tokens.hpp"
#include "lodpress/mapping/options.hpp"

namespace lodpress::mapping {

/// A date or a range in EDTF, not yet checked against the calendar.
struct Respelled {
    std::string text;
    bool needed_order = false;
    bool needed_century = false;
};

/// `order` is `mdy` or `dmy`.
std::optional<Respelled> respell(std::span<const DateToken> tokens, DateOrder order, int latest_year);

}  // namespace lodpress::mapping
