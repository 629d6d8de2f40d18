#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "lodpress/base/internal/input.hpp"
#include "lodpress/records/finding.hpp"

namespace lodpress::records {

/// Well-formed UTF-8 with no byte-order mark.
class DecodedInput : public Input {
public:
    using Input::Input;

    /// What had to be guessed in the text read so far.
    [[nodiscard]] virtual std::vector<Finding> findings() const = 0;
};

/// A byte-order mark decides the encoding, then `encoding`, and a byte that does not fit them is an
/// Error. With neither, the encoding is detected, and anything but Unicode is a finding.
std::unique_ptr<DecodedInput> decode_input(std::unique_ptr<Input> bytes, std::string_view encoding = {});

}  // namespace lodpress::records
