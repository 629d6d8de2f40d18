#include "disk/virtuoso.hpp"

#include <fmt/core.h>
#include <netinet/in.h>
#include <sys/socket.h>

#include <algorithm>
#include <random>

#include "lodpress/base/internal/embedded.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/output.hpp"
#include "lodpress/base/internal/parallel.hpp"
#include "lodpress/base/internal/program.hpp"
#include "lodpress/base/internal/text.hpp"
#include "sparql/query_text.hpp"

namespace lodpress::store {

std::span<const EmbeddedFile> script_files();

namespace {

namespace fs = std::filesystem;
using Cause = QueryError::Cause;

constexpr std::string_view log_name = "output.log";

std::string random_text() {
    std::random_device source;
    std::string text;
    for (int i = 0; i < 2; ++i) append_hex(text, std::uniform_int_distribution<std::uint64_t>{}(source));
    return text;
}

/// A port that nothing else gets while this lives.
struct FreePort {
    FreePort() {
        sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
        socklen_t size = sizeof address;
        auto* generic =
            reinterpret_cast<sockaddr*>(&address);  // NOLINT(*-reinterpret-cast): as sockets want it
        if (bind(held.number(), generic, size) != 0 || getsockname(held.number(), generic, &size) != 0)
            throw Error{"cannot get a port on 127.0.0.1 for Virtuoso: " +
                        std::generic_category().message(errno)};
        number = ntohs(address.sin_port);
    }

    Descriptor held{socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)};
    unsigned number = 0;
};

/// Returns the port for HTTP.
unsigned write_settings(const fs::path& folder, std::uint64_t triples, const std::string& key) {
    // A buffer is 8 KB, and holds about 150 triples once they are packed; a load needs more.
    const std::uint64_t buffers = std::clamp<std::uint64_t>(triples / 100, 10'000, 500'000);
    const FreePort sql;
    const FreePort http;
    write_file(folder / "virtuoso.ini",
               fmt::format(fmt::runtime(embedded_content(script_files(), "virtuoso.ini")),
                           fmt::arg("sql_port", sql.number), fmt::arg("http_port", http.number),
                           fmt::arg("buffers", buffers), fmt::arg("dirty_buffers", buffers * 3 / 4),
                           fmt::arg("cores", usable_cores())));
    std::string script{embedded_content(script_files(), "virtuoso.sql")};
    for (const auto& [word, text] :
         {std::pair<std::string_view, std::string>{"THE_KEY", key}, {"THE_PASSWORD", random_text()}})
        script.replace(script.find(word), word.size(), text);
    write_file(folder / "autoexec.isql", script);
    return http.number;
}

std::string last_words(const fs::path& folder) {
    const std::string log = read_file(folder / log_name);
    const std::size_t error = log.find("Error");
    return excerpt(error != std::string::npos
                       ? log.substr(error)
                       : log.substr(log.size() - std::min<std::size_t>(log.size(), 300)),
                   300);
}

[[noreturn]] void explain(const http::Reply& reply, const Patience& patience) {
    if (reply.failure == http::Failure::too_large || reply.body.starts_with("LP413"))
        patience.fail_for_size();
    if (reply.failure == http::Failure::too_slow || reply.body.starts_with("S1T00")) patience.fail_for_time();
    if (contains(reply.body, "transitive start not given")) {
        throw QueryError{
            Cause::query,
            "the store on disk needs one end of a path with * or ? to be known; give one, or use +"};
    }
    throw QueryError{reply.status == 0 ? Cause::unavailable : Cause::query,
                     "the query failed: " + excerpt(reply.body.substr(0, reply.body.find('\n')), 500)};
}

}  // namespace

std::optional<fs::path> Virtuoso::program() {
    const auto found = find_program("virtuoso-t");
    return found ? std::optional{fs::absolute(*found)} : std::nullopt;
}

