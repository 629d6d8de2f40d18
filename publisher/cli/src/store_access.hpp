#pragma once

#include <string>
#include <vector>

#include "command.hpp"
#include "lodpress/store/internal/connection.hpp"
#include "lodpress/store/internal/engine_options.hpp"

// What the commands that reach a server share.
namespace lodpress::cli {

Option ca_file_option();
Option engine_option();
store::EngineOptions engine_options(const Arguments& arguments);
/// A command's own options, and then those for reaching a store.
std::vector<Option> with_connection_options(std::vector<Option> options);
/// Takes the secret from LODPRESS_PASSWORD or LODPRESS_TOKEN.
store::Connection connection_to(std::string endpoint, const Arguments& arguments);

}  // namespace lodpress::cli
