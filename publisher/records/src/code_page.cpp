#include "code_page.hpp"

#include <fmt/core.h>
#include <unicode/uchar.h>
#include <unicode/ucnv.h>
#include <unicode/ucsdet.h>
#include <unicode/uscript.h>

#include <algorithm>
#include <array>
#include <limits>
#include <vector>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress::records {
namespace {

bool failed(UErrorCode status) {
    return status > U_ZERO_ERROR;
}

/// ICU's name for what people call an encoding. Files said to be Latin-1 hold Windows' quotes too.
std::string icu_name(std::string_view encoding) {
    const std::string key = match_key(encoding);
    if (key == "ansi" || key == "latin1" || key == "iso88591") return std::string{western_code_page};
    if (key == "utf8sig" || key == "utf8bom") return "UTF-8";
    if (key == "utf16") return "UTF-16LE";  // one with a byte-order mark does not get here
    if (key == "cp949") return "windows-949";
    return std::string{encoding};
}

/// The words that are not plain ASCII, as the rest says nothing of the encoding.
std::string foreign_words(std::string_view sample) {
    constexpr std::size_t enough = 16 << 10;
    std::string words;
    // No multi-byte encoding uses these within a character.
    constexpr std::string_view breaks = " \t\r\n,;\"";
    for (std::size_t start = 0; start < sample.size() && words.size() < enough;) {
        const std::size_t end = std::min(sample.find_first_of(breaks, start), sample.size());
        const std::string_view word = sample.substr(start, std::min(end - start, enough));
        if (!is_ascii(word)) words.append(word).push_back(' ');
        start = end + 1;
    }
    return words;
}

struct Character {
    explicit Character(char32_t code_point = ' ') : code{static_cast<UChar32>(code_point)} {}

    [[nodiscard]] bool is_ascii() const { return code < 0x80; }
    [[nodiscard]] bool is_letter() const {
        return (U_GET_GC_MASK(code) & (U_GC_LC_MASK | U_GC_LO_MASK)) != 0;
    }
    [[nodiscard]] bool is_among(std::u32string_view others) const {
        return others.find(static_cast<char32_t>(code)) != std::u32string_view::npos;
    }
    [[nodiscard]] bool is_latin() const {
        UErrorCode status = U_ZERO_ERROR;
        return uscript_getScript(code, &status) == USCRIPT_LATIN;
    }
    [[nodiscard]] bool is_accented() const { return !is_ascii() && is_letter() && is_latin(); }

