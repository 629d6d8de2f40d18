#include "xml/text_window.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "damage.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress::records::xml {
namespace {

constexpr std::size_t chunk_size = std::size_t{1} << 16U;
constexpr std::size_t longest_reference = 12;

/// The encoding in the XML declaration, unless the bytes belie it or can speak for themselves.
std::string declared_encoding(std::string_view start) {
    const std::string_view declaration = trim(start.substr(0, start.find('>')));
    const std::size_t key = declaration.find("encoding");
    if (!declaration.starts_with("<?xml") || key == std::string_view::npos) return {};
    const std::string_view rest =
        declaration.substr(std::min(declaration.find_first_of("\"'", key), declaration.size() - 1) + 1);
    const std::string name = to_lower(rest.substr(0, rest.find_first_of("\"'")));
    // The last character may be cut in two.
    const bool is_really_utf8 =
        !is_ascii(start.substr(0, valid_utf8_length(start))) &&
        valid_utf8_length(start) + (start.size() < chunk_size ? 0 : 3) >= start.size();
    if (name.starts_with("utf") || is_really_utf8) return {};
    // What calls itself Latin-1 or ASCII is, as on the web, mostly Windows-1252.
    return name == "iso-8859-1" || name == "us-ascii" ? "windows-1252" : name;
}

bool is_forbidden(std::uint32_t code) {
    return (code < 0x20 && code != '\t' && code != '\n' && code != '\r') || code == 0xFFFE || code == 0xFFFF;
}

/// The length of the forbidden character, or of the reference to one, that `text` starts with.
std::size_t forbidden_length(std::string_view text) {
    if (is_forbidden(static_cast<unsigned char>(text.front()))) return 1;
    if (text.starts_with("\xEF\xBF\xBE") || text.starts_with("\xEF\xBF\xBF")) return 3;
    if (!text.starts_with("&#")) return 0;
    text = text.substr(0, longest_reference);
    const bool is_hex = text.starts_with("&#x");
    std::uint32_t code = 0;
    const auto [end, error] =
        std::from_chars(text.begin() + (is_hex ? 3 : 2), text.end(), code, is_hex ? 16 : 10);
    const bool is_reference = error == std::errc{} && end != text.end() && *end == ';';
    return is_reference && is_forbidden(code) ? static_cast<std::size_t>(end - text.begin()) + 1 : 0;
}

}  // namespace

TextWindow::TextWindow(std::unique_ptr<Input> input, std::string_view encoding) {
    const std::string chosen =
        encoding.empty() ? declared_encoding(input->peek(chunk_size)) : std::string{encoding};
    input_ = decode_input(std::move(input), chosen);
}

bool TextWindow::read_more() {
    text_.erase(0, forgotten_);
    forgotten_ = 0;
    // A chunk ends before a tag or a space where it can, so that no reference is cut in two.
    const std::string_view ahead = input_->peek(chunk_size);
    const std::size_t last_tag = ahead.size() < chunk_size ? ahead.size() : ahead.find_last_of("< ");
    std::string chunk(last_tag == 0 || last_tag > ahead.size() ? ahead.size() : last_tag, '\0');
    input_->read(chunk);
    append_without_controls(chunk);
    return !chunk.empty();
}

void TextWindow::append_without_controls(std::string_view chunk) {
    for (std::size_t position = 0; position < chunk.size();) {
        const auto byte = static_cast<unsigned char>(chunk[position]);
        const bool may_be_forbidden = byte < ' ' || byte == '&' || byte == 0xEF;
        const std::size_t length = may_be_forbidden ? forbidden_length(chunk.substr(position)) : 0;
        if (length == 0) {
            ++position;
            continue;
        }
        text_.append(chunk.substr(0, position));
        chunk.remove_prefix(std::exchange(position, 0));
        if (chunk.starts_with(nul_block)) {
            // One stays, so that the parser stops here as at any other fault.
            text_ += '\0';
            chunk.remove_prefix(std::min(chunk.find_first_not_of('\0'), chunk.size()));
            continue;
        }
        text_ += ' ';
        if (controls_++ == 0) first_control_line_ = line_at(end());
        chunk.remove_prefix(length);
    }
    text_ += chunk;
}

void TextWindow::forget_before(std::uint64_t position) {
    if (position <= start_) return;
    first_line_ = line_at(position);
    forgotten_ += position - start_;
    start_ = position;
}

std::string_view TextWindow::from(std::uint64_t position) const {
    return std::string_view{text_}.substr(forgotten_ + position - start_);
}

std::uint64_t TextWindow::line_at(std::uint64_t position) const {
    return first_line_ +
           static_cast<std::uint64_t>(std::ranges::count(from(start_).substr(0, position - start_), '\n'));
}

std::vector<Finding> TextWindow::findings() const {
    std::vector<Finding> findings = input_->findings();
    if (controls_ == 0) return findings;
    findings.push_back({.file = name(),
                        .line = first_control_line_,
                        .rule = "control-character",
                        .message = counted(controls_, "control character") +
                                   " that XML forbids became spaces; the first is here"});
    return findings;
}

}  // namespace lodpress::records::xml
