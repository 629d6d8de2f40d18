#include <fmt/core.h>

#include <filesystem>

#include "commands.hpp"
#include "help.hpp"
#include "lodpress/base/internal/output.hpp"
#include "lodpress/base/internal/program.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::cli {
namespace {

// One line of text, in which nothing is taken for a request.
std::string roff(std::string_view text) {
    std::string line = "\\&";
    for (const char c : text) {
        switch (c) {
            case '\\': line += "\\e"; break;
            case '-': line += "\\-"; break;
            case '\'': line += "\\(aq"; break;
            default: line += c;
        }
    }
    return line + '\n';
}

std::string heading(const std::string& name, std::string_view summary, std::string_view synopsis) {
    return fmt::format(
        ".TH {} 1 \"\" \"lodpress {}\" \"User Commands\"\n.SH NAME\n{} \\- {}\n.SH SYNOPSIS\n{}", name,
        version(), name, summary, roff(synopsis));
}

std::string entry(std::string_view name, std::string_view text) {
    return ".TP\n.B " + roff(name) + roff(text);
}

std::string program_page() {
    std::string page = heading("lodpress", tagline, "lodpress COMMAND [options]") + ".SH COMMANDS\n";
    for (const Command& command : all_commands())
        page += entry("lodpress-" + command.name + "(1)", command.summary);
    page += ".SH EXIT STATUS\n" + roff(exit_statuses) + ".SH FILES\n";
    page += entry("lodpress.toml",
                  "Settings, read from the current folder. Any option can be set there under its long name.");
    page += ".SH ENVIRONMENT\n" + entry("NO_COLOR", "If set, messages have no colour.");
    page += entry("SOURCE_DATE_EPOCH", "Fixes the clock, in seconds since 1970.");
    return page + entry("LODPRESS_PASSWORD, LODPRESS_TOKEN", "The secret for a triplestore.");
}

std::string command_page(const Command& command) {
    std::string page = heading("lodpress-" + command.name, command.summary, usage(command)) +
                       ".SH DESCRIPTION\n" + roff(command.summary + '.');
    for (const std::string_view paragraph : split(command.details, '\n')) page += ".PP\n" + roff(paragraph);
    for (const Operand& operand : command.operands) page += entry(operand.name, operand.help);
    page += ".SH OPTIONS\n";
    for (const Option& option : command.all_options()) page += entry(spelling(option), option.help);
    page += ".SH EXAMPLE\n.nf\n";
    for (const std::string_view line : split(command.example, '\n')) page += roff(line);
    return page + ".fi\n.SH SEE ALSO\n.BR lodpress (1)\n";
}

Exit run(const Arguments& arguments) {
    const std::filesystem::path folder = arguments.required("FOLDER");
    std::filesystem::create_directories(folder);
    write_file(folder / "lodpress.1", program_page());
    for (const Command& command : all_commands())
        write_file(folder / ("lodpress-" + command.name + ".1"), command_page(command));
    return Exit::done;
}

}  // namespace

Command man_command() {
    return {"man",
            "Write the man pages",
            "Installing lodpress does this for you.",
            {{"FOLDER", "Where to put them"}},
            {},
            "lodpress man ~/.local/share/man/man1",
            run};
}

}  // namespace lodpress::cli
