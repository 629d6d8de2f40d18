#include "store_access.hpp"

#include <cstdlib>

#include "console.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::cli {
namespace {

std::string environment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

}  // namespace

Option ca_file_option() {
    return {.name = "ca-file",
            .value = "FILE",
            .help = "Trust these certificates instead of the system's",
            .path = PathPart::whole};
}

Option engine_option() {
    return {"engine", "NAME", "memory (Oxigraph), disk (Virtuoso), or auto to choose by size (auto)"};
}

store::EngineOptions engine_options(const Arguments& arguments) {
    store::EngineOptions options{.on_notice = console::say};
    const std::string name = to_lower(arguments.value("engine").value_or("auto"));
    if (name == "memory" || name == "oxigraph") {
        options.choice = store::EngineChoice::memory;
    } else if (name == "disk" || name == "virtuoso") {
        options.choice = store::EngineChoice::disk;
    } else if (name != "auto") {
        throw Error{"--engine takes auto, memory or disk, not \"" + excerpt(name) + '"'};
    }
    return options;
}

std::vector<Option> with_connection_options(std::vector<Option> options) {
    options.insert(options.end(),
                   {{"user", "NAME", "Log in to the store, with the password in LODPRESS_PASSWORD"},
                    ca_file_option(),
                    {"timeout", "SECONDS", "How long to wait for one answer from the store; 900 by default"},
                    {"retries", "N", "How often to repeat a request that failed in passing; 4 by default"}});
    return options;
}

store::Connection connection_to(std::string endpoint, const Arguments& arguments) {
    constexpr std::int64_t day = 86'400;
    constexpr std::int64_t most_retries = 20;
    store::Connection connection{.endpoint = std::move(endpoint),
                                 .user = arguments.value("user").value_or(""),
                                 .password = environment("LODPRESS_PASSWORD"),
                                 .token = std::string{trim(environment("LODPRESS_TOKEN"))},
                                 .ca_file = arguments.value("ca-file").value_or("")};
    if (contains(connection.user, ":"))
        throw Error{"--user takes only the name; put the password in LODPRESS_PASSWORD"};
    if (connection.password.empty() && !connection.user.empty()) {
        if (connection.token.empty())
            throw Error{"--user needs the password in the environment variable LODPRESS_PASSWORD"};
        connection.user.clear();
    }
    if (const auto seconds = arguments.number("timeout", 1, day))
        connection.timeout = std::chrono::seconds{*seconds};
    if (const auto retries = arguments.number("retries", 0, most_retries))
        connection.retries = static_cast<int>(*retries);
    return connection;
}

}  // namespace lodpress::cli
