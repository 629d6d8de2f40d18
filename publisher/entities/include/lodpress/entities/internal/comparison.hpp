#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace lodpress::entities {

enum class Kind : std::uint8_t { agent, subject, place, collection };

enum class Rigour : std::uint8_t {
    loose,
    personal,  ///< accents count, and so does the comma after a surname
};

/// What is left of a heading under the NACO comparison rules: no case, spacing or most punctuation.
/// The parts of a subdivided heading stay apart.
std::string comparison_key(std::string_view text, Rigour rigour = Rigour::loose);

/// Whether a value only says that there is none: `[s.n.]`, "Unknown", a dash.
bool is_placeholder(std::string_view text, Kind kind);

/// Hashes of a title, by which two records' titles are compared.
struct TitleKeys {
    std::uint32_t main = 0;  ///< up to a subtitle or a statement of responsibility
    std::uint32_t whole = 0;

    static TitleKeys of(std::string_view title, std::string_view subtitle = {});
    [[nodiscard]] bool agrees_with(const TitleKeys& other) const {
        return main != 0 && (main == other.main || whole == other.whole);
    }
};

}  // namespace lodpress::entities