    UChar32 code;
};

/// How unlikely `middle` is between its neighbours in real text.
int oddness(Character before, Character middle, Character after) {
    constexpr UChar32 first_ideograph = 0x2E80;
    if (middle.is_ascii() || middle.is_among(U"µ")) return 0;
    if (u_charType(middle.code) == U_CONTROL_CHAR || u_charType(middle.code) == U_PRIVATE_USE_CHAR) return 5;
    if (middle.is_among(U"ƒ†‡ˆ‰¤¨¸¯¬¦˜˘˙˛ˇ˝ıŸ∂∏∑∫√≈∆◊")) return 1;
    if (!middle.is_letter()) {
        const bool may_join_words = middle.code >= first_ideograph ||
                                    middle.is_among(U"’‘´–—…·\u00A0\u00AD") ||
                                    (U_GET_GC_MASK(middle.code) & U_GC_M_MASK) != 0;
        if (before.is_letter() && after.is_letter() && !may_join_words) return 2;
        return before.is_letter() && middle.is_among(U"‚„¡¿£¥§¶±") ? 1 : 0;
    }
    int odd = 0;
    for (const Character neighbour : {before, after}) {
        if (neighbour.is_letter() && neighbour.is_latin() != middle.is_latin()) odd += 2;
    }
    if (u_islower(before.code) != 0 && u_isupper(middle.code) != 0) odd += 2;
    if (u_isupper(before.code) != 0 && u_isupper(middle.code) != 0 && u_islower(after.code) != 0) odd += 1;
    if (before.is_accented() && middle.is_accented() && after.is_accented()) odd += 1;
    return odd;
}

int oddness(std::string_view words, std::string_view encoding) {
    std::string text;
    if (!Converter{encoding}.convert(words, false, text)) return std::numeric_limits<int>::max();
    int odd = 0;
    Character before;
    Character middle;
    for (std::size_t position = 0; position < text.size();) {
        const Character after{next_code_point(text, position)};
        odd += oddness(before, middle, after);
        before = middle;
        middle = after;
    }
    return odd;
}

/// ICU's statistics tell the scripts apart, but are no use on a few accents among English words.
std::vector<std::string> non_latin_guesses(std::string_view words) {
    constexpr int least_confidence = 15;
    UErrorCode status = U_ZERO_ERROR;
    const std::unique_ptr<UCharsetDetector, void (*)(UCharsetDetector*)> detector{ucsdet_open(&status),
                                                                                  ucsdet_close};
    ucsdet_setText(detector.get(), words.data(), static_cast<std::int32_t>(words.size()), &status);
    std::int32_t count = 0;
    const UCharsetMatch** matches = ucsdet_detectAll(detector.get(), &count, &status);
    std::vector<std::string> names;
    for (std::int32_t index = 0; !failed(status) && index < count; ++index) {
        const std::string_view name = ucsdet_getName(matches[index], &status);
        if (name.starts_with("UTF") || name.starts_with("IBM") || name == "ISO-8859-8-I") continue;
        if (ucsdet_getConfidence(matches[index], &status) >= least_confidence) names.emplace_back(name);
    }
    return names;
}

}  // namespace

Converter::Converter(std::string_view encoding) : converter_{nullptr, ucnv_close} {
    UErrorCode status = U_ZERO_ERROR;
    converter_.reset(ucnv_open(icu_name(encoding).c_str(), &status));
    ucnv_setToUCallBack(converter_.get(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &status);
    if (failed(status)) {
        throw Error{
            fmt::format("there is no encoding \"{}\"; --encoding takes names such as utf-8, utf-16le, "
                        "windows-1252, macintosh and shift_jis",
                        excerpt(encoding))};
    }
}

bool Converter::is_utf8() const {
    return ucnv_getType(converter_.get()) == UCNV_UTF8;
}

bool Converter::convert(std::string_view bytes, bool is_last, std::string& out) {
    constexpr std::size_t held_back = 16;
    units_.resize(2 * bytes.size() + held_back);
    UErrorCode status = U_ZERO_ERROR;
    char16_t* end = units_.data();
    const char* source = bytes.data();
    ucnv_toUnicode(converter_.get(), &end, units_.data() + units_.size(), &source, source + bytes.size(),
                   nullptr, static_cast<UBool>(is_last), &status);
    const std::u16string_view units{units_.data(), end};
    for (std::size_t position = 0; position < units.size();) {
        UChar32 code_point = 0;
        U16_NEXT_OR_FFFD(units, position, units.size(), code_point);
        append_utf8(out, static_cast<char32_t>(code_point));
    }
    return !failed(status);
}

std::string guess_code_page(std::string_view sample) {
    const std::string words = foreign_words(sample);
    std::string best{western_code_page};
    // Real text has an odd character here and there, which is no reason to leave the likeliest.
    int least = oddness(words, best);
    if (static_cast<std::size_t>(least) <= words.size() / 200) return best;

    std::vector<std::string> candidates = non_latin_guesses(words);
    candidates.insert(candidates.end(),
                      {"macintosh", "windows-1250", "iso-8859-2", "cp850", "windows-1251", "koi8-r",
                       "windows-1253", "shift_jis", "gb18030", "windows-949", "big5"});
    least -= least / 2;
    for (const std::string& candidate : candidates) {
        const int odd = oddness(words, candidate);
        if (odd < least) {
            least = odd;
            best = candidate;
        }
    }
    return best;
}

}  // namespace lodpress::records
