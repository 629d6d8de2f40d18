#include "oai.hpp"

namespace lodpress::server {

Response answer_oai(exports::OaiProvider& provider, const OaiRequest& request) {
    constexpr std::string_view methods = "GET, HEAD, POST, OPTIONS";
    if (request.method != "GET" && request.method != "HEAD" && request.method != "POST") {
        Response response = request.method == "OPTIONS"
                                ? Response{204}
                                : plain_response(405, "OAI-PMH is asked by GET or POST.");
        response.add("Allow", methods);
        response.add("Access-Control-Allow-Methods", methods);
        return response;
    }
    try {
        Response response;
        response.set_body(
            provider.answer(request.method == "POST" ? request.query + "&" + request.body : request.query));
        response.add("Content-Type", "text/xml; charset=utf-8");
        response.add("Cache-Control", "no-cache");
        return response;
    } catch (const std::exception&) {
        // The cause names private files, so it is not for the public.
        Response response = plain_response(
            503, "OAI-PMH needs the ledger that this site was published from, and it cannot be read.");
        response.add("Retry-After", "60");
        return response;
    }
}

}  // namespace lodpress::server
