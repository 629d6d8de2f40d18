#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>

#include "lodpress/records/reader.hpp"
#include "sheets/package.hpp"
#include "sheets/rows.hpp"

namespace lodpress::records {

/// The sheets of an XLSX, ODS or XLS file. It needs its package, if any, and its rows need it.
class Workbook {
public:
    Workbook() = default;
    Workbook(const Workbook&) = delete;
    Workbook& operator=(const Workbook&) = delete;
    virtual ~Workbook() = default;

    using Visitor = std::function<void(const std::string& name, bool is_hidden, RowSource& rows)>;
    /// Shows each sheet in turn; the visitor may read as few of its rows as it likes.
    virtual void survey(const Visitor& visit) const = 0;
    /// By its place in the survey, from 0.
    [[nodiscard]] virtual std::unique_ptr<RowSource> open(std::size_t sheet) const = 0;
};

std::unique_ptr<Workbook> read_xlsx(const Package& package);
std::unique_ptr<Workbook> read_ods(const Package& package);
std::unique_ptr<Workbook> read_xls(Input& bytes);

/// How the files of Office 97 begin, and any Office file that has a password.
inline constexpr std::string_view compound_file_signature = "\xD0\xCF\x11\xE0";

/// Reads the sheet that the options name, or else the one that looks like a catalog.
std::unique_ptr<Reader> open_workbook(const std::filesystem::path& path, std::unique_ptr<Input> bytes,
                                      const ReadOptions& options);

}  // namespace lodpress::records
