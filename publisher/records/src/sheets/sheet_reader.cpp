#include "sheets/sheet_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "damage.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/records/internal/columns.hpp"
#include "sheets/header.hpp"
#include "sheets/row_check.hpp"
#include "sheets/totals.hpp"

namespace lodpress::records {
namespace {

std::string unnamed_column(std::uint32_t column) {
    return "column " + column_letters(column);
}

std::string text_of(const Row& row) {
    std::vector<std::string> cells;
    cells.reserve(row.cells.size());
    for (const Cell& cell : row.cells) cells.push_back(excerpt(cell.text));
    return excerpt(join(cells, ", "));
}

/// The line that closes a table pasted from Markdown.
bool is_code_fence(const Row& row) {
    return row.cells.size() == 1 && row.cells.front().text == "```";
}

/// `9.78E+12`
bool is_rounded_number(std::string_view text) {
    const std::size_t exponent = text.find_first_of("Ee");
    if (exponent == std::string_view::npos || !text.substr(exponent + 1).starts_with('+')) return false;
    const bool has_fraction =
        exponent > 2 && contains(".,", text.substr(1, 1)) && is_digits(text.substr(2, exponent - 2));
    return (exponent == 1 || has_fraction) && text.size() > exponent + 2 &&
           is_digits(text.substr(exponent + 2));
}

/// `1998.0`, or `7.0` as an id; elsewhere that may be a version or a measure.
bool is_padded_integer(std::string_view text, std::string_view header) {
    if (!text.ends_with(".0") || !is_digits(text.substr(0, text.size() - 2))) return false;
    return text.size() >= 6 || to_lower(header).ends_with("id");
}

/// What a spreadsheet or a script has evidently done to a value, or nothing.
std::string_view damage_in(std::string_view text, std::string_view header) {
    constexpr std::size_t longest = 24;
    if (text.size() > longest) return {};
    if (is_digit(text.front())) {
        if (is_rounded_number(text)) {
            return "is a long number that a spreadsheet has rounded; format the column as text and enter it "
                   "again";
        }
        if (is_padded_integer(text, header)) {
            return "looks like a year or an id that was saved as a decimal number; remove the \".0\"";
        }
    } else if (text.front() == '#') {
        constexpr std::array<std::string_view, 8> errors{"#NAME?", "#REF!",  "#VALUE!", "#DIV/0!",
                                                         "#NUM!",  "#NULL!", "#N/A",    "#SPILL!"};
        if (text.starts_with("####") || std::ranges::find(errors, text) != errors.end()) {
            return "is a spreadsheet's error mark; enter the value again";
        }
    }
    return {};
}

class SheetReader final : public Reader {
public:
    SheetReader(std::unique_ptr<RowSource> rows, std::string_view format, std::string file,
                const ReadOptions& options)
        : rows_{std::move(rows)}, format_{format}, file_{std::move(file)} {
        preview_.fill(*rows_);
        const std::vector<Row>& first = preview_.rows();
        if (first.empty()) throw Error{{file_}, "the sheet is empty: it has no header and no records"};
        const std::size_t header = find_header(first, options).index;
        for (const Row& title : std::span{first}.first(header)) {
            leave_out(title, Severity::info, "is above the header, and was taken for a title");
        }
        take_header(first[header]);
        next_previewed_ = header + 1;
        if (next_previewed_ < first.size() && is_guidance(first[next_previewed_], *header_)) {
            leave_out(first[next_previewed_++], Severity::warning,
                      "was taken for a template's instructions; if it is a record, move it further down");
        }
        check_ = {*header_, std::span{first}.subspan(next_previewed_)};
        for (const Row& row : std::span{first}.first(next_previewed_)) {
            if (!row.has_nul_block) continue;
            has_damaged_head_ = true;
            findings_.push_back(damaged_file_finding(file_, row.number,
                                                     "A block of NUL bytes has replaced a part of the file"));
        }
    }

    [[nodiscard]] std::string_view format() const override { return format_; }
    [[nodiscard]] std::span<const std::string> headers() const override { return headers_; }
    [[nodiscard]] bool may_have_lost_records() const override {
        return has_damaged_head_ || check_.has_found_fault();
    }

