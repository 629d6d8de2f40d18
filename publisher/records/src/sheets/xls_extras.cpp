#include "sheets/xls_extras.hpp"

#include <bit>

#include "lodpress/base/internal/unicode.hpp"
#include "sheets/number_format.hpp"

namespace lodpress::records {
namespace {

using namespace std::string_view_literals;

std::string_view slice(std::string_view bytes, std::size_t at, std::size_t size = std::string_view::npos) {
    return at < bytes.size() ? bytes.substr(at, size) : std::string_view{};
}

/// Little-endian, with zeros past the end.
template <typename Number>
Number number_at(std::string_view bytes, std::size_t at) {
    std::uint64_t number = 0;
    unsigned shift = 0;
    for (const char c : slice(bytes, at, sizeof(Number))) {
        number |= std::uint64_t{static_cast<unsigned char>(c)} << shift;
        shift += 8;
    }
    return static_cast<Number>(number);
}

/// The container: sectors, and a table that chains them into streams.
class CompoundFile {
public:
    explicit CompoundFile(std::string_view bytes)
        : bytes_{bytes}, size_{number_at<std::uint16_t>(bytes, 30) == 12 ? 4096U : 512U} {
        std::string places{slice(bytes, 76, 436)};
        for (auto next = number_at<std::uint32_t>(bytes, 68);
             !sector(next).empty() && places.size() < bytes.size();) {
            places += sector(next).substr(0, size_ - 4);
            next = number_at<std::uint32_t>(sector(next), size_ - 4);
        }
        for (std::size_t at = 0; at < places.size() && table_.size() < bytes.size(); at += 4)
            table_ += sector(number_at<std::uint32_t>(places, at));
    }

    [[nodiscard]] std::string workbook() const {
        const std::string directory = stream(number_at<std::uint32_t>(bytes_, 48));
        const std::string entry = workbook_entry(directory);
        if (entry.empty()) return {};
        const auto first = number_at<std::uint32_t>(entry, 116);
        if (number_at<std::uint32_t>(entry, 120) >= shortest_stream) return stream(first);
        // A short stream lies in smaller sectors within the root's.
        return chain(stream(number_at<std::uint32_t>(directory, 116)), 64,
                     stream(number_at<std::uint32_t>(bytes_, 60)), first);
    }

    /// Where each sector of a workbook that is not short begins in the file.
    [[nodiscard]] std::vector<std::size_t> workbook_sectors() const {
        const std::string entry = workbook_entry(stream(number_at<std::uint32_t>(bytes_, 48)));
        std::vector<std::size_t> starts;
        if (number_at<std::uint32_t>(entry, 120) < shortest_stream) return starts;
        for (std::size_t next = number_at<std::uint32_t>(entry, 116);
             sector(next).size() == size_ && starts.size() * size_ < bytes_.size();
             next = number_at<std::uint32_t>(table_, next * 4))
            starts.push_back((next + 1) * size_);
        return starts;
    }
    [[nodiscard]] std::size_t sector_size() const { return size_; }

private:
    static constexpr std::uint32_t shortest_stream = 4096;

    static std::string workbook_entry(std::string_view directory) {
        constexpr std::size_t entry_size = 128;
        for (std::size_t at = 0; at < directory.size(); at += entry_size) {
            const std::string_view entry = slice(directory, at, entry_size);
            if (entry.starts_with("W\0o\0r\0k\0b\0o\0o\0k\0\0\0"sv)) return std::string{entry};
        }
        return {};
    }

    static std::string chain(std::string_view sectors, std::size_t size, std::string_view table,
                             std::size_t next) {
        std::string joined;
        for (; next * size < sectors.size() && joined.size() < sectors.size();
             next = number_at<std::uint32_t>(table, next * 4))
            joined += sectors.substr(next * size, size);
        return joined;
    }

    [[nodiscard]] std::string_view sector(std::size_t number) const {
        return slice(bytes_, (number + 1) * size_, size_);
    }
    [[nodiscard]] std::string stream(std::size_t first) const {
        return chain(slice(bytes_, size_), size_, table_, first);
    }

