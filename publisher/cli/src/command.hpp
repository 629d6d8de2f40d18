#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace lodpress::mapping {
class Fixes;
}

// Commands are described as data, from which come the parser, --help, the keys of lodpress.toml,
// the man pages and the shell completion.
namespace lodpress::cli {

/// The third status, 2, is that of any thrown Error.
enum class Exit : std::uint8_t { done = 0, violations = 1 };

/// Which part of a value is a path, and so is relative to lodpress.toml when it is set there.
enum class PathPart : std::uint8_t { none, whole, after_equals, unless_builtin };

struct Option {
    std::string name;   ///< without dashes
    std::string value;  ///< such as FILE; empty for a flag
    std::string help;
    bool repeats = false;
    PathPart path = PathPart::none;
    char letter = 0;
    std::vector<std::string> choices;
    bool is_per_source = false;  ///< a `[[source]]` may set it
};

struct Operand {
    std::string name;  ///< such as INPUT
    std::string help;
    bool is_required = true;
    bool repeats = false;
};

/// The options and operands of one call, by name, from the command line and lodpress.toml.
class Arguments {
public:
    [[nodiscard]] bool flag(std::string_view name) const;
    [[nodiscard]] std::optional<std::string> value(std::string_view name) const;
    /// Throws an Error if the option was not given.
    [[nodiscard]] std::string required(std::string_view name) const;
    /// Throws an Error unless the value is a whole number in the range.
    [[nodiscard]] std::optional<std::int64_t> number(std::string_view name, std::int64_t least,
                                                     std::int64_t most) const;
    [[nodiscard]] const std::vector<std::string>& values(std::string_view name) const;

    std::map<std::string, std::vector<std::string>, std::less<>> given;
    /// The names of those that the command line itself gave.
    std::set<std::string, std::less<>> typed;
    /// Each `[[source]]` of lodpress.toml, with `path` and all the options that hold for it.
    std::vector<Arguments> sources;
    std::shared_ptr<const mapping::Fixes> fixes;  ///< of a source
};

struct Command {
    std::string name;
    std::string summary;  ///< one line, without a full stop
    std::string details;  ///< paragraphs for --help and the man page
    std::vector<Operand> operands;
    std::vector<Option> options;
    std::string example;
    std::function<Exit(const Arguments&)> run;

    /// Its own options, then those that every command has.
    [[nodiscard]] std::vector<Option> all_options() const;
};

const std::vector<Option>& common_options();

/// In the order of --help.
const std::vector<Command>& all_commands();

}  // namespace lodpress::cli
