#include "text/identifiers.hpp"

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/url.hpp"
#include "lodpress/vocab/internal/urls.hpp"

namespace lodpress::mapping {
namespace {

std::string_view without_label(std::string_view text, std::initializer_list<std::string_view> labels) {
    for (const std::string_view label : labels) {
        if (equal_ignoring_case(text.substr(0, label.size()), label)) text = trim(text.substr(label.size()));
    }
    return text;
}

// Takes the digits, and a final X, from the start of `text`.
std::string take_digits(std::string_view& text) {
    std::string digits;
    while (!text.empty()) {
        const char c = text.front();
        if (is_digit(c)) {
            digits += c;
        } else if (to_lower(c) == 'x' && (digits.size() == 7 || digits.size() == 9)) {
            digits += 'X';
        } else if (text.starts_with("–") || text.starts_with("‐") || text.starts_with("‑")) {
            text.remove_prefix(2);
        } else if (c != '-' && c != ' ') {
            break;
        }
        text.remove_prefix(1);
    }
    return digits;
}

bool passes_check(std::string_view digits) {
    const bool is_ean = digits.size() == 13;
    std::size_t sum = 0;
    for (std::size_t i = 0; i < digits.size(); ++i) {
        const std::size_t value = digits[i] == 'X' ? 10 : static_cast<std::size_t>(digits[i] - '0');
        sum += value * (is_ean ? 1 + 2 * (i % 2) : digits.size() - i);
    }
    return sum % (is_ean ? 10 : 11) == 0;
}

std::optional<StandardNumber> read_number(std::string_view text, std::size_t length,
                                          std::size_t other_length) {
    const std::string digits = take_digits(text);
    const bool has_length = digits.size() == length || digits.size() == other_length;
    if (!has_length || !is_digits(digits.substr(0, digits.size() - 1))) return std::nullopt;
    return StandardNumber{text.empty() ? digits : digits + ' ' + std::string{text}, passes_check(digits)};
}

}  // namespace

std::optional<StandardNumber> read_isbn(std::string_view text) {
    return read_number(without_label(text, {"urn:", "ISBN-13", "ISBN-10", "ISBN", ":"}), 10, 13);
}

std::optional<StandardNumber> read_issn(std::string_view text) {
    return read_number(without_label(text, {"urn:", "ISSN", ":"}), 8, 8);
}

Link link_in(std::string_view text) {
    if (vocab::is_url(text)) return {text, {}};
    constexpr std::string_view open = "<a href=";
    constexpr std::string_view close = "</a>";
    if (!text.starts_with(open) || !text.ends_with(close)) return {{}, text};
    const std::string_view rest = text.substr(open.size(), text.size() - open.size() - close.size());
    const std::size_t quote = rest.empty() ? std::string_view::npos : rest.find(rest.front(), 1);
    const std::size_t end = rest.find('>', quote);
    if (end == std::string_view::npos || contains(rest, "<") || !vocab::is_url(rest.substr(1, quote - 1)))
        return {{}, text};
    const Link link{rest.substr(1, quote - 1), trim(rest.substr(end + 1))};
    return link.label == link.url ? Link{link.url, {}} : link;
}

std::optional<std::string> read_doi(std::string_view text) {
    const std::size_t scheme = vocab::url_scheme_length(text);
    text = without_label(text.substr(scheme), {"www.", "dx.", "doi.org/", "info:doi/", "doi", ":"});
    const std::size_t slash = text.find_first_of("/%");
    if (!text.starts_with("10.") || slash == std::string_view::npos || slash < 7 ||
        slash + 1 == text.size() || text.find_first_not_of("0123456789.") != slash ||
        text.find_first_of(" \n") != std::string_view::npos) {
        return std::nullopt;
    }
    std::string doi = scheme == 0 ? std::string{text} : percent_decoded(text);
    // An escape may stand for what no text should hold.
    return excerpt(doi, doi.size()) == doi ? doi : std::string{text};
}

bool is_handle(std::string_view text) {
    return text.starts_with("hdl:") || ((vocab::is_url(text) || vocab::is_url_but_for_host(text)) &&
                                        (contains(text, "//hdl.") || contains(text, "/handle/")));
}

}  // namespace lodpress::mapping