    bool next(Record& record) override {
        record.clear();
        while (next_row()) {
            if (is_code_fence(row_)) continue;
            if (totals_.is_totals(row_, headers_)) {
                leave_out(row_, Severity::warning, "was taken for a row of totals, and is no record");
                continue;
            }
            if (!repeats_header(row_)) {
                fill(record);
                return true;
            }
            if (!std::exchange(has_repeated_header_, true)) {
                leave_out(row_, Severity::info, "repeats the header; no such row is a record");
            }
        }
        return false;
    }

    [[nodiscard]] std::vector<Finding> findings() const override {
        std::vector<Finding> all = rows_->findings();
        all.insert(all.end(), findings_.begin(), findings_.end());
        return all;
    }

private:
    void take_header(const Row& row) {
        header_ = &row;
        for (const Cell& cell : row.cells) {
            while (headers_.size() < cell.column) {
                headers_.push_back(unnamed_column(static_cast<std::uint32_t>(headers_.size())));
            }
            headers_.emplace_back(cell.text);
        }
        names_ = column_names(headers_);
    }

    void leave_out(const Row& row, Severity severity, std::string_view reason) {
        const std::string text = text_of(row);
        findings_.push_back({.severity = severity,
                             .file = file_,
                             .line = row.number,
                             .value = text,
                             .rule = "row-left-out",
                             .message = fmt::format("the row \"{}\" {}", text, reason)});
    }

    bool next_row() {
        if (next_previewed_ == preview_.rows().size()) return rows_->next(row_);
        row_ = preview_.rows()[next_previewed_++];
        return true;
    }

    /// As in exports that were joined end to end. Under a single header, such a row may be a record.
    [[nodiscard]] bool repeats_header(const Row& row) const {
        return row.cells.size() > 1 &&
               std::ranges::equal(row.cells, header_->cells, {}, &Cell::text, &Cell::text);
    }

    void fill(Record& record) {
        record.file = file_;
        record.line = row_.number;
        record.packing = Packing::cell;
        check_.check(row_, record);
        for (const Cell& cell : row_.cells) {
            Value& value = record.values.emplace_back();
            value.field = value.path = cell.column < headers_.size()
                                           ? std::string_view{headers_[cell.column]}
                                           : record.keep(unnamed_column(cell.column));
            if (cell.column < names_.size()) value.field = names_[cell.column];
            value.text = record.keep(cell.text);
            value.line = row_.number;
            value.column = cell.column;
            if (const std::string_view damage = damage_in(cell.text, value.path); !damage.empty()) {
                warn(record, value, "spreadsheet-damage", damage);
            }
        }
        if (header_->width > 0 && !row_.cells.empty() && row_.cells.back().column >= header_->width) {
            warn(record, record.values.back(), "extra-cell",
                 "is beyond the last header; a separator that is not in quotes may have moved the row's "
                 "cells");
        }
    }

    static void warn(Record& record, const Value& value, std::string rule, std::string_view problem) {
        record.findings.push_back(
            {.line = value.line,
             .field = std::string{value.field},
             .value = std::string{value.text},
             .rule = std::move(rule),
             .message = fmt::format("\"{}\" in {} {}", excerpt(value.text), excerpt(value.field), problem)});
    }

    std::unique_ptr<RowSource> rows_;
    std::string_view format_;
    std::string file_;
    Preview preview_;
    std::size_t next_previewed_ = 0;
    const Row* header_ = nullptr;
    std::vector<std::string> headers_;
    std::vector<std::string> names_;
    bool has_repeated_header_ = false;
    bool has_damaged_head_ = false;
    RowCheck check_;
    Totals totals_;
    Row row_;
    std::vector<Finding> findings_;
};

}  // namespace

std::unique_ptr<Reader> read_sheet(std::unique_ptr<RowSource> rows, std::string_view format, std::string file,
                                   const ReadOptions& options) {
    return std::make_unique<SheetReader>(std::move(rows), format, std::move(file), options);
}

}  // namespace lodpress::records
