#include <fmt/core.h>

#include <algorithm>
#include <csignal>
#include <filesystem>

#include "command_line.hpp"
#include "console.hpp"
#include "help.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/output.hpp"
#include "lodpress/base/internal/program.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/report/internal/notice.hpp"
#include "settings.hpp"

namespace lodpress::cli {
namespace {

constexpr int could_not = 2;

Exit print(std::string_view text) {
    write_file("-", text);
    return Exit::done;
}

const Command& command_named(const std::string& name) {
    std::vector<std::string> names;
    for (const Command& command : all_commands()) {
        if (command.name == name) return command;
        names.push_back(command.name);
    }
    throw Error{fmt::format("there is no command \"{}\".{} See \"lodpress --help\".", name,
                            did_you_mean(name, names))};
}

Exit run(std::vector<std::string> words) {
    // Options that every command has may come before its name.
    const auto name = std::ranges::find_first_of(words, all_commands(), {}, {}, &Command::name);
    if (name != words.end() && words.front().starts_with('-')) std::rotate(words.begin(), name, name + 1);

    if (words.empty()) throw Error{"a command is needed.\n\n" + program_help()};
    const std::string& first = words.front();
    if (first == "--version" || first == "-V") return print(fmt::format("lodpress {}\n", version()));
    if (first == "--help" || first == "-h" || first == "help") {
        return print(words.size() > 1 ? command_help(command_named(words[1])) : program_help());
    }

    const Command& command = command_named(first);
    const Arguments flags = parse_command_line(command, std::span{words}.subspan(1));
    if (flags.flag("help")) return print(command_help(command));
    try {
        const Arguments arguments = with_settings(command, flags);
        check_arguments(command, arguments);
        console::set_quiet(arguments.flag("quiet"));
        return command.run(arguments);
    } catch (const ClosedPipe&) {
        throw;
    } catch (const std::exception& error) {
        // After a run by cron, the report is all that a cataloger sees.
        const auto folder = command.name == "publish" ? intended_folder(flags) : std::nullopt;
        if (folder) report::note_failure(*folder, error.what());
        throw;
    }
}

int fail(std::string_view message) {
    console::report("lodpress", "error", message);
    return could_not;
}

}  // namespace
}  // namespace lodpress::cli

int main(int count, char** words) {
    using namespace lodpress;
    // Both become failed writes, which are reported or end the run in good order.
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
    try {
        const cli::Exit exit = cli::run({words + 1, words + count});
        cli::console::clear_progress();
        return static_cast<int>(exit);
    } catch (const ClosedPipe&) {
        cli::console::clear_progress();
        return 0;
    } catch (const std::bad_alloc&) {
        return cli::fail("there is not enough memory");
    } catch (const std::filesystem::filesystem_error& error) {
        return cli::fail(error.path1().string() + ": " + error.code().message());
    } catch (const std::exception& error) {
        return cli::fail(error.what());
    }
}
