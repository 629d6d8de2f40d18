#include "marc/lines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <charconv>
#include <utility>

#include "codes.hpp"
#include "damage.hpp"
#include "encoding.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "marc/bibliographic.hpp"
#include "marc/charset.hpp"

namespace lodpress::records::marc {
namespace {

constexpr auto npos = std::string_view::npos;
constexpr std::size_t number_size = 9;

std::string_view first_line(std::string_view text) {
    return text.substr(0, text.find_first_of("\r\n"));
}

bool is_tag(std::string_view text) {
    return text.size() == 3 && std::ranges::all_of(text, [](char c) { return is_digit(c) || is_letter(c); });
}

/// `=245  10$aTitle`.
bool is_mnemonic_line(std::string_view line) {
    return line.size() >= 4 && line[0] == '=' && is_tag(line.substr(1, 3)) &&
           (line.size() == 4 || line[4] == ' ');
}

bool is_mnemonic_leader(std::string_view line) {
    return is_mnemonic_line(line) &&
           (equal_ignoring_case(line.substr(1, 3), "LDR") || line.substr(1, 3) == "000");
}

/// `000000001 24510 L $$aTitle`: a system number, a tag, indicators and a letter for the script.
bool is_aleph_line(std::string_view line) {
    return line.size() >= 17 && !contains(line.substr(0, number_size), " ") &&
           is_digit(line[number_size - 2]) && line[number_size] == ' ' && is_tag(line.substr(10, 3)) &&
           line[15] == ' ' && is_upper(line[16]) && (line.size() == 17 || line[17] == ' ');
}

/// The MARC-8 for `dollar`, `acute`, `eacute` or `E2`; empty for any other name.
std::string mnemonic(std::string_view name) {
    const auto byte = [](std::string_view hex) {
        unsigned value = 0;
        const auto read = std::from_chars(hex.data(), hex.data() + hex.size(), value, 16);
        const bool is_byte = hex.size() == 2 && read.ptr == hex.data() + hex.size();
        return is_byte && (value >= 0x80 || value == 0x1B || contains("24 5C 7B 7D", hex))
                   ? std::string(1, static_cast<char>(value))
                   : "";
    };
    if (name.size() == 2 || !mnemonic_byte(name).empty())
        return byte(name.size() == 2 ? name : mnemonic_byte(name));
    const std::string accent = name.empty() ? "" : byte(mnemonic_byte(name.substr(1)));
    return accent >= "\xE0" && is_letter(name.front()) ? accent + name.front() : "";
}

/// Mnemonics stand for MARC-8, where an accent comes before its letter, and may be mixed with UTF-8.
std::string without_mnemonics(std::string_view text) {
    constexpr std::size_t longest_name = 12;
    std::string bytes;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t size = text[at] == '{' ? text.substr(at, longest_name).find('}') : npos;
        if (const std::string meant = size == npos ? "" : mnemonic(text.substr(at + 1, size - 1));
            !meant.empty()) {
            bytes += meant;
            at += size + 1;
            continue;
        }
        const char32_t c = next_code_point(text, at);
        bytes += c < 0x80 ? std::string(1, static_cast<char>(c))
                          : fmt::format("&#x{:04X};", static_cast<std::uint32_t>(c));
    }
    std::string out;
    append_marc8(out, bytes);
    return out;
}

/// Adds a field that is written with a mark for each space that counts, and `delimiter` before each subfield.
void add_written(Entry& entry, Record& record, std::string_view tag, std::string text,
                 std::string_view delimiter, std::uint32_t line) {
    const bool is_leader = equal_ignoring_case(tag, "LDR") || tag == "000";
    const bool is_control = is_leader || tag.starts_with("00");
    const std::size_t coded = is_control ? text.size() : std::min<std::size_t>(text.size(), 2);
    std::replace(text.begin(), text.begin() + static_cast<std::ptrdiff_t>(coded),
                 delimiter == "$" ? '\\' : '^', ' ');
    std::string field;
    std::size_t done = 0;
    for (std::size_t at = 0; !is_control && (at = text.find(delimiter, done)) != npos;
         done = at + delimiter.size()) {
        // Of three dollar signs, the first is text.
        while (delimiter == "$$" && text.compare(at, 3, "$$$") == 0) ++at;
        field.append(text, done, at - done) += subfield_delimiter;
    }
    field.append(text, done);
    if (delimiter == "$" && contains(field, "{")) field = without_mnemonics(field);
    const std::string_view kept = record.keep(contains(field, "&") ? resolve_references(field) : field);
    if (!is_leader) return entry.add_field(tag, kept, line);
    if (!entry.leader.empty())
        report_damage(record, "it has two leaders, as if two records had run together");
    entry.leader = kept;
}

struct Line {
    std::string text;
    std::uint32_t number = 0;
};

std::vector<Line> lines_of(const Record& record) {
    std::vector<Line> lines;
    auto number = static_cast<std::uint32_t>(record.line);
    for (std::string_view rest = record.undecoded; !rest.empty(); ++number) {
        const std::string_view line = rest.substr(0, rest.find('\n'));
        if (!trim(line).empty()) lines.push_back({std::string{line}, number});
        rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    }
    return lines;
}

/// The two spaces after a tag, even where something stands before it.
bool has_tag_near_start(std::string_view line) {
    constexpr std::size_t near = 24;
    return contains(line.substr(0, near), "  ");
}

void read_mnemonic(Record& record, Entry& entry) {
    std::vector<Line> fields;
    for (Line& line : lines_of(record)) {
        // A long field may be wrapped. A field that has lost its start must not join the one before, as it
        // may be private.
        const std::string_view start = std::string_view{line.text}.substr(0, 9);
        const bool is_wrapped = !fields.empty() && !start.starts_with('=') &&
                                !has_tag_near_start(line.text) && !contains(start, "$") &&
                                !contains(start, "\\");
        if (is_mnemonic_line(line.text)) {
            fields.push_back(std::move(line));
        } else if (is_wrapped) {
            fields.back().text.append(fields.back().text.ends_with(' ') ? "" : " ").append(line.text);
        } else {
            report_damage(record, fmt::format("line {} is no field", line.number));
        }
    }
    for (const auto& [text, number] : fields) {
        const std::size_t start = std::min<std::size_t>(text.size(), text.compare(4, 2, "  ") == 0 ? 6 : 5);
        add_written(entry, record, record.keep(text.substr(1, 3)), text.substr(start), "$", number);
    }
    if (!is_letter(entry.leader_at(6))) report_damage(record, "it has no sound leader");
}

void read_aleph(Record& record, Entry& entry) {
    for (const auto& [text, number] : lines_of(record)) {
        if (!is_aleph_line(text)) {
            report_damage(record, fmt::format("line {} is no field", number));
            continue;
        }
        const std::string data = text.substr(std::min<std::size_t>(text.size(), 18));
        add_written(entry, record, record.keep(text.substr(10, 3)),
                    data.starts_with("$$") ? text.substr(13, 2) + data : data, "$$", number);
    }
}

class LinesReader final : public Reader {
public:
    LinesReader(std::unique_ptr<Input> input, const ReadOptions& options)
        : input_{decode_input(std::move(input), options.encoding)}, keeps_original_{options.keeps_original} {
        while (read_line() && trim(line_).empty()) continue;
        is_aleph_ = is_aleph_line(line_);
    }

