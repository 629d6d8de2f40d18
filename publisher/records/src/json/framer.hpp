#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "encoding.hpp"

namespace lodpress::records::json {

inline constexpr std::size_t depth_limit = 256;

struct Frame {
    std::string_view text;  ///< valid until the next frame
    std::uint64_t line = 0;
    bool is_whole = true;
};

/// Finds the objects that have a `sourceResource`, by following strings and brackets alone. They are
/// parsed one by one, so that a fault in one harms no other and memory holds only one.
class Framer {
public:
    explicit Framer(std::unique_ptr<DecodedInput> input) : input_{std::move(input)} {}

    std::optional<Frame> next();
    [[nodiscard]] const DecodedInput& input() const { return *input_; }
    /// Whether the file ended before its brackets did.
    [[nodiscard]] bool is_cut_short() const { return is_cut_short_; }

private:
    struct Open {
        std::uint64_t start = 0;
        std::uint64_t line = 0;
        std::uint64_t values_before = 0;
        bool is_object = false;
        bool is_item = false;
        bool is_wrapper = false;  ///< an item has been found within it
        bool is_inner = false;    ///< within an item or its `originalRecord`, where no item is sought

        [[nodiscard]] bool may_be_item() const { return is_object && !is_wrapper; }
    };

    bool read_more();
    void follow_string(char c);
    std::optional<Frame> follow(char c);
    void open(char bracket, std::string_view key);
    std::optional<Frame> close();
    /// Gives up on the objects that are open, down to the array that holds them.
    std::optional<Frame> abandon();
    [[nodiscard]] Frame frame_of(const Open& object, bool is_whole) const;

    std::unique_ptr<DecodedInput> input_;
    std::string buffer_;
    std::uint64_t buffer_start_ = 0;
    std::uint64_t position_ = 0;
    std::uint64_t line_ = 1;
    std::uint64_t values_ = 0;  ///< so far, each counted by the comma or bracket before it
    std::vector<Open> open_;
    std::string string_;  ///< the start of the last string, which before a colon is a key
    char previous_ = 0;   ///< the last character outside strings that was not white space
    bool is_in_string_ = false;
    bool is_escaped_ = false;
    bool is_new_line_ = true;
    bool is_lines_ = false;  ///< the last whole document was an object on one line
    bool is_cut_short_ = false;
};

}  // namespace lodpress::records::json
