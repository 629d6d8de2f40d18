// The only file that knows of sockets and Boost.Beast, which is slow to compile.
#include "lodpress/server/internal/server.hpp"

#include <fmt/core.h>
#include <sys/resource.h>

#include <algorithm>
#include <atomic>
#include <boost/asio/executor_work_guard.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/signal_set.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/thread_pool.hpp>
#include <boost/asio/write.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/string_body.hpp>
#include <csignal>
#include <deque>
#include <thread>
#include <utility>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "oai.hpp"
#include "router.hpp"

namespace lodpress::server {
namespace {

namespace asio = boost::asio;
namespace http = boost::beast::http;
using asio::ip::tcp;
using Clock = std::chrono::steady_clock;
using ErrorCode = boost::system::error_code;
using Executor = asio::io_context::executor_type;
using Socket = asio::basic_stream_socket<tcp, Executor>;
using Timer = asio::basic_waitable_timer<Clock, asio::wait_traits<Clock>, Executor>;
using Message = http::request<http::string_body>;

constexpr std::uint32_t largest_head = 60U << 10U;  // Beast throws on a field of 64 KiB
constexpr std::uint64_t largest_body = 1U << 20U;
constexpr std::size_t read_size = 4U << 10U;
constexpr std::size_t write_size = 128U << 10U;
constexpr unsigned most_waiting_queries = 64;

/// What the connections of all threads share.
struct Commons {
    explicit Commons(const ServerOptions& given) : options{given}, sparql{given.folder, given.sparql} {}

    ServerOptions options;
    store::SparqlService sparql;
    exports::OaiProvider oai{options.folder, options.admin_email};
    std::atomic<unsigned> connections = 0;
    std::atomic<unsigned> queries = 0;
};

Request request_of(const Message& message) {
    Request request{.method = message.method_string()};
    request.set_target(message.target());
    for (const auto& field : message) {
        const auto add_to = [&](std::string& list) {
            list.append(list.empty() ? "" : ", ").append(field.value());
        };
        switch (field.name()) {
            case http::field::accept: add_to(request.accept); break;
            case http::field::if_match: add_to(request.if_match); break;
            case http::field::if_none_match: add_to(request.if_none_match); break;
            case http::field::if_modified_since: add_to(request.if_modified_since); break;
            case http::field::if_unmodified_since: add_to(request.if_unmodified_since); break;
            case http::field::if_range: add_to(request.if_range); break;
            case http::field::range: add_to(request.range); break;
            default: break;
        }
    }
    return request;
}

Response response_of(store::SparqlResponse answer) {
    Response response{answer.status};
    for (const auto& [name, value] : answer.headers) {
        if (!is_standing_header(name)) response.add(name, value);
    }
    response.set_body(std::move(answer.body));
    return response;
}

Response refusal_of(const ErrorCode& fault) {
    if (fault == http::error::header_limit)
        return plain_response(431, "The address and headers are too long.");
    if (fault == http::error::body_limit) return plain_response(413, "The body is too large.");
    return plain_response(400, "That is not a well-formed HTTP request.");
}

/// One client, served one request at a time on one thread. It lives while a handler holds it.
class Connection : public std::enable_shared_from_this<Connection> {
public:
    Connection(Socket socket, Router& router, Commons& commons, asio::thread_pool& query_threads)
        : socket_{std::move(socket)},
          timer_{socket_.get_executor()},
          router_{router},
          commons_{commons},
          query_threads_{query_threads} {
        ++commons_.connections;
    }
    Connection(const Connection&) = delete;
    Connection& operator=(const Connection&) = delete;
    ~Connection() { --commons_.connections; }

    void start() {
        ErrorCode ignored;
        std::ignore = socket_.set_option(tcp::no_delay{true}, ignored);
        await_request();
        watch_deadline();
    }

private:
    /// A completion handler that goes on with `step`, unless the connection has ended.
    auto then(void (Connection::*step)(std::size_t)) {
        return [self = shared_from_this(), step](const ErrorCode& fault, std::size_t count) {
            if (!fault) ((*self).*step)(count);
        };
    }

    void extend_deadline() { deadline_ = Clock::now() + commons_.options.timeout; }

    // Moving a deadline is far cheaper than setting a timer for each read and write.
    void watch_deadline() {
        timer_.expires_at(deadline_);
        timer_.async_wait([weak = weak_from_this()](const ErrorCode& fault) {
            const auto self = weak.lock();
            if (fault || !self) return;
            if (self->is_querying_) self->extend_deadline();  // a query has a limit of its own
            if (self->deadline_ > Clock::now()) {
                self->watch_deadline();
            } else {
                ErrorCode ignored;
                std::ignore = self->socket_.close(ignored);
            }
        });
    }