    [[nodiscard]] std::string_view format() const override { return is_aleph_ ? "aleph" : "mrk"; }
    [[nodiscard]] std::string_view profile() const override { return "marc"; }
    [[nodiscard]] bool may_have_lost_records() const override { return has_damage_; }
    [[nodiscard]] std::vector<Finding> findings() const override { return input_->findings(); }

    bool next(Record& record) override {
        record.clear();
        if (line_.empty()) return false;
        record.file = input_->name();
        record.line = line_number_;
        std::string text = line_;
        while (read_line() && !starts_record(text)) {
            text.append("\n").append(line_);
            if (text.size() > record_limit) refuse_size();
        }
        record.undecoded = record.keep(text);
        return true;
    }

    void decode(Record& record) const override {
        if (record.undecoded.empty()) return;
        Entry entry;
        (is_aleph_ ? read_aleph : read_mnemonic)(record, entry);
        if (contains(record.undecoded, nul_block)) report_damage(record, nul_block_cause);
        const auto is_twice = [&entry](std::string_view tag) {
            return std::ranges::count(entry.fields, tag, &Field::tag) > 1;
        };
        if (!is_aleph_ && is_twice("245") && (is_twice("001") || is_twice("008")))
            report_damage(record,
                          "it has two titles and two control fields, as if two records had run together");
        describe(entry, record, keeps_original_);
        if (is_aleph_) complete_aleph(entry, record);
        if (is_damaged(record)) {
            has_damage_ = true;
            record.is_deletion = false;
        }
        record.undecoded = {};
    }

private:
    static constexpr std::size_t record_limit = std::size_t{4} << 20U;

