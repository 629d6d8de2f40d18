#include "lodpress/base/internal/url.hpp"

#include <boost/url/encode.hpp>
#include <boost/url/parse.hpp>
#include <boost/url/rfc/unreserved_chars.hpp>

namespace lodpress {

namespace urls = boost::urls;

std::string percent_encoded(std::string_view text, const char* kept_marks) {
    return urls::encode(text, urls::unreserved_chars + urls::grammar::lut_chars{kept_marks});
}

std::string percent_decoded(std::string_view text) {
    urls::encoding_opts options;
    options.space_as_plus = false;
    // Boost.URL refuses a whole text for one stray %, so each is first made an escape.
    std::string mended;
    for (std::size_t i = 0; i < text.size(); ++i) {
        mended += text[i];
        if (text[i] == '%' && !urls::make_pct_string_view(text.substr(i, 3))) mended += "25";
    }
    return urls::pct_string_view{mended}.decode(options);
}

// Boost.URL would encode `%` whatever it is told to keep, so the text goes to it between them.
std::string to_uri(std::string_view iri) {
    std::string uri;
    for (std::size_t end = 0; end != std::string_view::npos; iri.remove_prefix(end + 1)) {
        end = iri.find('%');
        uri += percent_encoded(iri.substr(0, end), ":/?#[]@!$&'()*+,;=");
        if (end != std::string_view::npos) uri += '%';
    }
    return uri;
}

std::optional<UrlParts> url_parts(std::string_view iri) {
    const std::string uri = to_uri(iri);
    const auto url = urls::parse_uri(uri);
    if (!url) return std::nullopt;
    // Boost.URL 1.81 takes the letters of `host:port` for the start of the path.
    if (url->has_authority() && !url->encoded_path().empty() && !url->encoded_path().starts_with('/'))
        return std::nullopt;
    return UrlParts{url->scheme(), url->host(), percent_decoded(std::string{url->encoded_path()}),
                    url->has_userinfo() || url->has_query() || url->has_fragment()};
}

}  // namespace lodpress
