// Workbooks of Excel 97 to 2003, through FreeXL.
#include <fmt/core.h>
#include <freexl.h>
#include <sys/mman.h>

#include <algorithm>

#include "lodpress/base/internal/descriptor.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "sheets/number_format.hpp"
#include "sheets/workbook.hpp"
#include "sheets/workbook_rows.hpp"
#include "sheets/xls_extras.hpp"

namespace lodpress::records {
namespace {

[[noreturn]] void refuse(const std::string& file) {
    throw Error{
        {file},
        "this Office file is no .xls workbook that can be read: it has a password, is damaged, or is another "
        "kind of document; save it as XLSX or CSV, with no password"};
}

std::string as_utf8(std::string_view bytes) {
    std::string text;
    for (std::size_t at = 0; at < bytes.size();) append_utf8(text, next_code_point(bytes, at));
    return text;
}

/// FreeXL has one active sheet, so only the rows that were opened last may be read.
class XlsRows final : public WorkbookRows {
public:
    XlsRows(const void* book, std::size_t sheet, const XlsExtras& extras, const std::string& file,
            std::uint64_t allowance)
        : WorkbookRows{file, allowance}, book_{book}, extras_{extras} {
        if (freexl_select_active_worksheet(book, static_cast<unsigned short>(sheet)) != FREEXL_OK ||
            freexl_worksheet_dimensions(book, &height_, &width_) != FREEXL_OK)
            refuse(file);
    }

    bool next(Row& row) override {
        while (next_ < height_) {
            start_row(row, next_ + 1);
            for (unsigned short column = 0; column < width_; ++column) add_cell(row, column, text_at(column));
            ++next_;
            if (!row.cells.empty()) return true;
        }
        return false;
    }

private:
    [[nodiscard]] std::string text_at(unsigned short column) const {
        if (const auto found = extras_.cells.find({next_, column}); found != extras_.cells.end())
            return found->second;
        FreeXL_CellValue cell{};
        if (freexl_get_cell_value(book_, next_, column, &cell) != FREEXL_OK) refuse(file());
        switch (cell.type) {
            case FREEXL_CELL_NULL: return {};
            case FREEXL_CELL_INT: return std::to_string(cell.value.int_value);
            case FREEXL_CELL_DOUBLE: return show_general(cell.value.double_value);
            default: break;
        }
        std::string text = as_utf8(cell.value.text_value != nullptr ? cell.value.text_value : "");
        if (cell.type != FREEXL_CELL_DATETIME) return text;
        std::ranges::replace(text, ' ', 'T');
        return std::string{without_midnight(text)};
    }

    const void* book_;
    const XlsExtras& extras_;
    unsigned height_ = 0;
    unsigned short width_ = 0;
    unsigned next_ = 0;
};

class Xls final : public Workbook {
public:
    explicit Xls(Input& input) : file_{input.name()} {
        const std::string bytes = input.read_all();
        constexpr std::uint64_t text_ratio = 2000;
        allowance_ = text_ratio * bytes.size();
        // FreeXL wants a path, and the bytes may have come through gzip.
        const Descriptor copy{memfd_create("xls", MFD_CLOEXEC)};
        if (!copy.is_open() || !write_all(copy.number(), without_charts(bytes)))
            throw Error{{file_}, "there is no memory to read the workbook"};
        const void* handle = nullptr;
        const int status = freexl_open(copy.path().c_str(), &handle);
        book_.reset(handle);
        unsigned password = 0;
        if (status != FREEXL_OK || freexl_get_info(handle, FREEXL_BIFF_PASSWORD, &password) != FREEXL_OK ||
            password == FREEXL_BIFF_OBFUSCATED ||
            freexl_get_info(handle, FREEXL_BIFF_SHEET_COUNT, &count_) != FREEXL_OK)
            refuse(file_);
        extras_ = read_xls_extras(bytes);
        extras_.resize(count_);
    }

    void survey(const Visitor& visit) const override {
        for (unsigned sheet = 0; sheet < count_; ++sheet) {
            const char* name = nullptr;
            freexl_get_worksheet_name(book_.get(), static_cast<unsigned short>(sheet), &name);
            visit(as_utf8(name != nullptr ? name : ""), extras_[sheet].is_hidden, *open(sheet));
        }
    }

    [[nodiscard]] std::unique_ptr<RowSource> open(std::size_t sheet) const override {
        return std::make_unique<XlsRows>(book_.get(), sheet, extras_.at(sheet), file_, allowance_);
    }

private:
    std::string file_;
    std::unique_ptr<const void, int (*)(const void*)> book_{nullptr, freexl_close};
    std::vector<XlsExtras> extras_;
    unsigned count_ = 0;
    std::uint64_t allowance_ = 0;
};

}  // namespace

std::unique_ptr<Workbook> read_xls(Input& bytes) {
    return std::make_unique<Xls>(bytes);
}

}  // namespace lodpress::records
