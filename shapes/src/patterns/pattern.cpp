#include "patterns/pattern.hpp"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <array>
#include <cstdint>
#include <ctime>

#include "lodpress/base/error.hpp"
#include "names.hpp"

namespace lodpress::shapes {
namespace {

constexpr std::uint32_t most_steps = 10'000'000;
constexpr std::size_t window_size = 512;
constexpr std::time_t most_seconds = 3;
constexpr std::uint32_t kibibyte = 1024;
constexpr std::uint32_t most_memory = 64 * kibibyte * kibibyte;

template <typename Object>
using Owner = std::unique_ptr<Object, void (*)(Object*)>;

/// What a thread needs to match.
struct Workspace {
    Workspace() {
        pcre2_set_match_limit(context.get(), most_steps);
        pcre2_set_heap_limit(context.get(), most_memory / kibibyte);
        pcre2_jit_stack_assign(context.get(), nullptr, stack.get());
    }

    Owner<pcre2_match_data> data{pcre2_match_data_create(1, nullptr), pcre2_match_data_free};
    Owner<pcre2_match_context> context{pcre2_match_context_create(nullptr), pcre2_match_context_free};
    Owner<pcre2_jit_stack> stack{pcre2_jit_stack_create(kibibyte, most_memory, nullptr),
                                 pcre2_jit_stack_free};
};

PCRE2_SPTR bytes_of(std::string_view text) {
    return reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data());
}

std::time_t seconds_worked() {
    timespec worked{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &worked);
    return worked.tv_sec;
}

}  // namespace

struct Pattern::Code {
    Owner<pcre2_code> compiled;
};

Pattern::Pattern(const std::string& pcre) {
    const std::string source = "(*LF)" + pcre;
    int error = 0;
    PCRE2_SIZE offset = 0;
    Owner<pcre2_code> compiled{pcre2_compile(bytes_of(source), source.size(),
                                             PCRE2_UTF | PCRE2_MATCH_INVALID_UTF | PCRE2_MATCH_UNSET_BACKREF |
                                                 PCRE2_USE_OFFSET_LIMIT,
                                             &error, &offset, nullptr),
                               pcre2_code_free};
    if (!compiled) {
        std::array<PCRE2_UCHAR, 256> message{};
        pcre2_get_error_message(error, message.data(), message.size());
        throw Error{reinterpret_cast<const char*>(message.data())};
    }
    pcre2_jit_compile(compiled.get(), PCRE2_JIT_COMPLETE);  // where this fails, PCRE2 interprets
    code_ = std::make_shared<Code>(Code{std::move(compiled)});
}

// PCRE2 counts steps anew from each starting point, which leaves a long text without a limit. So
// starting points are tried a window at a time, with a look at the clock in between.
std::optional<bool> Pattern::is_found_in(std::string_view text) const {
    thread_local const Workspace workspace;
    const std::time_t deadline = text.size() > window_size ? seconds_worked() + most_seconds : 0;
    for (std::size_t start = 0;;) {
        std::size_t end = start + window_size;
        while (end < text.size() && !starts_character(text[end])) ++end;
        pcre2_set_offset_limit(workspace.context.get(), end < text.size() ? end : PCRE2_UNSET);
        const int status = pcre2_match(code_->compiled.get(), bytes_of(text), text.size(), start, 0,
                                       workspace.data.get(), workspace.context.get());
        if (status >= 0) return true;
        if (status != PCRE2_ERROR_NOMATCH) return std::nullopt;
        if (end >= text.size()) return false;
        if (seconds_worked() > deadline) return std::nullopt;
        start = end;
    }
}

}  // namespace lodpress::shapes
