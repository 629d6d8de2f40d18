#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace lodpress::exports::oai {

/// Thrown for what the protocol answers with an `error` element.
struct Refusal : std::exception {
    Refusal(std::string_view its_code, std::string its_message)
        : code{its_code}, message{std::move(its_message)} {}

    std::string_view code;
    std::string message;
};

/// Arguments that are legal for their verb, and well-formed.
class Request {
public:
    /// Throws a Refusal with `badVerb` or `badArgument`.
    explicit Request(std::string_view form);

    /// Empty if it was not given.
    [[nodiscard]] std::string_view operator[](std::string_view name) const;
    /// As markup.
    [[nodiscard]] std::string attributes() const;

private:
    void check_names() const;
    void check_values() const;

    std::map<std::string, std::string, std::less<>> arguments_;
};

/// A record's place in every list. A record that changes only ever moves towards the end, so a list that goes
/// on from a place misses none, whatever was published meanwhile.
struct Position {
    std::int64_t stamped = std::numeric_limits<std::int64_t>::min();
    std::int64_t revision = 0;  ///< tells apart two runs of one second
    std::string key;

    friend auto operator<=>(const Position&, const Position&) = default;
};

/// What is left of a list. It is all that a resumption token holds.
struct Rest {
    std::string prefix;  ///< empty for the list of sets
    std::string set;
    bool is_incremental = false;
    std::int64_t until = std::numeric_limits<std::int64_t>::max();
    Position after;
    std::uint64_t cursor = 0;

    /// Throws a Refusal with `badResumptionToken`.
    static Rest of(const Request& request);
    [[nodiscard]] std::string token() const;
};

}  // namespace lodpress::exports::oai
