#include <doctest/doctest.h>

#include <string>

#include "patterns/pattern.hpp"
#include "patterns/xpath.hpp"
#include "turtle.hpp"

namespace lodpress::shapes {
namespace {

bool matches(std::string_view text, std::string_view pattern, std::string_view flags = {}) {
    const auto is_found = Pattern{translate_xpath(pattern, flags).pcre}.is_found_in(text);
    REQUIRE(is_found.has_value());
    return is_found == true;
}

TEST_CASE("anchors and the dot mean what they do in XPath") {
    CHECK(matches("xay", "a"));
    CHECK(matches("", ""));
    CHECK_FALSE(matches("a\n", "^a$"));
    CHECK(matches("x\na\ny", "^a$", "m"));
    CHECK_FALSE(matches("x\ra", "^a", "m"));
    CHECK_FALSE(matches("a\n", "^$", "m"));
    CHECK(matches("ba", "^?a"));
    CHECK_FALSE(matches("\r\n", "."));
    CHECK(matches("\n", ".", "s"));
    CHECK(matches("\U0001F600", "^.$"));
}

TEST_CASE("classes of characters are those of XML Schema") {
    CHECK(matches("٣", R"(^\d$)"));
    CHECK(matches("é+", R"(^\w+$)"));
    CHECK_FALSE(matches("_", R"(\w)"));
    CHECK_FALSE(matches("\f\u00A0", R"(\s)"));
    CHECK(matches("\U0001F600", R"(^[\S]$)"));
    CHECK(matches("a-1", R"(^\i\c*$)"));
    CHECK(matches("1 ", R"(^\I[^\c]$)"));
    CHECK(matches("αa", R"(^\p{IsGreek}\p{IsBasicLatin}$)"));
    CHECK(matches("é", R"(^[\P{IsBasicLatin}]$)"));
    CHECK(matches("É", R"(\p{Lu})"));
    CHECK(matches("bcd", "^[a-z-[aeiou]]+$"));
    CHECK_FALSE(matches("e", "[a-z-[aeiou]]"));
    CHECK(matches("e", "[a-z-[aeiou-[e]]]"));
    CHECK_FALSE(matches("1", "[^a-z-[0-9]]"));
    CHECK(matches("-^.", R"(^[-a][a^][\w-.]$)"));
}

TEST_CASE("flags, repeats and back-references") {
    CHECK(matches("É", "é", "i"));
    CHECK_FALSE(matches("a", R"(\p{Lu})", "i"));
    CHECK(matches("a b#", "a [ ]\n b #", "x"));
    CHECK_FALSE(matches("a", "a#b", "x"));
    CHECK(matches("A.[ ", "a.[ ", "qix"));
    CHECK_FALSE(matches("ab", "a.", "q"));
    CHECK(matches("aaa", "^a{2,}?$"));
    CHECK(matches("abab0", R"(^(?:x)?(ab)\10$)"));
    CHECK(matches("b", R"(^(a)?b\1$)"));
    CHECK(matches(std::string(200'000, 'a'), "^(a|b)*$"));
}

TEST_CASE("what XPath lacks is refused, even where PCRE2 has it") {
    for (const char* pattern :
         {"(",           ")",         "[a",       "[]",     "[z-a]",    "*a",           "a**",
          "a++",         "a{",        "a{,2}",    "a{2,1}", "a]",       "(?=a)",        "(?i)a",
          R"(\b)",       R"(\x41)",   "\\",       R"(\1)",  R"((a\1))", R"(\p{Greek})", R"(\p{IsNowhere})",
          "[[:alpha:]]", R"([a-\d])", "(*ACCEPT)"}) {
        CAPTURE(std::string{pattern});
        CHECK_THROWS_AS(matches("", pattern), Error);
    }
    CHECK_THROWS_AS(matches("", "a", "g"), Error);
    CHECK_THROWS_WITH(matches("", std::string(100'000, '(')), doctest::Contains("nests more than 100"));
}

TEST_CASE("runaway backtracking ends in an error, not in a verdict") {
    CHECK_THROWS_WITH(test::meets("'" + std::string(60, 'a') + "!'", "sh:not [ sh:pattern '^(a|aa)+$' ]"),
                      doctest::Contains("limit on backtracking"));
}

TEST_CASE("a long text is searched from every point, within a limit for the whole") {
    for (std::size_t length = 505; length < 520; ++length) {
        const std::string text = std::string(length, 'a') + "é€b" + std::string(600, 'a');
        CHECK(matches(text, "é€b"));
        CHECK(matches(text, "€b"));
        CHECK(matches(text, "$"));
        CHECK_FALSE(matches(text, "^[é€b]"));
    }
    const Pattern quadratic{translate_xpath("(a|b)*[cd]", "").pcre};
    CHECK_FALSE(quadratic.is_found_in(std::string(400'000, 'a')).has_value());
}

TEST_CASE("lengths are in code points") {
    CHECK(test::meets("'\U0001F600é'", "sh:minLength 2 ; sh:maxLength 2"));
    CHECK_FALSE(test::meets("'e\u0301'", "sh:maxLength 1"));
    CHECK_FALSE(test::meets("[]", "sh:minLength 0"));
}

TEST_CASE("languages match by range and ignore case") {
    CHECK(test::meets("'a'@EN-gb", "sh:languageIn ('de' 'en')"));
    CHECK(test::meets("'a'@fr", "sh:languageIn ('*')"));
    CHECK_FALSE(test::meets("'a'", "sh:languageIn ('*' '')"));
    CHECK_FALSE(test::meets("'a'@eng", "sh:languageIn ('en')"));
    CHECK_FALSE(test::meets("'a'@en", "sh:languageIn ('en-GB')"));
    CHECK_FALSE(test::meets("[ :q 'a'@en-GB, 'b'@en-gb ]", "sh:path :q ; sh:uniqueLang true"));
}

}  // namespace
}  // namespace lodpress::shapes
