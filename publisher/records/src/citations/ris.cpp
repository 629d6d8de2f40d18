#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "citations/citations.hpp"
#include "citations/fields.hpp"
#include "damage.hpp"
#include "encoding.hpp"
#include "lodpress/base/internal/text.hpp"
#include "sheets/rows.hpp"

namespace lodpress::records::citations {
namespace {

/// `2004/06/15/`, `2004///Spring`
std::string iso_date(std::string_view text) {
    if (text.size() < 5 || text[4] != '/' || !is_digits(text.substr(0, 4))) return std::string{text};
    std::string date{text.substr(0, 4)};
    text.remove_prefix(5);
    for (int part = 0; part < 2; ++part) {
        const std::string_view number = text.substr(0, text.find('/'));
        if (number.empty() || number.size() > 2 || !is_digits(number) || parse_number<int>(number) == 0)
            break;
        date += fmt::format("-{:0>2}", number);
        text.remove_prefix(std::min(number.size() + 1, text.size()));
    }
    return date;
}

class RisReader final : public Reader {
public:
    explicit RisReader(std::unique_ptr<DecodedInput> input) : input_{std::move(input)} {}

    [[nodiscard]] std::string_view format() const override { return "ris"; }
    [[nodiscard]] std::string_view profile() const override { return "dc"; }
    [[nodiscard]] bool may_have_lost_records() const override { return has_damage_; }
    [[nodiscard]] bool is_partial() const override { return is_cut_; }
    [[nodiscard]] std::vector<Finding> findings() const override { return input_->findings(); }

    bool next(Record& record) override {
        record.clear();
        if (!read_tags()) return false;
        record.file = input_->name();
        record.line = tags_.front().line;
        record.packing = Packing::element;
        for (const Tag& tag : tags_) add(record, tag);
        settle(record);
        const auto has_nuls = [](const Tag& tag) { return contains(tag.text, nul_block); };
        if (is_cut_) {
            report_damage(record, "the file ends before its line \"ER  -\"");
        } else if (tags_.front().name != "TY" && text_of("TY").empty()) {
            report_damage(record, "it has no line \"TY  -\"");
        } else if (std::ranges::any_of(tags_, has_nuls)) {
            report_damage(record, nul_block_cause);
        }
        has_damage_ = has_damage_ || is_damaged(record);
        return true;
    }

private:
    struct Tag {
        std::string name, text;
        std::uint32_t line = 0;
    };

    bool next_line() {
        if (std::exchange(is_line_unused_, false)) return true;
        line_.clear();
        ++number_;
        while (true) {
            const std::size_t end = std::min(chunk_.find_first_of("\r\n", position_), chunk_.size());
            if (end > position_) follows_return_ = false;
            line_.append(chunk_, position_, end - position_);
            if (line_.size() > max_cell_size) refuse_length();
            position_ = end + 1;
            if (end < chunk_.size()) {
                if (!std::exchange(follows_return_, chunk_[end] == '\r') || chunk_[end] == '\r') return true;
                continue;
            }
            chunk_.resize(64 << 10);
            chunk_.resize(input_->read(chunk_));
            position_ = 0;
            if (chunk_.empty()) return !line_.empty();
        }
    }

    [[noreturn]] void refuse_length() const {
        throw Error{{input_->name(), number_},
                    fmt::format("the record is longer than the limit of {} MB", max_cell_size >> 20U)};
    }

    bool read_tags() {
        tags_.clear();
        std::size_t size = 0;
        while (next_line()) {
            make_spaces_plain(line_);
            if (line_.size() > 4 && line_.compare(2, 5, "  –") == 0) line_.replace(4, 3, "-");
            std::string_view line = trim(line_);
            if (line.starts_with("\uFEFF")) line.remove_prefix(3);  // of files that were joined
            if (!tags_.empty() && (size += line.size() + sizeof(Tag)) > max_cell_size) refuse_length();
            if (!is_ris_line(line)) {
                if (!tags_.empty() && !line.empty()) continue_tag(line);
            } else if (line.starts_with("ER")) {
                if (!tags_.empty()) return true;
            } else if (line.starts_with("TY") && !text_of("TY").empty()) {
                return is_line_unused_ = true;
            } else {
                tags_.push_back({std::string{line.substr(0, 2)},
                                 std::string{trim(line.substr(line.find('-') + 1))}, number_});
            }
        }
        is_cut_ = is_cut_ || !tags_.empty();
        return !tags_.empty();
    }

    // EndNote gives each further keyword or address a line without a tag.
    void continue_tag(std::string_view line) {
        Tag& last = tags_.back();
        if (last.name == "KW" || last.name == "UR" || last.name == "AD" || last.name == "SN") {
            tags_.push_back({last.name, std::string{line}, number_});
        } else {
            last.text.append(" ").append(line);
        }
    }

    [[nodiscard]] std::string_view text_of(std::string_view name) const {
        const auto found = std::ranges::find(tags_, name, &Tag::name);
        return found == tags_.end() ? std::string_view{} : found->text;
    }

    void add(Record& record, const Tag& tag) const {
        std::string text = tag.text;
        if (tag.name == "TY") text = genre_of(tag.text);
        if (field_of("ris", tag.name) == "Date Issued") text = iso_date(text);
        if (tag.name == "EP" && !text_of("SP").empty()) return;
        if (tag.name == "SP" && !text_of("EP").empty() && text_of("EP") != text)
            text.append("-").append(text_of("EP"));
        if (tag.name == "ID") {
            record.id = record.keep(text);
            record.id_field = "ID";
        }
        add_value(record, "ris", tag.name, text, tag.line);
    }

    std::unique_ptr<DecodedInput> input_;
    std::string chunk_, line_;
    std::size_t position_ = 0;
    std::uint32_t number_ = 0;
    std::vector<Tag> tags_;
    bool follows_return_ = false;
    bool is_line_unused_ = false;
    bool is_cut_ = false;
    bool has_damage_ = false;
};

}  // namespace

std::unique_ptr<Reader> open_ris(std::unique_ptr<Input> bytes, const ReadOptions& options) {
    return std::make_unique<RisReader>(decode_input(std::move(bytes), options.encoding));
}

}  // namespace lodpress::records::citations
