#pragma once

#include <filesystem>
#include <functional>
#include <iterator>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/records/record.hpp"

namespace lodpress::records {

/// Whatever is left empty is detected from the content.
struct ReadOptions {
    std::string format;
    std::string encoding;
    std::string sheet;  ///< of a workbook, by name or number
    std::string name;   ///< replaces the path in messages
    /// Tells a header from a title row above it.
    std::function<bool(std::string_view)> is_known_header;
    /// Sets Record::original for MARC and MODS, at some cost in time.
    bool keeps_original = false;
};

/// Yields the records of one file. A file that cannot be read on throws an Error with the place.
class Reader {
public:
    Reader() = default;
    Reader(const Reader&) = delete;
    Reader& operator=(const Reader&) = delete;
    virtual ~Reader() = default;

    /// `csv`, `tsv`, `xlsx`, `ods`, `oai_dc`, `marc`, and so on.
    [[nodiscard]] virtual std::string_view format() const = 0;
    /// The built-in profile that the format calls for; empty for a sheet, whose headers decide.
    [[nodiscard]] virtual std::string_view profile() const { return {}; }
    /// A sheet's headers, by Value::column.
    [[nodiscard]] virtual std::span<const std::string> headers() const { return {}; }

    /// Clears `record` and puts the next one in it; false at the end.
    virtual bool next(Record& record) = 0;
    /// Completes a record that next() gave. Safe on any thread, while next() runs too.
    virtual void decode(Record& /*record*/) const {}
    /// Findings about the file as a whole; complete once next() has returned false.
    [[nodiscard]] virtual std::vector<Finding> findings() const { return {}; }
    /// Whether this is a harvest that is marked as not finished.
    [[nodiscard]] virtual bool is_partial() const { return false; }
    /// Whether damage may have swallowed a record, so that its absence proves nothing. A finding says
    /// where. Valid once next() has returned false and every decode() has returned.
    [[nodiscard]] virtual bool may_have_lost_records() const { return false; }
};

/// Opens a file (`-` is standard input; gzip is unpacked) or a harvest folder.
std::unique_ptr<Reader> open_reader(const std::filesystem::path& path, const ReadOptions& options = {});

/// The records of a file, for a range-based `for`. Each is valid until the next.
class Records {
public:
    explicit Records(std::unique_ptr<Reader> reader) : reader_{std::move(reader)} {}

    struct Iterator {
        Records* records;
        const Record& operator*() const { return records->record_; }
        Iterator& operator++() {
            records->advance();
            return *this;
        }
        bool operator==(std::default_sentinel_t /*end*/) const { return records->is_done_; }
    };

    Iterator begin() { return ++Iterator{this}; }
    static std::default_sentinel_t end() { return {}; }

private:
    void advance();

    std::unique_ptr<Reader> reader_;
    Record record_;
    bool is_done_ = false;
};

/// The records of a file, without its deletion notices.
Records open(const std::filesystem::path& path, const ReadOptions& options = {});

}  // namespace lodpress::records
