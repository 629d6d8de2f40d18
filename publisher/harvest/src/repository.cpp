#include "repository.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <thread>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::harvest {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t page_megabytes = 256;
constexpr std::chrono::seconds longest_wait = 1h;
constexpr std::chrono::seconds longest_pause = 1min;

bool is_busy(long status) {
    return status == 408 || status == 429 || (status >= 502 && status <= 504);
}

bool may_pass(const http::Reply& reply) {
    if (reply.status == 0)
        return reply.failure == http::Failure::passing || reply.failure == http::Failure::too_slow;
    return is_busy(reply.status) || reply.status >= 500;
}

/// Some repositories send OAI-PMH's errors with a status of 4XX.
bool is_answer(const http::Reply& reply, const records::ListPage& content) {
    if (reply.status == 0 || !content.fault.empty()) return false;
    return reply.status == 200 || (!content.error_code.empty() && !may_pass(reply));
}

}  // namespace

Repository::Repository(const Options& options)
    : options_{options},
      client_{{.ca_file = options.ca_file,
               .silence_limit = std::chrono::seconds{options.timeout_seconds},
               .size_limit = page_megabytes << 20U}} {}

std::string Repository::request_url(const records::HarvestState& state) const {
    std::string url = http::with_parameter(options_.url, "verb", "ListRecords");
    if (!state.token.empty()) return http::with_parameter(url, "resumptionToken", state.token);
    http::append_parameter(url, "metadataPrefix", state.prefix);
    if (!state.set.empty()) http::append_parameter(url, "set", state.set);
    if (!state.list_since.empty()) http::append_parameter(url, "from", state.list_since);
    return url;
}

std::string Repository::cause_of(const http::Reply& reply, const Page& page) const {
    if (reply.failure == http::Failure::too_large)
        return fmt::format("a page is longer than {} MB, which is the limit", page_megabytes);
    if (reply.failure == http::Failure::too_slow)
        return "Timeout: the server sent nothing for " + counted(options_.timeout_seconds, "second");
    if (reply.status == 0) return reply.body;
    if (reply.status == 200) return page.content.fault;
    return fmt::format("the server answered with HTTP status {}", reply.status);
}

Page Repository::next_page(const records::HarvestState& state) {
    const Location place{state.url};
    for (unsigned attempt = 0;; ++attempt) {
        http::Reply reply = client_.send({request_url(state)});
        Page page;
        if (reply.status != 0) {
            page.body = std::move(reply.body);
            page.content = records::examine_list_page(page.body);
        }
        if (is_answer(reply, page.content)) return page;
        // A first answer that is not OAI-PMH shows a wrong address rather than a passing fault.
        if (reply.status == 200 && state.token.empty() && !contains(page.body, "OAI-PMH"))
            throw Error{
                place, "the answer is not OAI-PMH; give the repository's base URL, which often ends in /oai"};

        const std::string cause = cause_of(reply, page);
        if ((reply.status != 200 && !may_pass(reply)) || attempt >= options_.retries) {
            if (reply.status == 0 || is_busy(reply.status)) throw Error{place, cause};
            throw Refusal{place, cause};
        }
        if (reply.retry_after > longest_wait) {
            throw Error{place, fmt::format("the server asks to be left alone for {} seconds",
                                           reply.retry_after.count())};
        }
        const std::chrono::seconds pause =
            reply.retry_after > 0s
                ? reply.retry_after
                : std::min(std::chrono::seconds{1U << std::min(attempt, 6U)}, longest_pause);
        options_.on_notice(fmt::format("{}; trying again in {}", cause,
                                       counted(static_cast<std::uint64_t>(pause.count()), "second")));
        std::this_thread::sleep_for(pause);
    }
}

}  // namespace lodpress::harvest
