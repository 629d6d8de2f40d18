#include "command.hpp"

#include <fmt/core.h>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::cli {

const std::vector<std::string>& Arguments::values(std::string_view name) const {
    static const std::vector<std::string> none;
    const auto found = given.find(name);
    return found == given.end() ? none : found->second;
}

std::optional<std::string> Arguments::value(std::string_view name) const {
    const auto& all = values(name);
    if (all.empty()) return std::nullopt;
    return all.back();
}

bool Arguments::flag(std::string_view name) const {
    return value(name) == "true";
}

std::string Arguments::required(std::string_view name) const {
    if (auto found = value(name)) return *found;
    throw Error{fmt::format("--{} is needed, on the command line or in lodpress.toml", name)};
}

std::optional<std::int64_t> Arguments::number(std::string_view name, std::int64_t least,
                                              std::int64_t most) const {
    const auto text = value(name);
    if (!text) return std::nullopt;
    const auto parsed = parse_number<std::int64_t>(*text);
    if (!parsed || *parsed < least || *parsed > most) {
        throw Error{
            fmt::format("--{} takes a whole number from {} to {}, not \"{}\"", name, least, most, *text)};
    }
    return parsed;
}

const std::vector<Option>& common_options() {
    static const std::vector<Option> options{
        {.name = "config", .value = "FILE", .help = "Read settings from FILE instead of ./lodpress.toml"},
        {.name = "quiet", .help = "Print only errors and violations", .letter = 'q'},
        {.name = "help", .help = "Show this help", .letter = 'h'},
    };
    return options;
}

std::vector<Option> Command::all_options() const {
    std::vector<Option> all = options;
    all.insert(all.end(), common_options().begin(), common_options().end());
    return all;
}

}  // namespace lodpress::cli
