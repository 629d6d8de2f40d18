#include "sheets/csv.hpp"

#include <algorithm>
#include <optional>

#include "lodpress/base/internal/text.hpp"
#include "sheets/csv_rows.hpp"
#include "sheets/header.hpp"
#include "sheets/sheet_reader.hpp"
#include "sheets/tagged_rows.hpp"

namespace lodpress::records {
namespace {

constexpr std::size_t sample_size = 256 << 10;

/// Takes Excel's `sep=;` line, which it does not count as a row.
std::optional<char> take_declared_delimiter(Input& text) {
    const std::string_view start = text.peek(4 << 10);
    const std::size_t end = start.find_first_of("\r\n");
    const std::string_view line = start.substr(start.starts_with('"') ? 1 : 0, end);
    constexpr std::string_view keyword = "sep=";
    if (end == std::string_view::npos || line.size() <= keyword.size() ||
        !equal_ignoring_case(line.substr(0, keyword.size()), keyword)) {
        return std::nullopt;
    }
    const char delimiter = line[keyword.size()];
    if (!contains(",;\t|:^~", {&delimiter, 1})) return std::nullopt;
    std::string taken(end + (start.substr(end).starts_with("\r\n") ? 2 : 1), '\0');
    text.read(taken);
    return delimiter;
}

/// How well a delimiter makes a table of the text; the members are in order of weight.
struct Fit {
    bool is_plain_table = false;  ///< known headers come first, and every row is as wide
    std::size_t known_headers = 0;
    std::size_t even_rows = 0;  ///< as wide as the header
    std::size_t width = 0;

    auto operator<=>(const Fit&) const = default;
};

Fit fit_of(char delimiter, std::string_view sample, const ReadOptions& options) {
    CsvRows source{decode_input(text_input(sample, {}), "utf-8"), delimiter};
    Preview preview;
    bool is_whole = true;
    try {
        preview.fill(source);
    } catch (const TooManyColumns&) {
        // If no other delimiter makes a table, reading with this one names the limit.
        if (preview.rows().empty() || preview.rows().back().cells.size() == 1) return {.width = max_columns};
        is_whole = false;
    } catch (const Error&) {
        // The sample's end or the wrong delimiter breaks a quote; a true fault is met again when reading.
        is_whole = false;
    }
    const std::span rows{preview.rows()};
    // Text that is nothing but this delimiter is an empty sheet.
    if (rows.empty()) return {.known_headers = is_whole ? 1U : 0U};
    const HeaderRow header = find_header(rows, options);
    const std::uint32_t width = rows[header.index].width;
    const auto even =
        static_cast<std::size_t>(std::ranges::count(rows.subspan(header.index), width, &Row::width));
    // Any delimiter that the text lacks makes even rows of one cell.
    const bool is_telling = width > 1 || (header.known == 1 && is_whole);
    // Cut at the wrong delimiter, a cell such as "Text; Image; Source" looks like a row of headers.
    const bool is_plain_table = header.known > 1 && rows.size() > 1 && even == rows.size();
    return {is_plain_table, header.known, is_telling ? even : 0, width};
}

char detect_delimiter(std::string_view sample, const ReadOptions& options) {
    if (sample.size() == sample_size) sample = sample.substr(0, sample.find_last_of("\r\n,;\t"));
    char best = ',';
    Fit best_fit;
    for (const char delimiter : {',', ';', '\t', '|'}) {
        if (const Fit fit = fit_of(delimiter, sample, options); best_fit < fit) {
            best = delimiter;
            best_fit = fit;
        }
    }
    return best;
}

/// A sheet's cells may be full of control characters, but its first line has none.
bool is_binary(std::string_view start) {
    const auto is_control = [](char c) { return static_cast<unsigned char>(c) < ' ' && !is_space(c); };
    const auto controls = static_cast<std::size_t>(std::ranges::count_if(start, is_control));
    return controls > 8 && controls * 16 > start.size() &&
           std::ranges::any_of(start.substr(0, start.find_first_of("\r\n")), is_control);
}

}  // namespace

std::unique_ptr<Reader> open_csv(std::unique_ptr<Input> bytes, const ReadOptions& options) {
    std::string file = bytes->name();
    std::unique_ptr<DecodedInput> text = decode_input(std::move(bytes), options.encoding);
    if (is_binary(text->peek(4 << 10))) {
        throw Error{{file},
                    "this is not text, nor any format that lodpress reads: CSV, TSV, XLSX, ODS, XLS, RIS, "
                    "BibTeX, XML, "
                    "JSON or MARC"};
    }
    if (is_tagged_text(text->peek(4 << 10)))
        return read_sheet(read_tagged_rows(std::move(text)), "wos", std::move(file), options);
    std::optional<char> delimiter = take_declared_delimiter(*text);
    if (!delimiter)
        delimiter = options.format == "tsv" ? '\t' : detect_delimiter(text->peek(sample_size), options);
    const bool is_tsv = delimiter == '\t';
    return read_sheet(std::make_unique<CsvRows>(std::move(text), *delimiter), is_tsv ? "tsv" : "csv",
                      std::move(file), options);
}

}  // namespace lodpress::records
