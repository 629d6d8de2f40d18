#include "commands.hpp"

namespace lodpress::cli {

const std::vector<Command>& all_commands() {
    static const std::vector<Command> commands{
        // Catalogs
        convert_command(),
        check_command(),
        publish_command(),

        // Publications
        serve_command(),

        // Stores
        query_command(),
        push_command(),

        // Sources
        harvest_command(),

        // Any RDF
        validate_command(),
        reformat_command(),

        // Look-up and set-up
        term_command(),
        profile_command(),
        init_command(),
        man_command(),
        completion_command(),
    };
    return commands;
}

}  // namespace lodpress::cli
