#include "sheets/tagged_rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::records {
namespace {

std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

bool is_tag(std::string_view tag) {
    return tag.size() == 2 && is_upper(tag[0]) && (is_upper(tag[1]) || is_digit(tag[1]));
}

/// Under these tags a further line is a further value; under the others, the text was only wrapped.
std::string_view joint_for(std::string_view tag) {
    return contains("AU AF BA BF BE CA GP ED C1 CR", tag) ? "; " : " ";
}

class TaggedRows final : public RowSource {
public:
    explicit TaggedRows(DecodedInput& input) : file_{input.name()} {
        std::string text;
        append_with_plain_breaks(text, input.read_all());
        findings_ = input.findings();
        // The dialect is known by these, whichever fields were exported.
        for (const std::string_view tag : {"PT", "AU", "TI", "SO"}) column_of(tag);
        std::uint32_t number = 0;
        for (std::string_view rest = text; !rest.empty();) read_line(take_line(rest), ++number);
        if (is_open_) {
            throw Error{
                {file_, entries_.back().line},
                "this record has no closing ER line, so the file seems to be cut short; export it again"};
        }
    }

    bool next(Row& row) override {
        if (next_ == entries_.size()) return false;
        const Entry& entry = entries_[next_++];
        row = {.number = entry.line};
        for (const auto& [column, text] : entry.cells) {
            if (!trim(text).empty()) row.cells.push_back({column, trim(text)});
        }
        return true;
    }

    [[nodiscard]] std::vector<Finding> findings() const override { return findings_; }

private:
    struct Entry {
        std::uint32_t line = 1;
        std::map<std::uint32_t, std::string> cells;
    };

    std::uint32_t column_of(std::string_view tag) {
        const auto [place, is_new] = columns_.emplace(tag, static_cast<std::uint32_t>(columns_.size()));
        if (is_new) entries_.front().cells[place->second] = tag;
        return place->second;
    }

    void read_line(std::string_view line, std::uint32_t number) {
        // Exports that were joined end to end each keep their byte-order mark.
        if (line.starts_with("\uFEFF")) line.remove_prefix(3);
        if (trim(line).empty()) return;
        const std::string_view tag = line.substr(0, 2);
        const bool has_tag = is_tag(tag) && (line.size() == 2 || is_space(line[2]));
        if (!is_open_ && (tag == "FN" || tag == "VR" || tag == "EF" || tag == "ER")) return;
        if (!is_open_ && !has_tag)
            throw Error{{file_, number},
                        fmt::format("\"{}\" stands between records, and has no tag", excerpt(line))};
        if (has_tag && tag == "ER") {
            is_open_ = false;
            return;
        }
        if (is_open_ && has_tag && tag == "PT")
            throw Error{{file_, number},
                        "a record begins here, but the one before it has no closing ER line"};
        const std::string_view value = trim(line.substr(has_tag ? 2 : 0));
        if (!is_open_ && value.empty()) return;
        if (!std::exchange(is_open_, true)) entries_.push_back({number, {}});
        if (has_tag) tag_ = tag;
        const std::uint32_t column = column_of(tag_);
        std::string& cell = entries_.back().cells[column];
        cell.append(cell.empty() ? "" : joint_for(tag_)).append(value);
        check_cell(file_, number, column, cell.size());
    }

    std::string file_;
    std::vector<Finding> findings_;
    std::map<std::string, std::uint32_t> columns_;
    std::vector<Entry> entries_ = std::vector<Entry>(1);  ///< the header, then the records
    std::size_t next_ = 0;
    std::string tag_;
    bool is_open_ = false;
};

}  // namespace

bool is_tagged_text(std::string_view start) {
    const std::size_t second = start.find_first_not_of("\r\n", start.find_first_of("\r\n"));
    return start.starts_with("FN ") && second != std::string_view::npos &&
           start.substr(second).starts_with("VR ");
}

std::unique_ptr<RowSource> read_tagged_rows(std::unique_ptr<DecodedInput> text) {
    return std::make_unique<TaggedRows>(*text);
}

}  // namespace lodpress::records
