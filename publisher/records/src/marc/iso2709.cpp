#include "marc/iso2709.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "damage.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::records::marc {
namespace {

constexpr char record_terminator = '\x1D';
constexpr char field_terminator = '\x1E';
constexpr std::size_t entry_size = 12;
constexpr std::size_t longest_stated_length = 99'999;
constexpr std::size_t record_limit = std::size_t{4} << 20U;
constexpr auto npos = std::string_view::npos;

/// What transfers and editors leave between records.
constexpr std::string_view filler{" \t\r\n\x1A\x1D\xEF\xBB\xBF\0", 10};

std::optional<std::size_t> number_at(std::string_view bytes, std::size_t position, std::size_t digits) {
    if (position + digits > bytes.size()) return std::nullopt;
    std::size_t number = 0;
    for (const char c : bytes.substr(position, digits)) {
        if (!is_digit(c)) return std::nullopt;
        number = 10 * number + static_cast<std::size_t>(c - '0');
    }
    return number;
}

/// Where a whole record starts within bytes that begin with one that was cut short.
std::size_t embedded_record(std::string_view bytes) {
    const std::size_t first = bytes.size() > longest_stated_length ? bytes.size() - longest_stated_length : 1;
    for (std::size_t start = first; start + leader_size < bytes.size(); ++start) {
        const std::string_view rest = bytes.substr(start);
        if (number_at(rest, 0, 5) != rest.size() || is_digit(rest[6])) continue;
        const std::size_t base = number_at(rest, 12, 5).value_or(0);
        if (base > leader_size && base < rest.size() && rest[base - 1] == field_terminator) return start;
    }
    return npos;
}

/// Returns false if an entry does not point at exactly one field.
bool follow_directory(std::string_view directory, std::string_view data, std::vector<RawField>& fields) {
    std::size_t total = 0;
    for (; !directory.empty(); directory.remove_prefix(entry_size)) {
        const std::size_t length = number_at(directory, 3, 4).value_or(0);
        const std::size_t start = number_at(directory, 7, 5).value_or(data.size());
        total += length;
        if (length == 0 || start + length > data.size() || total > data.size()) return false;
        if (start > 0 && data[start - 1] != field_terminator) return false;
        const std::string_view bytes = data.substr(start, length);
        if (bytes.find(field_terminator) != length - 1) return false;
        fields.push_back({directory.substr(0, 3), bytes.substr(0, length - 1)});
    }
    return data.find(field_terminator, total) == npos;
}

/// Pairs tags with fields in order. That is sound only where they are equally many.
bool pair_in_order(std::string_view directory, std::string_view data, std::vector<RawField>& fields) {
    if (static_cast<std::size_t>(std::ranges::count(data, field_terminator)) != directory.size() / entry_size)
        return false;
    fields.clear();
    for (; !directory.empty(); directory.remove_prefix(entry_size)) {
        const std::size_t end = data.find(field_terminator);
        fields.push_back({directory.substr(0, 3), data.substr(0, end)});
        data.remove_prefix(end + 1);
    }
    return true;
}

/// By how many bytes a field may have changed with its encoding.
std::size_t leeway_of(std::string_view bytes) {
    constexpr std::size_t longest_character = std::string_view{"&#x1F600;"}.size();
    const auto is_encoded = [](char c) {
        return static_cast<unsigned char>(c) >= 0x80 || contains("\x1B&?", {&c, 1});
    };
    // In MARC-8, one escape sequence leads a whole run of letters that are two or three bytes in UTF-8.
    return contains(bytes, "\x1B")
               ? 2 * bytes.size()
               : longest_character * static_cast<std::size_t>(std::ranges::count_if(bytes, is_encoded));
}

/// Whether the directory is sound in itself, and is wrong only about fields whose size depends on the
/// encoding.
bool was_encoded_again(std::string_view directory, const std::vector<RawField>& fields) {
    std::size_t start = 0;
    for (const RawField& field : fields) {
        const std::size_t length = number_at(directory, 3, 4).value_or(0);
        const std::size_t size = field.bytes.size() + 1;
        if (number_at(directory, 7, 5) != start ||
            std::max(length, size) - std::min(length, size) > leeway_of(field.bytes))
            return false;
        if (is_digits(field.tag) && field.tag.starts_with("00") == contains(field.bytes, "\x1F") &&
            field.tag != "009")
            return false;
        start += length;
        directory.remove_prefix(entry_size);
    }
    return true;
}

}  // namespace