Virtuoso::Virtuoso(const fs::path& folder, std::uint64_t triples,
                   const std::function<void()>& while_waiting) {
    // Another program may take a port between its choice and its use.
    for (int tries_left = 2; !start(folder, triples, while_waiting); --tries_left) {
        if (tries_left == 0) throw Error{"Virtuoso did not start: " + last_words(folder)};
    }
}

bool Virtuoso::start(const fs::path& folder, std::uint64_t triples,
                     const std::function<void()>& while_waiting) {
    key_ = random_text();
    origin_ = fmt::format("http://127.0.0.1:{}", write_settings(folder, triples, key_));
    write_file(folder / log_name, "");
    fs::remove(folder / "store.lck");
    process_.emplace(std::vector<std::string>{program().value_or("").string(), "+foreground",
                                              "+no-checkpoint", "+configfile", "virtuoso.ini"},
                     folder, folder / log_name);
    for (; !has_ended(); std::this_thread::sleep_for(glance / 5)) {
        while_waiting();
        const std::string log = read_file(folder / log_name);
        if (contains(log, "Error in autoexec"))
            throw Error{"Virtuoso could not be set up: " + last_words(folder)};
        if (!contains(log, "Server online at")) continue;
        if (!contains(log, "lodpress has locked up")) throw Error{"Virtuoso did not run autoexec.isql"};
        fs::remove(folder / "autoexec.isql");
        return contains(log, "HTTP server online at");
    }
    return false;
}

http::Reply Virtuoso::send(std::string_view path, const std::string& parameters, std::string_view body,
                           const Patience& patience) const {
    http::Client client{{.time_limit = patience.time_left(),
                         .size_limit = patience.most_bytes(),
                         .avoids_proxy = true,
                         .is_stopped = patience.is_abandoned}};
    return client.send({fmt::format("{}{}?key={}&{}", origin_, path, key_, parameters), "text/plain",
                        body.empty() ? " " : body});
}

void Virtuoso::change(std::string_view job, std::string_view graph, std::string_view body) const {
    std::string parameters;
    http::append_parameter(parameters, "job", job);
    http::append_parameter(parameters, "graph", graph);
    const http::Reply reply = send("/change", parameters, body);
    if (reply.is_success()) return;
    throw Error{"Virtuoso could not load the catalog" +
                (reply.status == 0 ? std::string{"; is the disk or the memory full?"}
                                   : ": " + excerpt(reply.body, 300))};
}

// It does not notice that a client has left, and can only stop all queries at once. The others then ask
// again.
void Virtuoso::interrupt(std::string_view path) const {
    const std::scoped_lock lock{interrupting_};
    ++interruptions_;
    std::ignore = send("/interrupt", "job=interrupt", path, {Limits{std::chrono::seconds{10}, SIZE_MAX}});
    ++interruptions_;
}

std::optional<Solutions> Virtuoso::select(std::string_view query, const Patience& patience) const {
    constexpr std::size_t shortest_row = 40;  // with one value in it
    const std::size_t bytes = patience.limits ? patience.most_bytes() : 0;
    while (true) {
        patience.check();
        const unsigned interruptions_before = interruptions_;
        const std::string path = "/query/" + std::to_string(++query_count_);
        const http::Reply reply =
            send(path,
                 fmt::format("job=query&rows={}&bytes={}&milliseconds={}", bytes / shortest_row, bytes,
                             std::chrono::milliseconds{patience.time_left()}.count()),
                 query, patience);
        if (reply.is_success()) return std::get<Solutions>(parse_results(reply.body));
        if (reply.status == 0 && patience.is_abandoned != nullptr && *patience.is_abandoned) interrupt(path);
        patience.check();
        const bool was_interrupted = interruptions_ != interruptions_before || interruptions_before % 2 != 0;
        if (was_interrupted && !has_ended()) continue;
        if (reply.failure == http::Failure::passing || reply.failure == http::Failure::lasting) {
            for (int i = 0; i < 40 && !has_ended(); ++i) std::this_thread::sleep_for(glance);
            if (has_ended()) return std::nullopt;
        }
        explain(reply, patience);
    }
}

}  // namespace lodpress::store
