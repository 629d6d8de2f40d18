#pragma once

#include "command.hpp"

// Each is defined in the file of its name under commands/.
namespace lodpress::cli {

Command check_command();
Command completion_command();
Command convert_command();
Command harvest_command();
Command init_command();
Command man_command();
Command profile_command();
Command publish_command();
Command push_command();
Command query_command();
Command reformat_command();
Command serve_command();
Command term_command();
Command validate_command();

}  // namespace lodpress::cli