bool is_iso2709(std::string_view start) {
    start.remove_prefix(std::min(start.find_first_not_of(filler), start.size()));
    const std::size_t directory_end = start.find(field_terminator);
    if (directory_end != npos && directory_end >= leader_size + entry_size &&
        is_digits(start.substr(directory_end - 9, 9)) && start.substr(0, directory_end).find('\n') == npos) {
        return true;
    }
    const std::size_t end = start.find("\x1E\x1D");
    if (end != npos && number_at(start, end + 2, 5)) return true;
    return number_at(start, 0, 5) && number_at(start, 12, 5) && start.size() > leader_size &&
           start.substr(10, 2) == "22" && start.substr(20, 2) == "45";
}

bool Framer::read_more() {
    constexpr std::size_t chunk = std::size_t{1} << 16U;
    buffer_.erase(0, position_);
    searched_ -= position_;
    position_ = 0;
    const std::size_t kept = buffer_.size();
    if (kept > record_limit) {
        throw Error{Location{input_->name()},
                    "no MARC record terminator within 4 MB, which is the limit for a record"};
    }
    buffer_.resize(kept + chunk);
    buffer_.resize(kept + input_->read(std::span{buffer_}.subspan(kept)));
    return buffer_.size() > kept;
}

std::string_view Framer::next() {
    std::size_t end = npos;
    nuls_ = 0;
    do {
        for (; position_ < buffer_.size() && contains(filler, {&buffer_[position_], 1}); ++position_)
            nuls_ += buffer_[position_] == '\0' ? 1U : 0U;
        end = buffer_.find(record_terminator, std::max(position_, searched_));
        searched_ = std::min(end, buffer_.size());
    } while (end == npos && read_more());

    std::string_view record =
        std::string_view{buffer_}.substr(position_, end == npos ? npos : end + 1 - position_);
    if (number_at(record, 0, 5) != record.size()) {
        // A record that has lost only its terminator is followed at once by the next leader.
        const std::size_t stated = number_at(record, 0, 5).value_or(0);
        const bool is_unterminated =
            stated > leader_size && stated < record.size() && record[stated - 2] == field_terminator &&
            is_iso2709(record.substr(stated - 1, 4096)) && number_at(record, stated - 1, 5);
        record = record.substr(0, is_unterminated ? stated - 1 : embedded_record(record));
    }
    is_cut_short_ = is_cut_short_ || (end == npos && !record.empty());
    position_ += record.size();
    return record;
}

Soundness split_fields(std::string_view record, std::vector<RawField>& fields) {
    fields.clear();
    const std::size_t directory_end = record.find(field_terminator);
    if (directory_end == npos || directory_end < leader_size) return {"it has no leader and directory"};

    // Counted from its end, so that a leader with a byte too few or too many does not shift the tags.
    const std::size_t entries = (directory_end - leader_size + entry_size / 2) / entry_size;
    const std::size_t directory_start = directory_end - entries * entry_size;
    const std::string_view directory = record.substr(directory_start, entries * entry_size);
    const std::string_view data = record.substr(directory_end + 1);
    const bool is_directory_right = follow_directory(directory, data, fields);
    const bool is_paired = !is_directory_right && pair_in_order(directory, data, fields);

    if (contains(record.substr(directory_end), nul_block)) return {std::string{nul_block_cause}};
    if (!record.ends_with(record_terminator)) return {"it is cut short"};
    if (directory_start != leader_size)
        return {fmt::format("its leader has {} bytes, not 24", directory_start)};
    // Past 99,999 bytes the format cannot state lengths, and the order of the fields is all there is.
    if (record.size() > longest_stated_length && fields.size() == entries) return {};
    if (!is_directory_right) {
        return is_paired && was_encoded_again(directory, fields)
                   ? Soundness{.is_paired = true}
                   : Soundness{"its directory does not match its fields"};
    }
    if (number_at(record, 0, 5) != record.size()) {
        return {fmt::format("it has {} bytes, which is not the length in its leader", record.size())};
    }
    return {};
}

}  // namespace lodpress::records::marc
