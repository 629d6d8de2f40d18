#include "xml/dspace_item.hpp"

#include <algorithm>

#include "lodpress/base/error.hpp"
#include "lodpress/records/internal/dspace_item.hpp"

namespace lodpress::records {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view main_name = "dublin_core.xml";

bool is_named_as_schema(const fs::path& file) {
    return file.filename().string().starts_with("metadata_") && file.extension() == ".xml";
}

std::vector<fs::path> schema_files_beside(const fs::path& file) {
    std::vector<fs::path> files;
    std::error_code ignored;
    for (const auto& entry :
         fs::directory_iterator{file.has_parent_path() ? file.parent_path() : ".", ignored}) {
        if (is_named_as_schema(entry.path())) files.push_back(entry.path());
    }
    std::ranges::sort(files);
    return files;
}

}  // namespace

bool is_read_with_dspace_item(const fs::path& file) {
    std::error_code ignored;
    return is_named_as_schema(file) && fs::exists(file.parent_path() / main_name, ignored);
}

namespace xml {
namespace {

class ItemReader final : public Reader {
public:
    ItemReader(std::unique_ptr<Reader> main, std::vector<std::unique_ptr<Reader>> others)
        : main_{std::move(main)}, others_{std::move(others)} {}

    [[nodiscard]] std::string_view format() const override { return main_->format(); }
    [[nodiscard]] std::string_view profile() const override { return main_->profile(); }
    [[nodiscard]] bool is_partial() const override { return main_->is_partial(); }
    [[nodiscard]] bool may_have_lost_records() const override { return main_->may_have_lost_records(); }
    [[nodiscard]] std::vector<Finding> findings() const override { return main_->findings(); }

    bool next(Record& record) override {
        if (!main_->next(record)) return false;
        for (const auto& other : others_) {
            for (Record part; other->next(part);) add(part, record);
        }
        return true;
    }

private:
    static void add(const Record& part, Record& record) {
        record.findings.reserve(record.findings.size() + part.findings.size());
        for (const Finding& finding : part.findings) record.findings.emplace_back(finding).file = part.file;
        for (Value value : part.values) {
            for (std::string_view* text : {&value.field, &value.path, &value.text, &value.language,
                                           &value.scheme, &value.authority, &value.geometry})
                *text = record.keep(*text);
            value.line = static_cast<std::uint32_t>(record.line);
            record.values.push_back(value);
        }
    }

    std::unique_ptr<Reader> main_;
    std::vector<std::unique_ptr<Reader>> others_;
};

/// Stands for a file that was named by itself as well, as by a shell's `*.xml`.
class SchemaFile final : public Reader {
public:
    [[nodiscard]] std::string_view format() const override { return "dspace_dublin_core"; }
    [[nodiscard]] std::string_view profile() const override { return "dc"; }
    [[nodiscard]] std::vector<Finding> findings() const override {
        return {{.severity = Severity::info,
                 .rule = "no-records",
                 .message =
                     "This file is read with the dublin_core.xml beside it, and gives no record of its own"}};
    }
    bool next(Record& record) override {
        record.clear();
        return false;
    }
};

}  // namespace

bool is_dspace_item(const fs::path& file) {
    return file.filename() == main_name || is_read_with_dspace_item(file);
}

std::unique_ptr<Reader> open_dspace_item(const fs::path& file, std::unique_ptr<Input> input,
                                         const ReadOptions& options) {
    if (file.filename() != main_name) return std::make_unique<SchemaFile>();
    std::vector<std::unique_ptr<Reader>> others;
    for (const fs::path& path : schema_files_beside(file)) {
        auto reader = open_xml(open_input(path), options);
        if (reader->format() != "dspace_dublin_core" && reader->findings().empty())
            throw Error{Location{path.string()},
                        "this file stands beside a dublin_core.xml, and is not in its format; move it"};
        others.push_back(std::move(reader));
    }
    return std::make_unique<ItemReader>(open_xml(std::move(input), options), std::move(others));
}

}  // namespace xml
}  // namespace lodpress::records