    std::string_view bytes_;
    std::size_t size_;
    std::string table_;
};

enum RecordType : std::uint16_t {
    formula = 0x0006,
    end_of_sheet = 0x000A,
    continuation = 0x003C,
    sheet_entry = 0x0085,
    truth_value = 0x0205,
    formula_text = 0x0207,
    start_of_part = 0x0809,
};

/// Calls `visit` for each record until the end of the part that starts `stream`.
template <typename Visit>
void each_record(std::string_view stream, Visit visit) {
    for (int depth = 0; stream.size() >= 4;) {
        const auto type = number_at<std::uint16_t>(stream, 0);
        const std::string_view data = slice(stream, 4, number_at<std::uint16_t>(stream, 2));
        // A chart within a sheet has a start and an end of its own.
        depth += static_cast<int>(type == start_of_part) - static_cast<int>(type == end_of_sheet);
        if (depth <= 0) return;
        if (depth == 1) visit(type, data);
        stream = slice(stream, 4 + data.size());
    }
}

/// `data` begins with the flag that says whether characters take two bytes.
void append_characters(std::string& text, std::string_view data) {
    const bool is_wide = (number_at<std::uint8_t>(data, 0) & 1U) != 0;
    for (std::size_t at = 1; at < data.size(); at += is_wide ? 2 : 1) {
        char32_t c = is_wide ? number_at<std::uint16_t>(data, at) : number_at<std::uint8_t>(data, at);
        if (const char32_t low = number_at<std::uint16_t>(data, at + 2);
            c >> 10U == 0x36 && low >> 10U == 0x37) {
            c = 0x10000 + ((c & 0x3FFU) << 10U) + (low & 0x3FFU);
            at += 2;
        }
        append_utf8(text, c >> 11U == 0x1B ? 0xFFFD : c);
    }
}

std::string truth_or_error(std::uint8_t value, bool is_error) {
    if (is_error) return "#N/A";
    return value != 0 ? "TRUE" : "FALSE";
}

void read_cells(std::string_view stream, XlsExtras& sheet) {
    std::string* awaited = nullptr;
    bool is_in_text = false;
    each_record(stream, [&](std::uint16_t type, std::string_view data) {
        is_in_text = awaited != nullptr && (type == formula_text || (is_in_text && type == continuation));
        if (is_in_text) append_characters(*awaited, slice(data, type == formula_text ? 2 : 0));
        if (type != formula && type != truth_value) return;
        std::string& text =
            sheet.cells[{number_at<std::uint16_t>(data, 0), number_at<std::uint16_t>(data, 2)}];
        const auto kind = number_at<std::uint8_t>(data, 6);
        awaited = nullptr;
        if (type == truth_value) {
            text = truth_or_error(kind, number_at<std::uint8_t>(data, 7) != 0);
        } else if (number_at<std::uint16_t>(data, 12) != 0xFFFF) {
            text = show_general(std::bit_cast<double>(number_at<std::uint64_t>(data, 6)));
        } else if (kind == 0) {
            awaited = &text;
        } else if (kind <= 2) {
            text = truth_or_error(number_at<std::uint8_t>(data, 8), kind == 2);
        }
    });
}

}  // namespace

std::string without_charts(std::string_view file) {
    const CompoundFile container{file};
    const std::string stream = container.workbook();
    const std::vector<std::size_t> sectors = container.workbook_sectors();
    const std::size_t size = container.sector_size();
    std::string plain{file};
    const auto put = [&](std::size_t at, char byte) {
        if (at / size < sectors.size()) plain[sectors[at / size] + at % size] = byte;
    };
    int depth = 0;
    for (std::size_t at = 0; at + 4 <= stream.size(); at += 4U + number_at<std::uint16_t>(stream, at + 2)) {
        constexpr char chart = 0x20;
        constexpr char worksheet = 0x10;
        constexpr char of_no_type = 0x77;
        const auto type = number_at<std::uint16_t>(stream, at);
        if (type == start_of_part && ++depth == 1 && number_at<std::uint16_t>(stream, at + 6) == chart)
            put(at + 6, worksheet);
        if (depth > 1) put(at + 1, of_no_type);
        if (type == end_of_sheet) --depth;
    }
    return plain;
}

std::vector<XlsExtras> read_xls_extras(std::string_view file) {
    constexpr std::size_t most_sheets = 1000;
    const std::string stream = CompoundFile{file}.workbook();
    std::vector<XlsExtras> sheets;
    each_record(stream, [&](std::uint16_t type, std::string_view data) {
        if (type != sheet_entry || sheets.size() == most_sheets) return;
        sheets.push_back({.is_hidden = (number_at<std::uint8_t>(data, 4) & 3U) != 0});
        read_cells(slice(stream, number_at<std::uint32_t>(data, 0)), sheets.back());
    });
    return sheets;
}

}  // namespace lodpress::records