    /// Aleph needs no 001 beside its system number, and marks a deleted record with a field.
    static void complete_aleph(const Entry& entry, Record& record) {
        if (record.id.empty() && entry.find("001") == nullptr &&
            is_aleph_line(first_line(record.undecoded))) {
            record.id = record.undecoded.substr(0, number_size);
            record.id_field = "Aleph system number";
        }
        const Field* deleted = entry.find("DEL");
        if (deleted != nullptr && entry.subfield(*deleted, 'a') == "Y" && !record.id.empty())
            record.is_deletion = true;
    }

    [[nodiscard]] bool starts_record(std::string_view earlier) const {
        return is_aleph_ ? is_aleph_line(line_) && !earlier.starts_with(line_.substr(0, number_size))
                         : is_mnemonic_leader(line_);
    }

    [[noreturn]] void refuse_size() const {
        throw Error{Location{input_->name(), line_number_},
                    "a MARC record is longer than 4 MB, which is the limit"};
    }

    /// False at the end of the file, where `line_` is empty.
    bool read_line() {
        constexpr std::size_t chunk = std::size_t{1} << 16U;
        std::size_t end = npos;
        // One byte more shows whether a line feed follows a carriage return.
        while ((end = buffer_.find_first_of("\r\n", position_)) == npos || end + 1 == buffer_.size()) {
            buffer_.erase(0, std::exchange(position_, 0));
            const std::size_t kept = buffer_.size();
            if (kept > record_limit) refuse_size();
            buffer_.resize(kept + chunk);
            buffer_.resize(kept + input_->read(std::span{buffer_}.subspan(kept)));
            if (buffer_.size() > kept) continue;
            end = std::min(buffer_.find_first_of("\r\n"), kept);
            break;
        }
        line_.assign(buffer_, position_, end - position_);
        if (position_ == buffer_.size()) return false;
        position_ = std::min(end + (buffer_.compare(end, 2, "\r\n") == 0 ? 2 : 1), buffer_.size());
        // Files that were joined end to end keep their byte-order marks.
        if (line_.starts_with("\xEF\xBB\xBF")) line_.erase(0, 3);
        if (line_ == "\x1A") line_.clear();
        ++line_number_;
        return true;
    }

    std::unique_ptr<DecodedInput> input_;
    bool keeps_original_;
    bool is_aleph_ = false;
    std::string buffer_;
    std::size_t position_ = 0;
    std::string line_;  ///< the one that is read next
    std::uint64_t line_number_ = 0;
    mutable std::atomic<bool> has_damage_ = false;
};

}  // namespace

bool is_in_lines(std::string_view start) {
    const std::string_view line = first_line(start);
    return is_mnemonic_leader(line) || is_aleph_line(line) ||
           (is_mnemonic_line(line) && line.starts_with("=00"));
}

std::unique_ptr<Reader> open_lines(std::unique_ptr<Input> input, const ReadOptions& options) {
    return std::make_unique<LinesReader>(std::move(input), options);
}

}  // namespace lodpress::records::marc
