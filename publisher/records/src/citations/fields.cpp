#include "citations/fields.hpp"

#include <algorithm>
#include <map>

#include "citations/citations.hpp"
#include "lodpress/base/internal/embedded.hpp"
#include "lodpress/base/internal/table.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::records {

std::span<const EmbeddedFile> data_files();

namespace citations {
namespace {

using Table = std::map<std::string, std::string, std::less<>>;

std::vector<TableRow> rows_of(const std::string& name) {
    std::vector<TableRow> rows = parse_table(embedded_content(data_files(), name), name);
    rows.erase(rows.begin());
    return rows;
}

// RIS has one tag for ISBNs, ISSNs and the numbers of reports.
std::string_view kind_of_number(std::string_view text) {
    const std::string_view word = text.substr(0, text.find_first_of(" ,;("));
    if (word.find_first_not_of("0123456789-Xx") != std::string_view::npos) return "Other Identifier";
    const auto digits = std::ranges::count_if(word, [](char c) { return c != '-'; });
    if (digits == 8) return "ISSN";
    return digits == 10 || digits == 13 ? "ISBN" : "Other Identifier";
}

bool starts_entry(std::string_view line) {
    const std::size_t open = line.find_first_of("{(");
    if (!line.starts_with('@') || open == std::string_view::npos) return false;
    const std::string_view type = trim(line.substr(1, open - 1));
    return !type.empty() && std::ranges::all_of(type, is_letter);
}

bool starts_with_year(const Value& value) {
    return value.text.size() >= 4 && is_digits(value.text.substr(0, 4));
}

}  // namespace

void make_spaces_plain(std::string& text) {
    std::size_t kept = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool is_hard = text[at] == '\xC2' && text[at + 1] == '\xA0';
        text[kept++] = is_hard ? ' ' : text[at];
        at += is_hard ? 1 : 0;
    }
    text.resize(kept);
}

bool is_ris_line(std::string_view line) {
    if (line.size() < 4 || !is_upper(line[0]) || !(is_upper(line[1]) || is_digit(line[1]))) return false;
    const std::string_view rest = line.substr(2);
    return rest.starts_with("  -") || rest.starts_with(" - ") || (line.starts_with("ER") && rest == " -");
}

// Databases put a few lines of their own first, and BibTeX takes any text outside an entry for a comment.
std::string_view detected_format(std::string_view start) {
    constexpr unsigned most_lines_before = 8;
    std::string text{start};
    std::erase(text, '\0');
    std::ranges::replace(text, '\r', '\n');
    text.erase(0, text.find_first_not_of("\xEF\xBB\xBF\xFE\xFF"));
    unsigned before = 0;
    for (const std::string_view line : split(text, '\n')) {
        if (line.starts_with("TY") && is_ris_line(line)) return "ris";
        if (starts_entry(line)) return "bibtex";
        if (line.starts_with('%')) continue;
        // A sheet may have a citation in a quoted cell.
        if (++before > most_lines_before || std::ranges::count(line, '"') % 2 != 0) break;
    }
    return {};
}

std::string_view field_of(std::string_view format, std::string_view tag) {
    static const std::map<std::string, Table, std::less<>> formats = [] {
        std::map<std::string, Table, std::less<>> all;
        for (const TableRow& row : rows_of("citation-fields.csv")) {
            for (const std::string_view name : split(row.cells[1], ' '))
                all[row.cells[0]].emplace(name, row.cells[2]);
        }
        return all;
    }();
    const Table& fields = formats.find(format)->second;
    const auto found = fields.find(tag);
    return found == fields.end() ? std::string_view{} : found->second;
}

void add_value(Record& record, std::string_view format, std::string_view tag, std::string_view text,
               std::uint32_t line) {
    text = trim(text);
    if (text.empty()) return;
    Value value{.field = record.keep(tag == "@" ? "entry type" : tag),
                .path = field_of(format, tag),
                .text = record.keep(text),
                .line = line};
    if (tag == "SN") value.path = kind_of_number(text);
    // An affiliation often ends with its author's e-mail address.
    if (value.path == "Note on a name" && contains(text, "@")) value.path = "Staff Notes";
    value.is_technical = value.path == "-";
    // With its format before it, a tag that we do not know cannot pass for a field's name.
    if (value.path.empty() || value.is_technical)
        value.path = record.keep(std::string{format} + ':' + std::string{tag});
    record.values.push_back(value);
}

std::string_view genre_of(std::string_view type) {
    static const Table genres = [] {
        Table all;
        for (const TableRow& row : rows_of("citation-types.csv")) {
            for (const std::string_view code : split(row.cells[1], ' '))
                all.emplace(to_lower(code), row.cells[0]);
        }
        return all;
    }();
    const auto found = genres.find(to_lower(type));
    if (found == genres.end()) return type;
    return found->second == "-" ? std::string_view{} : found->second;
}

void settle(Record& record) {
    std::vector<Value>& values = record.values;
    const auto has = [&](std::string_view path) {
        return std::ranges::count(values, path, &Value::path) != 0;
    };
    if (const auto book =
            std::ranges::find_if(values, [](const Value& v) { return v.field == "BT" || v.field == "CT"; });
        book != values.end() && !has("Title"))
        book->path = "Title";
    // Where there is a year, a fuller date counts only if it is in that year: others are of the export.
    const auto year =
        std::ranges::find_if(values, [](const Value& v) { return v.field == "PY" && starts_with_year(v); });
    const Value* fullest = nullptr;
    for (Value& value : values) {
        if (value.path.ends_with('?')) {
            value.is_technical = has(value.path.substr(0, value.path.size() - 1));
            value.path.remove_suffix(1);
        }
        if (value.path != "Date Issued" || !starts_with_year(value)) continue;
        if (year != values.end() && !value.text.starts_with(year->text.substr(0, 4))) continue;
        if (fullest == nullptr || value.text.size() > fullest->text.size()) fullest = &value;
    }
    for (Value& value : values) {
        if (fullest != nullptr && value.path == "Date Issued" && &value != fullest) value.is_technical = true;
    }
}

}  // namespace citations
}  // namespace lodpress::records
