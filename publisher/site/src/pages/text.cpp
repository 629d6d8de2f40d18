#include "pages/text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/internal/clock.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/internal/urls.hpp"

namespace lodpress::site {

bool is_web_link(std::string_view text) {
    const std::size_t scheme = vocab::url_scheme_length(text);
    return scheme != 0 && text.size() > scheme &&
           std::ranges::none_of(text, [](unsigned char c) { return c <= ' '; });
}

std::string in_words(std::string_view name) {
    if (name.empty() || contains(name, " ")) return std::string{name};
    std::string words;
    for (std::size_t i = 0; i < name.size(); ++i) {
        const bool starts_word =
            i > 0 && is_lower(name[i - 1]) && is_upper(name[i]) && is_lower(name.front());
        if (starts_word) words += ' ';
        words += starts_word ? to_lower(name[i]) : name[i];
    }
    if (is_lower(words.front())) words.front() = static_cast<char>(words.front() - 'a' + 'A');
    return words;
}

std::string day_of(std::int64_t time) {
    const std::string timestamp = utc_timestamp(time);
    return timestamp.substr(0, timestamp.find('T'));
}

std::string size_in_words(std::uint64_t bytes) {
    constexpr double step = 1000;
    double size = static_cast<double>(bytes) / step;
    for (const std::string_view unit : {"kB", "MB"}) {
        if (size < step) return fmt::format("{:.1f} {}", size, unit);
        size /= step;
    }
    return fmt::format("{:.1f} GB", size);
}

}  // namespace lodpress::site
