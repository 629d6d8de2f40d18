#include "text/markup.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "lodpress/base/internal/embedded.hpp"
#include "lodpress/base/internal/table.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/vocab/internal/urls.hpp"
#include "text/mojibake.hpp"

namespace lodpress::mapping {

std::span<const EmbeddedFile> data_files();

namespace {

constexpr auto npos = std::string_view::npos;
/// Bounds each search for an end, so that a value full of `<` is read in linear time.
constexpr std::size_t longest_tag = 4096;

using Table = std::map<std::string, std::string, std::less<>>;

// Each row gives its first cell to all the names in its second.
Table read_table(const std::string& file) {
    Table table;
    const std::vector<TableRow> rows = parse_table(embedded_content(data_files(), file), file);
    for (const TableRow& row : std::span{rows}.subspan(1)) {
        for (const std::string_view name : split(row.cells.at(1), ' ')) table.emplace(name, row.cells[0]);
    }
    return table;
}

std::optional<char32_t> code_point_of(std::string_view name) {
    static const Table named = read_table("html-entities.csv");
    const bool is_number = name.starts_with('#');
    const bool is_hex = is_number && name.size() > 1 && to_lower(name[1]) == 'x';
    std::string_view digits = is_number ? name.substr(is_hex ? 2 : 1) : "";
    if (const auto found = named.find(name); found != named.end()) digits = found->second;
    std::uint32_t c = 0;
    const char* end = digits.data() + digits.size();
    const auto read =
        std::from_chars(digits.data(), digits.data() + digits.size(), c, is_number && !is_hex ? 10 : 16);
    if (read.ec != std::errc{} || read.ptr != end || c == 0 || c > 0x10FFFF || (c >= 0xD800 && c < 0xE000))
        return std::nullopt;
    return c < 0x100 ? from_windows_1252(static_cast<unsigned char>(c)) : c;
}

// `text` follows an ampersand. Takes `eacute;`, or `amp;eacute;` where it was escaped twice.
std::optional<char32_t> take_reference(std::string_view& text) {
    constexpr std::size_t longest_name = 32;
    std::optional<char32_t> c;
    while (!c || c == '&') {
        const std::size_t end = text.substr(0, longest_name).find(';');
        const auto next = end == npos ? std::nullopt : code_point_of(text.substr(0, end));
        if (!next) break;
        c = next;
        text.remove_prefix(end + 1);
    }
    return c;
}

std::string decoded(std::string_view text) {
    std::string plain;
    for (std::size_t at = 0; (at = text.find('&')) != npos;) {
        plain += text.substr(0, at);
        text.remove_prefix(at + 1);
        append_utf8(plain, take_reference(text).value_or('&'));
    }
    return plain.append(text);
}

struct Tag {
    std::string name;
    std::string_view display;  ///< as in html-elements.csv
    std::string_view href;
    bool is_end = false;
    std::size_t size = 0;
};

// Only attributes with values, which tells a tag from `a <b and c> d`.
bool take_attribute(std::string_view& rest, Tag& tag) {
    const std::size_t equals = rest.find_first_of("=<>");
    if (equals == npos || rest[equals] != '=') return false;
    const std::string_view name = trim(rest.substr(0, equals));
    if (name.empty() || contains(name, " ")) return false;
    rest = trim(rest.substr(equals + 1));
    const bool is_quoted = rest.starts_with('"') || rest.starts_with('\'');
    const std::size_t end = is_quoted ? rest.find(rest.front(), 1) : rest.find_first_of(" \n>");
    if (end == npos) return false;
    if (equal_ignoring_case(name, "href"))
        tag.href = is_quoted ? rest.substr(1, end - 1) : rest.substr(0, end);
    rest = trim(rest.substr(end + (is_quoted ? 1 : 0)));
    return true;
}

std::optional<Tag> tag_at(std::string_view text) {
    static const Table elements = read_table("html-elements.csv");
    text = text.substr(0, longest_tag);
    if (text.starts_with("<!--")) {
        const std::size_t end = text.find("-->");
        return end == npos ? std::nullopt : std::optional{Tag{.size = end + 3}};
    }
    Tag tag{.is_end = text.starts_with("</")};
    std::string_view rest = text.substr(tag.is_end ? 2 : 1);
    const std::size_t end = rest.find_first_of(" \t\r\n/><");
    if (end == npos) return std::nullopt;
    tag.name = to_lower(rest.substr(0, end));
    // Word, JATS and MathML put a prefix before each name.
    auto known = elements.find(tag.name.substr(tag.name.find(':') + 1));
    if (known == elements.end()) known = elements.find(tag.name.substr(0, tag.name.find(':') + 1));
    if (known == elements.end()) return std::nullopt;
    tag.display = known->second;
    rest = trim(rest.substr(end));
    while (!rest.starts_with('>') && !rest.starts_with("/>")) {
        if (!take_attribute(rest, tag)) return std::nullopt;
    }
    tag.size = static_cast<std::size_t>(rest.data() - text.data()) + rest.find('>') + 1;
    return tag;
}

class Stripper {
public:
    Stripper(std::string_view text, Markup markup) : rest_{text}, markup_{markup} {
        const std::string lowered = to_lower(text);
        has_structure_ = contains(lowered, "</") || contains(lowered, "/>") || contains(lowered, "=\"");
    }

