#include "help.hpp"

#include <fmt/core.h>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::cli {
namespace {

constexpr std::size_t page_width = 80;

// Continues a line that already has `indent` characters.
void append_wrapped(std::string& out, std::string_view text, std::size_t indent) {
    std::size_t width = indent;
    for (const std::string_view word : split(text, ' ')) {
        if (width > indent && width + 1 + word.size() > page_width) {
            out.append("\n").append(indent, ' ');
            width = indent;
        } else if (width > indent) {
            out += ' ';
            ++width;
        }
        out += word;
        width += word.size();
    }
    out += '\n';
}

void append_entry(std::string& out, const std::string& name, std::string_view help, std::size_t indent) {
    out += "  " + name;
    if (name.size() + 4 > indent) {
        out.append("\n").append(indent, ' ');
    } else {
        out.append(indent - name.size() - 2, ' ');
    }
    append_wrapped(out, help, indent);
}

}  // namespace

std::string usage(const Command& command) {
    std::string line = "lodpress " + command.name;
    for (const Operand& operand : command.operands) {
        const std::string name = operand.name + (operand.repeats ? "..." : "");
        line += operand.is_required ? ' ' + name : " [" + name + ']';
    }
    return line + " [options]";
}

std::string spelling(const Option& option) {
    const std::string letter = option.letter != 0 ? fmt::format("-{}, ", option.letter) : "";
    return letter + "--" + option.name + (option.value.empty() ? "" : ' ' + option.value);
}

std::string program_help() {
    std::string out =
        fmt::format("lodpress {}.\n\nUsage: lodpress COMMAND [options]\n\nCommands:\n", tagline);
    for (const Command& command : all_commands()) append_entry(out, command.name, command.summary, 12);
    out += "\n\"lodpress COMMAND --help\" says more, and \"lodpress --version\" which this is.\n";
    append_wrapped(out, exit_statuses, 0);
    return out + "\nExample:\n  lodpress publish catalog.csv --out out && lodpress serve out\n";
}

std::string command_help(const Command& command) {
    constexpr std::size_t indent = 26;
    std::string out = fmt::format("{}.\n\nUsage: {}\n\n", command.summary, usage(command));
    for (const std::string_view paragraph : split(command.details, '\n')) {
        append_wrapped(out, paragraph, 0);
        out += '\n';
    }
    for (const Operand& operand : command.operands) append_entry(out, operand.name, operand.help, indent);
    out += command.operands.empty() ? "Options:\n" : "\nOptions:\n";
    for (const Option& option : command.all_options())
        append_entry(out, spelling(option), option.help, indent);
    out += "\nExample:\n";
    for (const std::string_view line : split(command.example, '\n')) out += fmt::format("  {}\n", line);
    return out;
}

}  // namespace lodpress::cli
