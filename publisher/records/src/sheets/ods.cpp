#include <algorithm>
#include <set>

#include "lodpress/base/internal/text.hpp"
#include "sheets/number_format.hpp"
#include "sheets/part_parser.hpp"
#include "sheets/workbook.hpp"
#include "sheets/workbook_rows.hpp"

namespace lodpress::records {
namespace {

std::uint64_t count_in(const PartParser& xml, std::string_view attribute) {
    return std::max(1U, parse_number<std::uint32_t>(xml.attribute(attribute)).value_or(1));
}

/// Comments and drawings sit in a cell, but are not its text.
bool is_aside(std::string_view element) {
    return element == "annotation" || element == "frame" || element == "custom-shape" ||
           element == "ruby-text";
}

void read_paragraph(PartParser& xml, std::string& out) {
    for (const std::size_t depth = xml.depth(); xml.depth() >= depth;) {
        const PartParser::Event event = xml.next();
        if (out.size() > max_cell_size || event == PartParser::Event::end) continue;
        if (event == PartParser::Event::text) {
            out.append(xml.text());
        } else if (xml.name() == "s") {
            constexpr std::uint64_t longest_run = 1000;
            out.append(std::min(count_in(xml, "c"), longest_run), ' ');
        } else if (xml.name() == "tab") {
            out += '\t';
        } else if (xml.name() == "line-break") {
            out += '\n';
        } else if (is_aside(xml.name())) {
            xml.skip();
        }
    }
}

/// The runs of digits and of letters in a date as it is shown.
std::vector<std::string_view> parts_shown(std::string_view text) {
    constexpr std::string_view separators = " -/.,'";
    std::vector<std::string_view> parts;
    for (std::size_t start = text.find_first_not_of(separators);
         start != std::string_view::npos && parts.size() < 4;) {
        const std::size_t end = text.find_first_of(separators, start);
        parts.push_back(text.substr(start, end - start));
        start = text.find_first_not_of(separators, end);
    }
    return parts;
}

/// The stored date, cut to the year or month where no more is shown, and without a time that is not.
std::string_view date_as_shown(std::string_view stored, std::string_view shown) {
    constexpr std::size_t year_size = 4;
    constexpr std::size_t month_size = 7;
    constexpr std::size_t day_size = 10;
    // A year that has a sign or five digits is not cut at these places, nor is what is no date.
    const auto fits = [](char c, char pattern) { return pattern == '0' ? is_digit(c) : c == pattern; };
    if (!std::ranges::equal(stored.substr(0, day_size), std::string_view{"0000-00-00"}, fits))
        return without_midnight(stored);
    const std::string_view year = stored.substr(0, year_size);
    const std::vector<std::string_view> parts = parts_shown(shown);
    if (parts.size() == 1 && parts.front() == year) return year;
    if (parts.size() == 2 && !contains(shown, ":")) {
        const bool is_first_day = stored.substr(month_size, 3) == "-01";
        if (parts.front() == year || parts.back() == year ||
            (is_first_day && parts.back() == year.substr(2))) {
            return stored.substr(0, month_size);
        }
    }
    return shown.empty() || contains(shown, ":") ? without_midnight(stored) : stored.substr(0, day_size);
}

/// The text that was stored with a number, unless it is shortened, local or a script's `1998.0`.
std::string number_as_shown(std::string_view stored, std::string shown) {
    const auto number = parse_number<double>(stored);
    if (!number) return shown;
    std::string with_point = shown;
    std::ranges::replace(with_point, ',', '.');
    const bool is_same_number = parse_number<double>(with_point) == number;
    const bool is_shortened = shown.empty() || shown.starts_with("##") || contains(to_lower(shown), "e+");
    const bool is_respelled = is_same_number && (with_point != shown || shown.ends_with(".0"));
    return is_shortened || is_respelled ? show_general(*number) : shown;
}

/// The rows of the table at whose start tag the parser stands.
class OdsRows final : public WorkbookRows {
public:
    OdsRows(const Package& package, std::shared_ptr<PartParser> xml)
        : WorkbookRows{package}, xml_{std::move(xml)}, depth_{xml_->depth()} {}

    bool next(Row& row) override {
        if (repeats_left_ > 0) {
            --repeats_left_;
            repeat_row(row_);
        } else if (!read_filled_row()) {
            return false;
        }
        row = row_;
        return true;
    }

private:
    bool read_filled_row() {
        while (xml_->next_within(depth_)) {
            if (xml_->name() == "shapes") xml_->skip();
            if (xml_->name() != "table-row") continue;
            const std::uint64_t count = count_in(*xml_, "number-rows-repeated");
            start_row(row_, next_number_);
            next_number_ += count;
            read_cells();
            if (row_.cells.empty()) continue;
            repeats_left_ = count - 1;
            return true;
        }
        return false;
    }

