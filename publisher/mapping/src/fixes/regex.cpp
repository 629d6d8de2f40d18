#include "fixes/regex.hpp"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <fmt/core.h>
#include <pcre2.h>

#include <algorithm>
#include <array>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::mapping {
namespace {

template <typename Object>
using Owner = std::unique_ptr<Object, void (*)(Object*)>;

constexpr std::uint32_t most_groups = 100;

struct Matcher {
    Matcher() { pcre2_jit_stack_assign(context.get(), nullptr, stack.get()); }

    Owner<pcre2_match_data> data{pcre2_match_data_create(most_groups + 1, nullptr), pcre2_match_data_free};
    Owner<pcre2_match_context> context{pcre2_match_context_create(nullptr), pcre2_match_context_free};
    Owner<pcre2_jit_stack> stack{pcre2_jit_stack_create(32 << 10, 32 << 20, nullptr), pcre2_jit_stack_free};
};

const Matcher& matcher() {
    thread_local const Matcher own;
    return own;
}

PCRE2_SPTR units(std::string_view text) {
    return reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data());
}

}  // namespace

struct Regex::Code {
    Owner<pcre2_code> compiled;
    std::uint32_t groups = 0;
    /// The same for ASCII text, several times as fast, since it needs no Unicode tables. May be null.
    Owner<pcre2_code> for_ascii{nullptr, pcre2_code_free};

    [[nodiscard]] const pcre2_code* for_text(std::string_view text) const {
        return for_ascii && is_ascii(text) ? for_ascii.get() : compiled.get();
    }
};

Regex::Regex(std::string_view pattern, Extent extent, Location place) : place_{std::move(place)} {
    const std::uint32_t whole =
        extent == Extent::whole ? PCRE2_ANCHORED | PCRE2_ENDANCHORED | PCRE2_DOTALL : 0;
    int error = 0;
    PCRE2_SIZE offset = 0;
    Code code{
        {pcre2_compile(units(pattern), pattern.size(),
                       PCRE2_UTF | PCRE2_UCP | PCRE2_NEVER_BACKSLASH_C | whole, &error, &offset, nullptr),
         pcre2_code_free}};
    if (!code.compiled) {
        std::array<PCRE2_UCHAR, 256> message{};
        pcre2_get_error_message(error, message.data(), message.size());
        throw Error{place_, fmt::format("the pattern \"{}\" is no regular expression: {}", excerpt(pattern),
                                        reinterpret_cast<const char*>(message.data()))};
    }
    pcre2_pattern_info(code.compiled.get(), PCRE2_INFO_CAPTURECOUNT, &code.groups);
    if (code.groups > most_groups)
        throw Error{place_, fmt::format("the pattern has more than {} groups", most_groups)};
    pcre2_jit_compile(code.compiled.get(), PCRE2_JIT_COMPLETE);  // where this fails, PCRE2 interprets
    // An escape may stand for a letter such as the Kelvin sign, whose other case is in ASCII.
    if (is_ascii(pattern) && !contains(pattern, "\\x") && !contains(pattern, "\\o") &&
        !contains(pattern, "[:") && !contains(pattern, "(*")) {
        code.for_ascii.reset(pcre2_compile(units(pattern), pattern.size(), whole, &error, &offset, nullptr));
        if (code.for_ascii) pcre2_jit_compile(code.for_ascii.get(), PCRE2_JIT_COMPLETE);
    }
    code_ = std::make_shared<const Code>(std::move(code));
}

bool Regex::matches(std::string_view text) const {
    const int status = pcre2_match(code_->for_text(text), units(text), text.size(), 0, 0,
                                   matcher().data.get(), matcher().context.get());
    if (status < 0 && status != PCRE2_ERROR_NOMATCH) give_up(text);
    return status >= 0;
}

bool Regex::has_group(const std::string& name) const {
    if (const auto number = parse_number<std::uint32_t>(name)) return *number <= code_->groups;
    return pcre2_substring_number_from_name(code_->compiled.get(), units(name)) > 0;
}

std::string Regex::replacement(std::string_view with, const Location& place) const {
    if (code_->groups > 0 && contains(with, "\\1")) throw Error{place, "write a group as $1, and not as \\1"};
    std::string checked;
    for (std::size_t at = 0; (at = with.find('$')) != std::string_view::npos;) {
        checked += with.substr(0, at);
        with.remove_prefix(at + 1);
        const bool has_braces = with.starts_with('{') && contains(with, "}");
        const std::size_t end =
            has_braces ? with.find('}') : std::min(with.find_first_not_of("0123456789"), with.size());
        const std::string name{has_braces ? with.substr(1, end - 1) : with.substr(0, end)};
        with.remove_prefix(has_braces || (end == 0 && with.starts_with('$')) ? end + 1 : end);
        if (end != 0 && !has_group(name)) {
            throw Error{
                place, fmt::format("\"with\" uses the group {}, which the pattern lacks; a dollar sign is $$",
                                   excerpt(name))};
        }
        checked += end == 0 ? "$$" : "${" + name + '}';
    }
    return checked.append(with);
}

std::string Regex::replaced(std::string_view text, const std::string& replacement) const {
    constexpr std::uint32_t options =
        PCRE2_SUBSTITUTE_GLOBAL | PCRE2_SUBSTITUTE_UNSET_EMPTY | PCRE2_SUBSTITUTE_OVERFLOW_LENGTH;
    constexpr std::size_t longest = 16 << 20;
    std::string out;
    PCRE2_SIZE size = text.size() + 4 * replacement.size() + 1;
    int status = PCRE2_ERROR_NOMEMORY;
    while (status == PCRE2_ERROR_NOMEMORY && size > out.size() && size <= longest) {
        out.resize(size);
        status = pcre2_substitute(code_->for_text(text), units(text), text.size(), 0, options,
                                  matcher().data.get(), matcher().context.get(), units(replacement),
                                  replacement.size(), reinterpret_cast<PCRE2_UCHAR*>(out.data()), &size);
    }
    if (status < 0) give_up(text);
    out.resize(size);
    return out;
}

void Regex::give_up(std::string_view text) const {
    throw Error{place_,
                fmt::format("this pattern takes too many steps on \"{}\"; make it simpler", excerpt(text))};
}

}  // namespace lodpress::mapping