    void await_request() {
        parser_.emplace();
        parser_->header_limit(largest_head);
        parser_->body_limit(largest_body);
        extend_deadline();
        parse(0);
    }

    void parse(std::size_t bytes_read) {
        input_.commit(bytes_read);
        ErrorCode fault;
        while (input_.size() > 0 && !fault && !parser_->is_done()) {
            const bool had_head = parser_->is_header_done();
            input_.consume(parser_->put(input_.data(), fault));
            if (!fault && !had_head && awaits_leave_to_continue()) {
                output_ = "HTTP/1.1 100 Continue\r\n\r\n";
                asio::async_write(socket_, asio::buffer(output_), then(&Connection::continue_parsing));
                return;
            }
        }
        // Beast sets no limit on the head of a chunk, or on a trailer.
        if (fault == http::error::need_more && input_.size() > largest_head)
            fault = http::error::header_limit;
        if (fault && fault != http::error::need_more) {
            send(refusal_of(fault), false);
        } else if (parser_->is_done()) {
            dispatch(parser_->get());
        } else {
            socket_.async_read_some(input_.prepare(read_size), then(&Connection::parse));
        }
    }

    void continue_parsing(std::size_t /*bytes_written*/) { parse(0); }

    [[nodiscard]] bool awaits_leave_to_continue() const {
        return !parser_->is_done() &&
               equal_ignoring_case(parser_->get()[http::field::expect], "100-continue");
    }

    void dispatch(Message& message) {
        const Request request = request_of(message);
        if (!router_.is_for_sparql(request) && !router_.is_for_oai(request)) {
            send(router_.answer(request), message.keep_alive());
        } else if (commons_.queries >= most_waiting_queries) {
            send(plain_response(503, "Too many queries are waiting; try again later."), false);
        } else if (router_.is_for_oai(request)) {
            OaiRequest harvest{std::string{request.method}, std::string{request.query},
                               std::move(message.body())};
            run_aside([this, harvest = std::move(harvest)] { return answer_oai(commons_.oai, harvest); });
        } else {
            store::SparqlRequest query{std::string{request.method}, std::string{request.query},
                                       std::string{message[http::field::content_type]}, request.accept,
                                       std::move(message.body())};
            watch_client(query.is_abandoned);
            run_aside(
                [this, query = std::move(query)] { return response_of(commons_.sparql.answer(query)); });
        }
    }

    /// For answers that may take long, which would hold up this thread's other clients.
    void run_aside(std::function<Response()> answer) {
        ++commons_.queries;
        is_querying_ = true;
        asio::post(query_threads_, [self = shared_from_this(), answer = std::move(answer)]() mutable {
            Response response = answer();
            --self->commons_.queries;
            const Executor own_thread = self->timer_.get_executor();
            asio::post(own_thread, [self = std::move(self), response = std::move(response)]() mutable {
                self->is_querying_ = false;
                self->send(std::move(response), self->parser_->get().keep_alive());
            });
        });
    }

    /// Sets the flag if the client closes its end. One that sends its next request instead is still there.
    void watch_client(const std::shared_ptr<std::atomic<bool>>& has_left) {
        socket_.async_wait(Socket::wait_read, [weak = weak_from_this(), has_left](const ErrorCode& fault) {
            const auto self = weak.lock();
            if (fault || !self || has_left.use_count() == 1) return;  // the query has ended
            char next = 0;
            const ssize_t count = recv(self->socket_.native_handle(), &next, 1, MSG_PEEK | MSG_DONTWAIT);
            if (count < 0 && errno == EAGAIN) {
                self->watch_client(has_left);
            } else if (count <= 0) {
                *has_left = true;
            }
        });
    }

    void send(Response response, bool keeps_alive) {
        response_ = std::move(response);
        keeps_alive_ = keeps_alive;
        output_.clear();
        append_head(output_, response_, http::obsolete_reason(http::int_to_status(response_.status)),
                    keeps_alive);
        if (parser_->get().method() == http::verb::head) response_.length = 0;
        write_part();
    }

    void write_part() {
        response_.take_body(write_size, output_);
        extend_deadline();
        asio::async_write(socket_, asio::buffer(output_), then(&Connection::after_part));
    }

    void after_part(std::size_t /*bytes_written*/) {
        output_.clear();
        if (response_.length > 0) {
            write_part();
            return;
        }
        response_ = {};
        if (keeps_alive_) {
            await_request();
        } else {
            ErrorCode ignored;
            std::ignore = socket_.shutdown(tcp::socket::shutdown_send, ignored);
            discard_input(0);
        }
    }

