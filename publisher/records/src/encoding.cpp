#include "encoding.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>

#include "code_page.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress::records {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t chunk_size = 64 << 10;
constexpr std::size_t sample_size = 256 << 10;

struct Mark {
    std::string_view bytes;
    std::string_view encoding;
};

constexpr std::array byte_order_marks{
    Mark{"\xEF\xBB\xBF", "UTF-8"}, Mark{"\xFF\xFE\0\0"sv, "UTF-32LE"}, Mark{"\0\0\xFE\xFF"sv, "UTF-32BE"},
    Mark{"\xFF\xFE", "UTF-16LE"},  Mark{"\xFE\xFF", "UTF-16BE"},
};

bool is_high(char byte) {
    return (static_cast<unsigned char>(byte) & 0x80U) != 0;
}

bool is_continuation(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

/// UTF-16 or UTF-32 with no mark, which show in where the zero bytes fall.
std::string_view wide_encoding(std::string_view start) {
    std::array<std::size_t, 4> zeros{};
    for (std::size_t index = 0; index < start.size(); ++index)
        zeros.at(index % 4) += start[index] == 0 ? 1U : 0U;
    std::string pattern;
    for (const std::size_t count : zeros) pattern += count * 40 > start.size() ? '0' : 'x';
    if (pattern == "x0x0") return "UTF-16LE";
    if (pattern == "0x0x") return "UTF-16BE";
    if (pattern == "x000") return "UTF-32LE";
    if (pattern == "000x") return "UTF-32BE";
    return {};
}

/// Whether most of the characters beyond ASCII are well-formed UTF-8.
bool is_mostly_utf8(std::string_view sample) {
    std::ptrdiff_t balance = 0;
    while (!sample.empty()) {
        const std::size_t valid = valid_utf8_length(sample);
        balance += std::ranges::count_if(sample.substr(0, valid),
                                         [](char byte) { return is_high(byte) && !is_continuation(byte); });
        if (valid < sample.size()) --balance;
        sample.remove_prefix(std::min(valid + 1, sample.size()));
    }
    return balance > 0;
}

/// The length of a UTF-8 character at the start of Windows-1252 text, or 0. Only `Ã©`, `â€™` and their
/// like count: `É”` and `ß“` are well-formed UTF-8 too, by chance.
std::size_t stray_utf8_length(std::string_view bytes) {
    if (!contains("\xC2\xC3\xE2", bytes.substr(0, 1))) return 0;
    const std::size_t length = bytes.front() == '\xE2' ? 3 : 2;
    return bytes.size() >= length && is_utf8(bytes.substr(0, length)) ? length : 0;
}

std::uint64_t count_lines(std::string_view text) {
    std::uint64_t count = 0;
    for (auto at = text.find('\n'); at != std::string_view::npos; at = text.find('\n', at + 1)) ++count;
    return count;
}

/// The words around a position, to show how they were read.
std::string words_at(std::string_view text, std::size_t position) {
    constexpr std::size_t reach = 24;
    constexpr std::string_view breaks = "\t\r\n,;\"<>";
    std::size_t start = position;
    while (start > 0 && !contains(breaks, text.substr(start - 1, 1)) &&
           (position - start < reach || is_continuation(text[start]))) {
        --start;
    }
    return excerpt(text.substr(start, text.find_first_of(breaks, position) - start), 2 * reach);
}

class Decoder final : public DecodedInput {
public:
    Decoder(std::unique_ptr<Input> bytes, std::string_view encoding)
        : DecodedInput{bytes->name()}, bytes_{std::move(bytes)} {
        if (!encoding.empty()) use(encoding);
        const std::string_view start = bytes_->peek(4 << 10);
        const auto* mark =
            std::ranges::find_if(byte_order_marks, [&](const Mark& m) { return start.starts_with(m.bytes); });
        if (mark != byte_order_marks.end()) {
            use(mark->encoding);
            text_.resize(mark->bytes.size());
            used_ = bytes_->read(text_);
        } else if (const auto wide = wide_encoding(start);
                   !wide.empty() && (encoding.empty() || match_key(encoding) == "utf16")) {
            use(wide);
        }
    }

    [[nodiscard]] std::vector<Finding> findings() const override { return findings_; }

private:
    enum class Mode : std::uint8_t {
        ascii,         ///< nothing has shown the encoding yet
        strict_utf8,   ///< as the user or a mark said
        mostly_utf8,   ///< any stray byte is Windows-1252
        western,       ///< Windows-1252, with any stray UTF-8
        by_converter,  ///< any other
    };

    void use(std::string_view encoding) {
        encoding_ = encoding;
        converter_.emplace(encoding);
        mode_ = converter_->is_utf8() ? Mode::strict_utf8 : Mode::by_converter;
    }

    std::size_t read_some(std::span<char> buffer) override {
        while (used_ == text_.size()) {
            if (!decode_chunk()) return 0;
        }
        const std::size_t size = text_.copy(buffer.data(), buffer.size(), used_);
        used_ += size;
        return size;
    }

    bool decode_chunk() {
        if (is_done_) return false;
        text_.clear();
        used_ = 0;
        read_chunk();
        if (mode_ == Mode::ascii && !is_ascii(raw_)) settle_encoding();
        switch (mode_) {
            case Mode::ascii: text_.swap(raw_); break;
            case Mode::strict_utf8:
            case Mode::mostly_utf8: decode_utf8(); break;
            case Mode::western: decode_western(); break;
            case Mode::by_converter:
                if (!converter_->convert(raw_, is_done_, text_)) refuse();
                break;
        }
        report_guess();
        line_ += count_lines(text_);
        return true;
    }

    /// Reads on to the end of a UTF-8 character, so that none is cut in two.
    void read_chunk() {
        raw_.resize(chunk_size);
        raw_.resize(bytes_->read(raw_));
        const std::string_view ahead = bytes_->peek(3);
        const auto rest =
            static_cast<std::size_t>(std::ranges::find_if_not(ahead, is_continuation) - ahead.begin());
        is_done_ = rest == ahead.size() && rest < 3;
        raw_.resize(raw_.size() + rest);
        bytes_->read(std::span{raw_}.last(rest));
    }

    /// ASCII is the same in every candidate, so the choice can wait for the first other byte.
    void settle_encoding() {
        const std::string sample = raw_ + std::string{bytes_->peek(sample_size)};
        const bool is_utf8 = is_mostly_utf8(sample);
        use(is_utf8 ? std::string{western_code_page} : guess_code_page(sample));
        if (encoding_ == western_code_page) mode_ = is_utf8 ? Mode::mostly_utf8 : Mode::western;
        if (!is_utf8)
            guessed_at_ = static_cast<std::size_t>(std::ranges::find_if(raw_, is_high) - raw_.begin());
    }

    void decode_utf8() {
        for (std::string_view rest = raw_; !rest.empty(); rest.remove_prefix(1)) {
            const std::size_t valid = valid_utf8_length(rest);
            text_.append(rest.substr(0, valid));
            if (valid == rest.size()) return;
            if (mode_ == Mode::strict_utf8) refuse();
            rest.remove_prefix(valid);
            note_mixture();
            converter_->convert(rest.substr(0, 1), false, text_);
        }
    }

    void decode_western() {
        for (std::string_view rest = raw_; !rest.empty();) {
            const auto plain = static_cast<std::size_t>(std::ranges::find_if(rest, is_high) - rest.begin());
            text_.append(rest.substr(0, plain));
            rest.remove_prefix(plain);
            if (rest.empty()) return;
            const std::size_t stray = stray_utf8_length(rest);
            if (stray > 0) {
                note_mixture();
                text_.append(rest.substr(0, stray));
            } else {
                converter_->convert(rest.substr(0, 1), false, text_);
            }
            rest.remove_prefix(std::max<std::size_t>(stray, 1));
        }
    }

    void note_mixture() {
        if (is_mixed_) return;
        is_mixed_ = true;
        guessed_at_ = text_.size();
    }

    void report_guess() {
        if (!guessed_at_) return;
        const std::size_t position = std::min(*guessed_at_, text_.size());
        guessed_at_.reset();
        const std::string words = words_at(text_, position);
        const std::string place = fmt::format(
            "\"{}\" on line {}", words, line_ + count_lines(std::string_view{text_}.substr(0, position)));
        findings_.push_back(
            {.file = name(),
             .value = words,
             .rule = "encoding",
             .message = is_mixed_
                            ? fmt::format("the file mixes UTF-8 with another encoding, which was read as {}, "
                                          "first in {}; check its accents, and save it as UTF-8 or name "
                                          "one encoding with --encoding",
                                          encoding_, place)
                            : fmt::format("the file is not UTF-8 and was read as {}, which gives {}; if "
                                          "that is wrong, name its encoding with --encoding",
                                          encoding_, place)});
    }

    [[noreturn]] void refuse() const {
        throw Error{
            {name(), line_ + count_lines(text_)},
            fmt::format("the bytes after \"{}\" are not {}; mend them, or name the file's encoding with "
                        "--encoding",
                        words_at(text_, text_.size()), encoding_)};
    }

    std::unique_ptr<Input> bytes_;
    Mode mode_ = Mode::ascii;
    std::string encoding_;
    std::optional<Converter> converter_;
    std::string raw_;
    std::string text_;
    std::size_t used_ = 0;    ///< of `text_`
    std::uint64_t line_ = 1;  ///< on which `text_` starts
    bool is_done_ = false;
    bool is_mixed_ = false;
    std::optional<std::size_t> guessed_at_;  ///< in `text_`, until it is reported
    std::vector<Finding> findings_;
};

}  // namespace

std::unique_ptr<DecodedInput> decode_input(std::unique_ptr<Input> bytes, std::string_view encoding) {
    return std::make_unique<Decoder>(std::move(bytes), encoding);
}

}  // namespace lodpress::records
