#include "xml/reader.hpp"

#include <fmt/core.h>

#include <deque>

#include "damage.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::records::xml {
namespace {

class FileUnits final : public UnitSource {
public:
    FileUnits(std::unique_ptr<Input> input, std::string_view encoding)
        : name_{input->name()}, scanner_{std::move(input), encoding} {}

    std::optional<Unit> next() override {
        std::optional<Unit> unit = scanner_.next();
        const Response& response = scanner_.response();
        if (equal_ignoring_case(response.root, "html"))
            throw Error{Location{name_}, "this is a web page, not a file of records"};
        if (response.root == "Workbook" || (unit && unit->root.spelling == "office:meta")) {
            throw Error{Location{name_},
                        "this is an office document saved as XML; save it as XLSX, ODS or CSV"};
        }
        if (!response.error_code.empty() && response.error_code != "noRecordsMatch") {
            throw Error{Location{name_},
                        fmt::format("this is an OAI-PMH error, not records: {} ({})",
                                    excerpt(response.error_code), excerpt(response.error_message, 200))};
        }
        return unit;
    }
    [[nodiscard]] std::string_view file() const override { return name_; }
    [[nodiscard]] std::vector<Finding> findings() const override { return scanner_.findings(); }
    [[nodiscard]] bool is_partial() const override { return scanner_.is_cut_short(); }

private:
    std::string name_;
    Scanner scanner_;
};

class XmlReader final : public Reader {
public:
    XmlReader(std::unique_ptr<UnitSource> source, const ReadOptions& options)
        : source_{std::move(source)}, keeps_original_{options.keeps_original} {
        constexpr std::size_t most_unreadable = 1000;
        while (format_ == nullptr && ready_.size() < most_unreadable && read_unit()) continue;
        is_empty_ = ready_.empty() && notices_.empty();
        if (format_ == nullptr) format_ = format_named("oai_dc");
    }

    [[nodiscard]] std::string_view format() const override { return format_->name; }
    [[nodiscard]] std::string_view profile() const override { return format_->profile; }
    [[nodiscard]] bool is_partial() const override { return source_->is_partial(); }

    [[nodiscard]] std::vector<Finding> findings() const override {
        std::vector<Finding> findings = source_->findings();
        if (is_empty_)
            findings.push_back(
                no_records_finding(std::string{source_->file()}, "Dublin Core, MODS, MARCXML or EDM record"));
        return findings;
    }

    bool next(Record& record) override {
        record.clear();
        if (!notices_.empty()) {
            const Notice& notice = notices_.front();
            record.is_deletion = true;
            record.id = record.keep(notice.id);
            record.id_field = notice.id_field;
            record.file = notice.file;
            record.line = notice.line;
            notices_.pop_front();
            return true;
        }
        while (ready_.empty()) {
            if (!read_unit()) return false;
        }
        record = std::move(ready_.front());
        ready_.pop_front();
        return true;
    }

private:
    /// A deletion notice before the first record. There may be millions, so it is kept small.
    struct Notice {
        std::string id;
        std::string_view id_field;
        std::string_view file;
        std::uint64_t line;
    };

    bool read_unit() {
        std::optional<Unit> unit = source_->next();
        if (!unit) return false;
        for (auto& [record, format] : open_unit(*unit, keeps_original_)) {
            record.file = source_->file();
            if (format_ == nullptr) format_ = format;
            if (format_ == nullptr && record.is_deletion && ready_.empty()) {
                notices_.push_back({std::string{record.id}, record.id_field, record.file, record.line});
                continue;
            }
            if (format != nullptr && format->profile != format_->profile) {
                report(record, Severity::violation, "mixed-formats",
                       fmt::format("The record is {} in a file of {}; put it in a file of its own",
                                   format->name, format_->name));
            }
            ready_.push_back(std::move(record));
        }
        return true;
    }

    std::unique_ptr<UnitSource> source_;
    bool keeps_original_;
    const Format* format_ = nullptr;
    std::deque<Notice> notices_;
    std::deque<Record> ready_;
    bool is_empty_ = false;
};

}  // namespace

std::unique_ptr<Reader> open_units(std::unique_ptr<UnitSource> source, const ReadOptions& options) {
    return std::make_unique<XmlReader>(std::move(source), options);
}

std::unique_ptr<Reader> open_xml(std::unique_ptr<Input> input, const ReadOptions& options) {
    return open_units(std::make_unique<FileUnits>(std::move(input), options.encoding), options);
}

}  // namespace lodpress::records::xml
