#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "sheets/package.hpp"

struct XML_ParserStruct;

namespace lodpress::records {

/// Pulls the XML of a workbook's part, one event at a time. Names come without their prefixes.
class PartParser {
public:
    PartParser(const Package& package, std::string part);
    PartParser(const PartParser&) = delete;
    PartParser& operator=(const PartParser&) = delete;
    ~PartParser();

    enum class Event : std::uint8_t { start, end, text, finish };

    Event next();
    /// Moves to the next start tag within the open element at `depth`; false at that element's end.
    bool next_within(std::size_t depth);
    /// Moves to the end of the element that has just started.
    void skip();
    /// The same, and appends the element's text. Stops appending once `out` is longer than `most`.
    void read_text(std::string& out, std::size_t most);

    // Of the current event. The views are valid until the next.
    [[nodiscard]] std::string_view name() const { return string(current_.first); }
    [[nodiscard]] std::string_view text() const { return string(current_.first); }
    [[nodiscard]] std::string_view attribute(std::string_view name) const;
    /// How many elements are open, with one that has just started.
    [[nodiscard]] std::size_t depth() const { return depth_; }

private:
    /// An event's strings are its name or text, then each attribute's name and value.
    struct Queued {
        Event event = Event::finish;
        std::size_t first = 0;
        std::size_t count = 0;
    };
    struct Handlers;

    [[nodiscard]] std::string_view string(std::size_t index) const;
    void add_string(std::string_view text);
    void parse_chunk();
    [[noreturn]] void refuse(std::string_view cause) const;

    std::string part_;
    std::unique_ptr<Input> input_;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> expat_;
    std::vector<Queued> queue_;
    std::string strings_;
    std::vector<std::size_t> string_ends_;
    std::size_t next_ = 0;
    Queued current_;
    std::size_t depth_ = 0;
    bool is_done_ = false;
};

}  // namespace lodpress::records
