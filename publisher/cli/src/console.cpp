#include "console.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <mutex>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress::cli::console {
namespace {

using Clock = std::chrono::steady_clock;

std::string_view environment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

struct Terminal {
    bool is_interactive = isatty(STDERR_FILENO) != 0 && environment("TERM") != "dumb";
    bool has_colour = is_interactive && environment("NO_COLOR").empty();
    bool is_quiet = false;
    bool shows_progress = false;
    Clock::time_point last_progress = Clock::now();
    std::mutex mutex;

    void print(std::string text, bool is_progress = false) {
        const std::scoped_lock lock{mutex};
        if (shows_progress) text.insert(0, "\r\033[K");
        shows_progress = is_progress;
        static_cast<void>(std::fwrite(text.data(), 1, text.size(), stderr));
    }
};

Terminal& terminal() {
    static Terminal instance;
    return instance;
}

std::string harmless(std::string_view text) {
    std::string shown;
    for (std::size_t position = 0; position < text.size();) {
        const char32_t c = next_code_point(text, position);
        append_utf8(shown, is_control(c) && c != '\n' && c != '\t' ? U'\uFFFD' : c);
    }
    return shown;
}

std::string coloured(std::string_view level, bool is_serious) {
    if (!terminal().has_colour) return std::string{level};
    const std::string_view mild = level == "warning" ? "1;33" : "36";
    return fmt::format("\033[{}m{}\033[0m", is_serious ? "1;31" : mild, level);
}

}  // namespace

void set_quiet(bool is_quiet) {
    terminal().is_quiet = is_quiet;
}

bool is_quiet() {
    return terminal().is_quiet;
}

void say(std::string_view line) {
    if (!is_quiet()) terminal().print(harmless(line) + '\n');
}

void report(std::string_view place, std::string_view level, std::string_view message) {
    const bool is_serious = level == "error" || level == "violation";
    if (is_quiet() && !is_serious) return;
    terminal().print(
        fmt::format("{}: {}: {}\n", harmless(place), coloured(level, is_serious), harmless(message)));
}

void progress(std::string_view what, std::uint64_t done, std::uint64_t total) {
    Terminal& screen = terminal();
    if (!screen.is_interactive || screen.is_quiet) return;
    const auto time = Clock::now();
    if (time - screen.last_progress < std::chrono::milliseconds{100}) return;
    screen.last_progress = time;

    constexpr std::uint64_t width = 24;
    std::string bar(width, ' ');
    if (total != 0) {
        const std::uint64_t filled = std::min(width, done * width / total);
        bar.replace(0, filled, filled, '#');
    } else {
        const auto tick =
            static_cast<std::uint64_t>(time.time_since_epoch() / std::chrono::milliseconds{100});
        bar.replace(tick % (width - 2), 3, "###");
    }
    const std::string of_total = total != 0 ? " of " + with_commas(total) : "";
    screen.print(fmt::format("[{}] {}: {}{}", bar, what, with_commas(done), of_total), true);
}

void clear_progress() {
    terminal().print("");
}

}  // namespace lodpress::cli::console
