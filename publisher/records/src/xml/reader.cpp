#include "xml/reader.hpp"

#include <fmt/core.h>

#include <deque>
#include <utility>

#include "damage.hpp"
#include "xml/refusal.hpp"

namespace lodpress::records::xml {
namespace {

class FileUnits final : public UnitSource {
public:
    FileUnits(std::unique_ptr<Input> input, std::string_view encoding)
        : name_{input->name()}, scanner_{std::move(input), encoding} {}

    std::optional<Unit> next() override {
        std::optional<Unit> unit = scanner_.next();
        if (!unit || !std::exchange(has_started_, true)) refuse_by_root(name_, scanner_.response());
        if (unit && unit->root.spelling == "office:meta")
            refuse_format(name_, *foreign_by_names(Clue::root, {"document-content"}));
        return unit;
    }
    [[nodiscard]] std::string_view file() const override { return name_; }
    [[nodiscard]] std::vector<Finding> findings() const override { return scanner_.findings(); }
    [[nodiscard]] bool is_partial() const override { return scanner_.is_cut_short(); }
    [[nodiscard]] bool has_damage() const override { return scanner_.has_damage(); }
    [[nodiscard]] bool is_rdf() const override { return scanner_.response().root == "RDF"; }
    void refuse_unless_empty(const Names& names) const override {
        xml::refuse_unless_empty(name_, scanner_, names);
    }

private:
    std::string name_;
    Scanner scanner_;
    bool has_started_ = false;
};

class XmlReader final : public Reader {
public:
    XmlReader(std::unique_ptr<UnitSource> source, const ReadOptions& options)
        : source_{std::move(source)}, keeps_original_{options.keeps_original} {
        constexpr std::size_t most_unreadable = 1000;
        while (format_ == nullptr && ready_.size() < most_unreadable && read_unit()) continue;
        if (format_ == nullptr && foreign_) refuse_format(std::string{source_->file()}, *foreign_);
        is_empty_ = ready_.empty() && notices_.empty();
        if (is_empty_) source_->refuse_unless_empty(names_);
        if (format_ != nullptr && format_->read == read_dublin_core && source_->is_rdf()) refuse_vocabulary();
        is_opening_ = false;
        if (format_ == nullptr) format_ = format_named("oai_dc");
    }

    [[nodiscard]] std::string_view format() const override { return format_->name; }
    [[nodiscard]] std::string_view profile() const override { return format_->profile; }
    [[nodiscard]] bool is_partial() const override { return source_->is_partial(); }
    [[nodiscard]] bool may_have_lost_records() const override { return has_damage_ || source_->has_damage(); }

    [[nodiscard]] std::vector<Finding> findings() const override {
        std::vector<Finding> findings = source_->findings();
        if (is_empty_)
            findings.push_back(no_records_finding(std::string{source_->file()},
                                                  "Dublin Core, MODS, MARCXML, DataCite or EDM record"));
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

    void refuse_vocabulary() {
        while (!census_.has_enough() && read_unit()) continue;
        if (!census_.shows_catalog())
            refuse_format(std::string{source_->file()}, *foreign_by_names(Clue::element, {"RDF"}));
    }

    bool read_unit() {
        std::optional<Unit> unit = source_->next();
        if (!unit) return false;
        if (is_opening_) {
            add_names(unit->root, names_);
            census_.count(unit->root);
        }
        for (auto& [record, format, foreign] : open_unit(*unit, keeps_original_)) {
            if (!foreign_) foreign_ = std::move(foreign);
            // Of a record that cannot be read and has no id, nobody can say which one it was.
            has_damage_ = has_damage_ || is_damaged(record) || (format == nullptr && record.id.empty());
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
    bool has_damage_ = false;

    // What the first units show of a file that may be no catalog.
    bool is_opening_ = true;
    std::optional<Foreign> foreign_;
    Names names_;
    RdfCensus census_;
};

}  // namespace

std::unique_ptr<Reader> open_units(std::unique_ptr<UnitSource> source, const ReadOptions& options) {
    return std::make_unique<XmlReader>(std::move(source), options);
}

std::unique_ptr<Reader> open_xml(std::unique_ptr<Input> input, const ReadOptions& options) {
    return open_units(std::make_unique<FileUnits>(std::move(input), options.encoding), options);
}

}  // namespace lodpress::records::xml
