#include <fmt/core.h>

#include "commands.hpp"
#include "lodpress/base/internal/output.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/profile.hpp"

namespace lodpress::cli {
namespace {

// Where no word fits, bash falls back on the names of files.
constexpr std::string_view script = R"(_lodpress() {{
    local word=${{COMP_WORDS[COMP_CWORD]}} before=${{COMP_WORDS[COMP_CWORD - 1]}} words=
    if ((COMP_CWORD == 1)); then
        words='{} --help --version'
    elif [[ $word == -* ]]; then
        case ${{COMP_WORDS[1]}} in
{}        esac
    else
        case "${{COMP_WORDS[1]}} $before" in
{}        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F _lodpress lodpress
)";

std::string branch(std::string_view pattern, const std::vector<std::string>& words) {
    return fmt::format("            {}) words='{}' ;;\n", pattern, join(words, " "));
}

Exit run(const Arguments& /*arguments*/) {
    std::vector<std::string> names;
    std::string options;
    std::string values = branch("'profile profile'", {"list", "show", "shapes", "template"}) +
                         branch("*' --profile' | 'profile show' | 'profile shapes' | 'profile template'",
                                vocab::Profile::builtin_names());
    for (const Command& command : all_commands()) {
        names.push_back(command.name);
        std::vector<std::string> flags;
        for (const Option& option : command.all_options()) {
            flags.push_back("--" + option.name);
            if (!option.choices.empty())
                values += branch(fmt::format("'{} {}'", command.name, flags.back()), option.choices);
        }
        options += branch(command.name, flags);
    }
    write_file("-", fmt::format(script, join(names, " "), options, values));
    return Exit::done;
}

}  // namespace

Command completion_command() {
    return {"completion",
            "Print the script that completes commands and options in bash",
            "Installing lodpress sets this up for you.",
            {},
            {},
            "source <(lodpress completion)",
            run};
}

}  // namespace lodpress::cli