    void read_cells() {
        std::uint64_t column = 0;
        for (const std::size_t depth = xml_->depth(); xml_->next_within(depth);) {
            const std::uint64_t end = column + count_in(*xml_, "number-columns-repeated");
            if (xml_->name() == "table-cell") {
                if (count_in(*xml_, "number-rows-spanned") > 1) note_merged_rows(row_.number, column);
                const std::string text = read_cell(column);
                if (!trim(text).empty()) {
                    for (; column < end; ++column) add_cell(row_, column, text);
                }
            } else {
                xml_->skip();  // covered by a merged cell, so the user does not see it
            }
            column = end;
        }
    }

    std::string read_cell(std::uint64_t column) {
        const std::string type{xml_->attribute("value-type")};
        const std::string stored{xml_->attribute(
            type == "float" || type == "percentage" || type == "currency" ? "value" : type + "-value")};
        const bool has_formula = !xml_->attribute("formula").empty();
        std::string shown = read_paragraphs();
        if (has_formula && type.empty() && shown.empty()) note_missing_result(row_.number, column);
        if (stored.empty()) return shown;
        if (type == "date") return std::string{date_as_shown(stored, shown)};
        if (type == "boolean") return stored == "true" ? "TRUE" : "FALSE";
        if (type == "string" || type == "time") return shown.empty() ? stored : shown;
        return number_as_shown(stored, std::move(shown));
    }

    std::string read_paragraphs() {
        std::string text;
        for (const std::size_t depth = xml_->depth(); xml_->next_within(depth);) {
            if (xml_->name() == "p" || xml_->name() == "h") {
                if (!text.empty() && text.size() <= max_cell_size) text += '\n';
                read_paragraph(*xml_, text);
            } else if (is_aside(xml_->name())) {
                xml_->skip();
            }
        }
        return text;
    }

    std::shared_ptr<PartParser> xml_;
    std::size_t depth_;
    Row row_;
    std::uint64_t next_number_ = 1;
    std::uint64_t repeats_left_ = 0;
};

/// Walks from table to table of content.xml.
class Tables {
public:
    explicit Tables(const Package& package)
        : package_{package}, xml_{std::make_shared<PartParser>(package, "content.xml")} {}

    bool next() {
        // Whatever is left of the last table, tables within it included.
        while (depth_ > 0 && xml_->next_within(depth_)) {
        }
        while (xml_->next_within(0)) {
            const std::string element{xml_->name()};
            if (element == "style") style_ = xml_->attribute("name");
            if (element == "table-properties" && xml_->attribute("display") == "false")
                hidden_styles_.insert(style_);
            if (element == "body") check_body();
            if (element == "dde-links") xml_->skip();
            if (element == "table") {
                depth_ = xml_->depth();
                return true;
            }
        }
        return false;
    }

    [[nodiscard]] std::string name() const { return std::string{xml_->attribute("name")}; }
    [[nodiscard]] bool is_hidden() const { return hidden_styles_.contains(xml_->attribute("style-name")); }
    [[nodiscard]] std::unique_ptr<RowSource> rows() const {
        return std::make_unique<OdsRows>(package_, xml_);
    }

private:
    void check_body() {
        if (xml_->next_within(xml_->depth()) && xml_->name() == "spreadsheet") return;
        throw Error{{package_.name()}, "this is an OpenDocument file, but not a spreadsheet"};
    }

    const Package& package_;
    std::shared_ptr<PartParser> xml_;
    std::size_t depth_ = 0;
    std::string style_;
    std::set<std::string, std::less<>> hidden_styles_;
};

class Ods final : public Workbook {
public:
    explicit Ods(const Package& package) : package_{package} {}

    void survey(const Visitor& visit) const override {
        for (Tables tables{package_}; tables.next();)
            visit(tables.name(), tables.is_hidden(), *tables.rows());
    }

    [[nodiscard]] std::unique_ptr<RowSource> open(std::size_t sheet) const override {
        Tables tables{package_};
        for (std::size_t index = 0; index <= sheet; ++index) tables.next();
        return tables.rows();
    }

private:
    const Package& package_;
};

}  // namespace

std::unique_ptr<Workbook> read_ods(const Package& package) {
    return std::make_unique<Ods>(package);
}

}  // namespace lodpress::records
