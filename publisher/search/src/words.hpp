#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>

// How text becomes the words of the index. The site's assets/search/words.js does the same to a query, by
// the tables that are here.
namespace lodpress::search {

struct Range {
    char32_t first = 0;
    char32_t last = 0;
};

/// Accents, vowel points, soft hyphens and the marks of romanization.
inline constexpr std::array ignored_marks{Range{0xAD, 0xAD},     Range{0x2B9, 0x2BF},   Range{0x300, 0x36F},
                                          Range{0x591, 0x5BD},   Range{0x5BF, 0x5BF},   Range{0x5C1, 0x5C2},
                                          Range{0x640, 0x640},   Range{0x64B, 0x65F},   Range{0x1AB0, 0x1AFF},
                                          Range{0x1DC0, 0x1DFF}, Range{0x200C, 0x200F}, Range{0xFE00, 0xFE0F},
                                          Range{0xFE20, 0xFE2F}};
/// Scripts in which spaces do not part the words: Thai, Lao, Myanmar, Khmer, kana, Han and Hangul.
inline constexpr std::array unspaced_scripts{
    Range{0xE00, 0xEFF},   Range{0x1000, 0x109F}, Range{0x1780, 0x17FF},
    Range{0x3005, 0x3007}, Range{0x3040, 0x30FF}, Range{0x3400, 0x9FFF},
    Range{0xAC00, 0xD7AF}, Range{0xF900, 0xFAFF}, Range{0x20000, 0x323AF}};

/// The lower-case letters that have no accent to take off, and what they are searched as.
const std::map<char32_t, std::string>& plain_letters();

/// In lower case, without accents, and in plain letters.
std::string folded(std::string_view text);

/// Gives each run of letters and each of digits in a folded text. Of an unspaced script it gives each
/// character and each pair, and of "o'brien" also "obrien".
void for_each_word(std::string_view text, const std::function<void(std::string_view)>& take);

/// The letters and digits of a folded identifier as one word. A DOI loses its resolver, and a URL its scheme.
std::string compacted(std::string_view identifier);

/// Which of `count` files has a word. A singular and its English plural are in the same one.
std::size_t shard_of(std::string_view word, std::size_t count);

}  // namespace lodpress::search
