#include "harvest/repository.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <thread>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/url.hpp"
#include "xml/envelope.hpp"

namespace lodpress::records::harvest {
namespace {

constexpr std::int64_t longest_wait = 3600;
constexpr std::int64_t longest_pause = 60;

/// Fills in a page from its body. Returns why it is no whole OAI-PMH response, if it is not.
std::string examine(Page& page) {
    try {
        xml::Scanner scanner{text_input(page.body, "the answer"), {}};
        while (const auto unit = scanner.next()) {
            const Node* header = xml::oai_header(*unit);
            ++(header != nullptr && header->attribute("status") == "deleted" ? page.deletions : page.records);
            if (header != nullptr)
                page.fingerprint = hash64(header->child_text("identifier"), page.fingerprint);
        }
        page.response = scanner.response();
        if (page.response.root != "OAI-PMH") return "the answer is not OAI-PMH";
        if (scanner.is_cut_short() || !contains(page.body, "OAI-PMH>")) return "the answer is cut short";
    } catch (const Error& error) {
        return error.what();
    }
    const xml::Response& response = page.response;
    if (response.error_code.empty() && !response.token) {
        // Taking such a page for the last would mark a part of the catalog as the whole.
        if (contains(page.body, "resumptionToken>")) return "the answer's resumption token is damaged";
        if (!contains(page.body, "ListRecords")) return "the answer is no list of records";
    }
    page.fingerprint = hash64(response.token.value_or(""), page.fingerprint);
    return {};
}

bool may_pass(std::int64_t status) {
    return status == 408 || status == 429 || status >= 500;
}

}  // namespace

std::string Repository::request_url(const State& state) const {
    std::string url = options_.url;
    if (!url.ends_with('?')) url += contains(url, "?") ? '&' : '?';
    url += "verb=ListRecords";
    if (!state.token.empty()) return url + "&resumptionToken=" + percent_encoded(state.token);
    url += "&metadataPrefix=" + percent_encoded(state.prefix);
    if (!state.set.empty()) url += "&set=" + percent_encoded(state.set);
    if (!state.list_since.empty()) url += "&from=" + percent_encoded(state.list_since);
    return url;
}

Page Repository::next_page(const State& state) {
    for (unsigned attempt = 0;; ++attempt) {
        Reply reply = client_.get(request_url(state));
        Page page{.body = std::move(reply.body)};
        std::string failure = reply.failure;
        if (failure.empty()) failure = examine(page);
        // Some repositories send OAI-PMH's errors with a status of 4XX.
        if (failure.empty() &&
            (reply.status == 200 || (!page.response.error_code.empty() && !may_pass(reply.status))))
            return page;
        if (reply.status != 0 && reply.status != 200) {
            failure = fmt::format("the server answered with HTTP status {}", reply.status);
            reply.is_lasting = !may_pass(reply.status);
        }
        // A first answer that is not OAI-PMH shows a wrong address rather than a passing fault.
        const bool is_wrong_address =
            reply.status == 200 && state.token.empty() && !contains(page.body, "OAI-PMH");
        if (is_wrong_address)
            throw Error{
                Location{state.url},
                "the answer is not OAI-PMH; give the repository's base URL, which often ends in /oai"};
        if (reply.is_lasting || attempt >= options_.retries) throw Error{Location{state.url}, failure};
        if (reply.retry_after > longest_wait) {
            throw Error{Location{state.url},
                        fmt::format("the server asks to be left alone for {} seconds", reply.retry_after)};
        }
        const std::int64_t pause = reply.retry_after > 0
                                       ? reply.retry_after
                                       : std::min(std::int64_t{1} << std::min(attempt, 6U), longest_pause);
        options_.on_notice(fmt::format("{}; trying again in {}", failure,
                                       counted(static_cast<std::uint64_t>(pause), "second")));
        std::this_thread::sleep_for(std::chrono::seconds{pause});
    }
}

}  // namespace lodpress::records::harvest