    // Closing with input unread would reset the connection, and the client might lose the response.
    void discard_input(std::size_t /*bytes_read*/) {
        socket_.async_read_some(input_.prepare(read_size), then(&Connection::discard_input));
    }

    Socket socket_;
    Timer timer_;
    Router& router_;
    Commons& commons_;
    asio::thread_pool& query_threads_;
    Clock::time_point deadline_;
    boost::beast::flat_buffer input_;
    std::optional<http::request_parser<http::string_body>> parser_;
    Response response_;
    std::string output_;
    bool keeps_alive_ = false;
    bool is_querying_ = false;
};

void run_until_stopped(asio::io_context& events) {
    const auto guard = asio::make_work_guard(events);
    while (!events.stopped()) {
        try {
            events.run();
        } catch (const std::exception&) {
            continue;  // such as a file that shrank while it was sent; unwinding closed that connection
        }
    }
}

/// An event loop, with all that only its thread touches.
struct Worker {
    explicit Worker(const std::filesystem::path& folder) : router{folder} {}

    Router router;
    asio::io_context events{1};
};

/// A connection may hold a socket and a file, so the usual 1,024 descriptors are too few.
void raise_descriptor_limit() {
    rlimit limit{};
    if (getrlimit(RLIMIT_NOFILE, &limit) != 0) return;
    limit.rlim_cur = limit.rlim_max;
    setrlimit(RLIMIT_NOFILE, &limit);
}

std::deque<Worker> make_workers(const ServerOptions& options) {
    std::deque<Worker> workers;
    while (workers.size() < std::max(options.threads, 1U)) workers.emplace_back(options.folder);
    return workers;
}

tcp::acceptor listen(asio::io_context& events, const ServerOptions& options) {
    try {
        const auto found = tcp::resolver{events}.resolve(options.host, std::to_string(options.port));
        // Of the addresses of a name such as localhost, clients try the IPv4 one most surely.
        for (const auto& entry : found) {
            if (entry.endpoint().address().is_v4()) return {events, entry.endpoint()};
        }
        return {events, found.begin()->endpoint()};
    } catch (const boost::system::system_error& error) {
        throw Error{fmt::format("cannot listen on {} port {}: {}; choose another --host or --port",
                                excerpt(options.host), options.port, error.code().message())};
    }
}

}  // namespace

struct Server::State {
    explicit State(const ServerOptions& options) : commons{options}, workers{make_workers(options)} {}

    /// Past the limit, or out of descriptors, clients wait in the backlog until others have left.
    void accept() {
        if (commons.connections >= commons.options.most_connections) {
            accept_later();
            return;
        }
        Worker& worker = workers[accepted++ % workers.size()];
        acceptor.async_accept(worker.events, [this, &worker](const ErrorCode& fault, Socket socket) {
            if (fault) {
                accept_later();
                return;
            }
            auto connection =
                std::make_shared<Connection>(std::move(socket), worker.router, commons, query_threads);
            asio::post(worker.events, [connection = std::move(connection)] { connection->start(); });
            accept();
        });
    }

    void accept_later() {
        pause.expires_after(std::chrono::milliseconds{20});
        pause.async_wait([this](const ErrorCode& /*fault*/) { accept(); });
    }

    Commons commons;
    std::deque<Worker> workers;
    // Declared after the workers so as to end before them: a pending accept holds a worker's socket.
    asio::io_context events;
    tcp::acceptor acceptor = listen(events, commons.options);
    Timer pause{events};
    asio::signal_set signals{events, SIGINT, SIGTERM};
    asio::thread_pool query_threads{store::SparqlService::most_queries_at_once};
    std::size_t accepted = 0;
};

Server::Server(const ServerOptions& options) : state_{std::make_unique<State>(options)} {
    raise_descriptor_limit();
}

Server::~Server() = default;

std::string Server::url() const {
    const tcp::endpoint local = state_->acceptor.local_endpoint();
    const std::string host = local.address().to_string();
    return fmt::format("http://{}:{}{}", local.address().is_v6() ? "[" + host + "]" : host, local.port(),
                       state_->workers.front().router.edition().encoded_path);
}

void Server::run() {
    State& state = *state_;
    state.signals.async_wait([&state](const ErrorCode& /*fault*/, int /*signal*/) {
        state.commons.sparql.stop();
        for (Worker& worker : state.workers) worker.events.stop();
        state.events.stop();
    });
    state.accept();
    asio::post(state.query_threads, [&state] { state.commons.sparql.prepare(); });
    std::vector<std::jthread> threads;
    threads.reserve(state.workers.size());
    for (Worker& worker : state.workers) threads.emplace_back(run_until_stopped, std::ref(worker.events));
    run_until_stopped(state.events);
}

}  // namespace lodpress::server
