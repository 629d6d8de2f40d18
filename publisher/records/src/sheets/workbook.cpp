#include "sheets/workbook.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "sheets/header.hpp"
#include "sheets/sheet_reader.hpp"

namespace lodpress::records {
namespace {

constexpr std::size_t max_sheets = 1000;

struct Sheet {
    std::string name;
    bool is_hidden = false;
    bool is_empty = true;
    bool has_records = false;
    std::size_t known_headers = 0;
};

std::vector<Sheet> list_sheets(const Workbook& workbook, const std::string& file,
                               const ReadOptions& options) {
    std::vector<Sheet> sheets;
    workbook.survey([&](const std::string& name, bool is_hidden, RowSource& rows) {
        if (sheets.size() == max_sheets) {
            throw Error{{file}, fmt::format("the workbook has more sheets than the limit of {}", max_sheets)};
        }
        Sheet& sheet = sheets.emplace_back(Sheet{name, is_hidden});
        if (!options.sheet.empty()) return;
        Preview preview;
        preview.fill(rows);
        const HeaderRow header = find_header(preview.rows(), options);
        sheet.is_empty = preview.rows().empty();
        sheet.has_records = preview.rows().size() > header.index + 1;
        sheet.known_headers = header.known;
    });
    if (sheets.empty()) throw Error{{file}, "the workbook has no sheets"};
    return sheets;
}

std::string quoted_name(const Sheet& sheet) {
    return fmt::format("\"{}\"", excerpt(sheet.name));
}

std::size_t named_sheet(std::span<const Sheet> sheets, const std::string& file, std::string_view wanted) {
    auto found = std::ranges::find_if(sheets, [&](const Sheet& sheet) { return sheet.name == wanted; });
    if (found == sheets.end()) {
        found = std::ranges::find_if(sheets, [&](const Sheet& sheet) {
            return equal_ignoring_case(to_nfc(trim(sheet.name)), to_nfc(wanted));
        });
    }
    if (found != sheets.end()) return static_cast<std::size_t>(found - sheets.begin());
    const std::size_t number = parse_number<std::size_t>(wanted).value_or(0);
    if (number >= 1 && number <= sheets.size()) return number - 1;

    std::vector<std::string> names;
    for (const Sheet& sheet : sheets) names.push_back(quoted_name(sheet));
    throw Error{{file},
                fmt::format("there is no sheet \"{}\"; --sheet takes a number from 1, or one of {}",
                            excerpt(wanted), join(names, ", "))};
}

/// The first sheet that is about as like a catalog as any, which passes over notes and pick lists.
std::size_t likeliest_sheet(std::span<const Sheet> sheets) {
    const auto standing = [](const Sheet& sheet) {
        return std::tuple{!sheet.is_empty, !sheet.is_hidden, sheet.known_headers > 0, sheet.has_records};
    };
    const Sheet& best = *std::ranges::max_element(
        sheets, {}, [&](const Sheet& sheet) { return std::pair{standing(sheet), sheet.known_headers}; });
    const auto first = std::ranges::find_if(sheets, [&](const Sheet& sheet) {
        return standing(sheet) == standing(best) &&
               (2 * sheet.known_headers > best.known_headers || best.known_headers == 0);
    });
    return static_cast<std::size_t>(first - sheets.begin());
}

std::vector<Finding> report_unread(std::span<const Sheet> sheets, const Sheet& chosen,
                                   const std::string& file) {
    std::vector<std::string> names;
    bool may_hold_records = false;
    for (const Sheet& sheet : sheets) {
        if (&sheet == &chosen || sheet.is_empty) continue;
        names.push_back(quoted_name(sheet));
        may_hold_records = may_hold_records || (sheet.has_records && sheet.known_headers > 0);
    }
    if (names.empty()) return {};
    return {{.severity = may_hold_records ? Severity::warning : Severity::info,
             .file = file,
             .value = chosen.name,
             .rule = "sheet-left-out",
             .message = fmt::format("the sheet {} was read, and not {}; --sheet chooses another",
                                    quoted_name(chosen), join(names, ", "))}};
}

/// The chosen sheet, with all that it needs to be read.
class ChosenSheet final : public RowSource {
public:
    ChosenSheet(const std::filesystem::path& path, Input& bytes, const ReadOptions& options) {
        const std::string& file = bytes.name();
        if (bytes.peek(compound_file_signature.size()) == compound_file_signature) {
            workbook_ = read_xls(bytes);
        } else if (package_.emplace(path, bytes).has("content.xml")) {
            format_ = "ods";
            workbook_ = read_ods(*package_);
        } else if (package_->has("_rels/.rels")) {
            format_ = "xlsx";
            workbook_ = read_xlsx(*package_);
        } else {
            throw Error{{file}, "this is a zip archive but not an XLSX or ODS workbook; unpack it first"};
        }
        const std::vector<Sheet> sheets = list_sheets(*workbook_, file, options);
        const std::size_t chosen =
            options.sheet.empty() ? likeliest_sheet(sheets) : named_sheet(sheets, file, options.sheet);
        findings_ = report_unread(sheets, sheets[chosen], file);
        rows_ = workbook_->open(chosen);
    }

    [[nodiscard]] std::string_view format() const { return format_; }

    bool next(Row& row) override { return rows_->next(row); }

    [[nodiscard]] std::vector<Finding> findings() const override {
        std::vector<Finding> all = rows_->findings();
        all.insert(all.begin(), findings_.begin(), findings_.end());
        return all;
    }

private:
    std::string_view format_ = "xls";
    std::optional<Package> package_;
    std::unique_ptr<Workbook> workbook_;
    std::unique_ptr<RowSource> rows_;
    std::vector<Finding> findings_;
};

}  // namespace

std::unique_ptr<Reader> open_workbook(const std::filesystem::path& path, std::unique_ptr<Input> bytes,
                                      const ReadOptions& options) {
    auto sheet = std::make_unique<ChosenSheet>(path, *bytes, options);
    const std::string_view format = sheet->format();
    return read_sheet(std::move(sheet), format, bytes->name(), options);
}

}  // namespace lodpress::records