    std::string run() {
        for (std::size_t at = 0; (at = rest_.find('<')) != npos;) {
            add_text(rest_.substr(0, at));
            rest_.remove_prefix(at);
            const auto tag = tag_at(rest_);
            if (tag && is_markup(*tag)) {
                rest_.remove_prefix(tag->size);
                add_tag(*tag);
            } else {
                add_text("<");
                rest_.remove_prefix(1);
            }
        }
        add_text(rest_);
        end_link();
        return std::move(plain_);
    }

private:
    // With no end tag in sight, `<Table>` or `<a>` is more likely a cataloger's bracket.
    [[nodiscard]] bool is_markup(const Tag& tag) const {
        return has_structure_ || tag.display == "break" || tag.name.empty() || !tag.href.empty();
    }

    void add_text(std::string_view text) {
        if (!hidden_by_.empty()) return;
        if (gap_ != 0) {
            text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
            if (text.empty()) return;
            while (!plain_.empty() && is_space(plain_.back())) plain_.pop_back();
            if (!plain_.empty()) plain_ += gap_;
            link_start_ = std::min(link_start_, plain_.size());
            gap_ = 0;
        }
        plain_ += text;
    }

    void add_tag(const Tag& tag) {
        if (!hidden_by_.empty()) {
            if (tag.is_end && tag.name == hidden_by_) hidden_by_.clear();
        } else if (tag.display == "none") {
            if (!tag.is_end) hidden_by_ = tag.name;
        } else if (tag.display == "block" || tag.display == "break") {
            gap_ = '\n';
        } else if (tag.display == "cell") {
            if (gap_ == 0) gap_ = ' ';
        } else if (tag.name == "a") {
            end_link();
            if (vocab::is_url(tag.href)) href_ = tag.href;
            link_start_ = plain_.size();
        }
    }

    void end_link() {
        const std::string_view url = std::exchange(href_, {});
        if (url.empty()) return;
        const std::string words{trim(std::string_view{plain_}.substr(link_start_))};
        if (words.empty()) return add_text(url);
        if (markup_ == Markup::anchors) {
            plain_.insert(plain_.find(words, link_start_), "<a href=\"" + std::string{url} + "\">");
            plain_ += "</a>";
        } else if (markup_ == Markup::prose && !contains(words, url) && !url.ends_with(words)) {
            plain_.append(" (").append(url) += ')';
        }
    }

    std::string_view rest_;
    Markup markup_;
    bool has_structure_ = false;
    std::string plain_;
    char gap_ = 0;
    std::string hidden_by_;
    std::string_view href_;
    std::size_t link_start_ = 0;
};

}  // namespace

std::string without_markup(std::string_view text, Markup markup) {
    if (markup == Markup::kept) return std::string{text};
    // Some exports escape the tags as well. Beside a real tag, an escaped one is meant as text.
    if (!contains(text, "<") && contains(text, "lt;/")) return Stripper{decoded(text), markup}.run();
    return decoded(contains(text, "<") ? Stripper{text, markup}.run() : std::string{text});
}

}  // namespace lodpress::mapping
