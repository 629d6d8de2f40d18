#include "command_line.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>

#include "help.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::cli {
namespace {

std::string see_help(const Command& command) {
    return fmt::format(" See \"lodpress {} --help\".", command.name);
}

void declare(CLI::App& app, const Option& option, Arguments& arguments) {
    const std::string names =
        (option.letter != 0 ? std::string{'-', option.letter, ','} : "") + "--" + option.name;
    if (option.value.empty()) {
        app.add_flag_function(names, [&arguments, name = option.name](std::int64_t count) {
            arguments.given[name] = {count > 0 ? "true" : "false"};
        });
        return;
    }
    const auto store = [&arguments, name = option.name](const CLI::results_t& values) {
        arguments.given[name] = values;
        return true;
    };
    app.add_option(names, CLI::callback_t{store})
        ->type_name(option.value)
        ->multi_option_policy(option.repeats ? CLI::MultiOptionPolicy::TakeAll
                                             : CLI::MultiOptionPolicy::TakeLast);
}

[[noreturn]] void refuse_option(const Command& command, const std::string& word) {
    std::vector<std::string> names;
    for (const Option& option : command.all_options()) names.push_back("--" + option.name);
    const std::string name = word.substr(0, word.find('='));
    throw Error{fmt::format("{} has no option {}.{}{}", command.name, name, did_you_mean(name, names),
                            see_help(command))};
}

// CLI11 would split an operand such as "[a,b]", so they are taken from what it leaves over.
void take_operands(const Command& command, const std::vector<std::string>& words, Arguments& arguments) {
    auto operand = command.operands.begin();
    bool is_past_options = false;
    for (const std::string& word : words) {
        if (!is_past_options && word == "--") {
            is_past_options = true;
            continue;
        }
        if (!is_past_options && word.size() > 1 && word.front() == '-') refuse_option(command, word);
        if (operand == command.operands.end()) {
            throw Error{fmt::format("\"{}\" is one argument too many.{}", excerpt(word), see_help(command))};
        }
        arguments.given[operand->name].push_back(word);
        if (!operand->repeats) ++operand;
    }
}

void check_choices(const Option& option, const Arguments& arguments) {
    for (const std::string& value : arguments.values(option.name)) {
        if (option.choices.empty() || std::ranges::find(option.choices, value) != option.choices.end())
            continue;
        throw Error{fmt::format("--{} takes {}, not \"{}\".{}", option.name, join(option.choices, ", "),
                                value, did_you_mean(value, option.choices))};
    }
}

}  // namespace

Arguments parse_command_line(const Command& command, std::span<const std::string> words) {
    Arguments arguments;
    CLI::App app;
    app.set_help_flag();
    app.allow_extras();
    for (const Option& option : command.all_options()) declare(app, option, arguments);
    try {
        app.parse(std::vector<std::string>{words.rbegin(), words.rend()});
    } catch (const CLI::ParseError& error) {
        throw Error{error.what() + ('.' + see_help(command))};
    }
    take_operands(command, app.remaining(), arguments);
    return arguments;
}

void check_arguments(const Command& command, const Arguments& arguments) {
    for (const Operand& operand : command.operands) {
        if (operand.is_required && arguments.values(operand.name).empty()) {
            throw Error{fmt::format("{} is missing. Usage: {}", operand.name, usage(command))};
        }
    }
    for (const Option& option : command.options) {
        check_choices(option, arguments);
        for (const Arguments& source : arguments.sources) check_choices(option, source);
    }
}

}  // namespace lodpress::cli
