#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "encoding.hpp"
#include "foreign.hpp"

namespace lodpress::records::json {

inline constexpr std::size_t depth_limit = 256;

struct Frame {
    std::string_view text;  ///< valid until the next frame
    std::uint64_t line = 0;
    std::string_view damage;  ///< why it is not one whole item; empty if it is
};

/// Finds the objects that have the key of an item, such as `sourceResource`, by following strings and
/// brackets alone. They are parsed one by one, so that a fault in one harms no other and memory holds only
/// one.
class Framer {
public:
    Framer(std::unique_ptr<DecodedInput> input, std::string_view item_key)
        : input_{std::move(input)},
          item_key_{item_key},
          twice_{"it has " + item_key_ + " twice, as if two records had run together"} {}

    std::optional<Frame> next();
    [[nodiscard]] const DecodedInput& input() const { return *input_; }
    /// Whether the file ended before its brackets did.
    [[nodiscard]] bool is_cut_short() const { return is_cut_short_; }
    /// The first lines on which something outside the frames is not JSON, or stands in place of an item.
    [[nodiscard]] std::vector<std::uint64_t> damaged_lines() const;
    /// The first few keys before the first item, to tell what format this is.
    [[nodiscard]] const Names& keys() const { return keys_; }

private:
    struct Open {
        std::uint64_t start = 0;
        std::uint64_t line = 0;
        std::uint64_t values_before = 0;
        bool is_object = false;
        bool is_item = false;
        bool is_wrapper = false;  ///< an item has been found within it
        bool is_inner = false;    ///< within an item or its `originalRecord`, where no item is sought
        bool is_two_items = false;
        bool stands_for_item = false;  ///< it has an id, or tells of an error
        std::uint64_t odd_line = 0;    ///< of a member of this array that stands for an item and is none

        [[nodiscard]] bool may_be_item() const { return is_object && !is_wrapper; }
    };

    struct Fault {
        std::uint64_t position;
        std::uint64_t line;
    };

    bool read_more();
    [[nodiscard]] bool may_follow(char c) const;
    void note_fault(std::uint64_t line);
    void note_key();
    void follow_string(char c);
    std::optional<Frame> follow(char c);
    void open(char bracket, std::string_view key);
    std::optional<Frame> close();
    /// Gives up on the objects that are open, down to the array that holds them.
    std::optional<Frame> abandon();
    Frame frame_of(const Open& object, std::string_view damage);

    std::unique_ptr<DecodedInput> input_;
    std::string item_key_;
    std::string twice_;  ///< the damage of an object that has that key twice
    std::string buffer_;
    std::uint64_t buffer_start_ = 0;
    std::uint64_t position_ = 0;
    std::uint64_t line_ = 1;
    std::uint64_t values_ = 0;  ///< so far, each counted by the comma or bracket before it
    std::vector<Open> open_;
    std::string string_;  ///< the start of the last string, which before a colon is a key
    char previous_ = 0;   ///< the last character outside strings that was not white space
    std::vector<Fault> faults_;
    Names keys_;
    bool has_item_ = false;
    bool is_after_key_ = false;
    bool is_in_string_ = false;
    bool is_escaped_ = false;
    bool is_new_line_ = true;
    bool is_lines_ = false;  ///< the last whole document was an object on one line
    bool is_cut_short_ = false;
};

}  // namespace lodpress::records::json
