#include "conditions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::server {
namespace {

enum class Comparison : std::uint8_t { strong, weak };

bool lists_tag(std::string_view header, std::string_view tag, Comparison comparison) {
    return std::ranges::any_of(split(header, ','), [&](std::string_view listed) {
        if (comparison == Comparison::weak && listed.starts_with("W/")) listed.remove_prefix(2);
        return listed == "*" || listed == tag;
    });
}

bool fails_precondition(const Request& request, const Version& version) {
    if (!request.if_match.empty()) return !lists_tag(request.if_match, version.tag, Comparison::strong);
    const auto date = parse_http_date(request.if_unmodified_since);
    return date && version.modified > *date;
}

bool is_unchanged(const Request& request, const Version& version) {
    if (!request.if_none_match.empty())
        return lists_tag(request.if_none_match, version.tag, Comparison::weak);
    const auto date = parse_http_date(request.if_modified_since);
    return date && version.modified <= *date;
}

bool wants_range(const Request& request, const Version& version) {
    return !request.range.empty() && request.method == "GET" &&
           (request.if_range.empty() || request.if_range == version.tag ||
            parse_http_date(request.if_range) == version.modified);
}

std::optional<std::uint64_t> parse_position(std::string_view text) {
    if (text.empty() || !is_digits(text)) return std::nullopt;
    return parse_number<std::uint64_t>(text).value_or(std::numeric_limits<std::uint64_t>::max());
}

/// From `start` up to `end`; there is nothing to send unless `start` is the smaller.
struct ByteRange {
    std::uint64_t start;
    std::uint64_t end;
};

/// Nothing for a header that is to be ignored, as one with several ranges may be.
std::optional<ByteRange> parse_byte_range(std::string_view header, std::uint64_t size) {
    constexpr std::string_view unit = "bytes=";
    const std::size_t dash = header.find('-');
    if (!equal_ignoring_case(header.substr(0, unit.size()), unit) || dash == std::string_view::npos)
        return std::nullopt;
    const std::string_view before = trim(header.substr(unit.size(), dash - unit.size()));
    const std::string_view after = header.substr(dash + 1);
    const auto first = parse_position(before);
    const auto last = parse_position(after);
    if (before.empty() && last) return ByteRange{size - std::min(*last, size), size};
    if (first && after.empty()) return ByteRange{*first, size};
    if (first && last) return ByteRange{*first, *last < size ? *last + 1 : size};
    return std::nullopt;
}

Response cut(Response whole, ByteRange range) {
    if (range.start >= range.end) {
        Response refusal = plain_response(416, "The document has no bytes in that range.");
        refusal.add("Content-Range", fmt::format("bytes */{}", whole.length));
        return refusal;
    }
    whole.status = 206;
    whole.add("Content-Range", fmt::format("bytes {}-{}/{}", range.start, range.end - 1, whole.length));
    whole.offset = range.start;
    whole.length = range.end - range.start;
    return whole;
}

}  // namespace

Version version_of(const File& file, std::string_view variant) {
    return {fmt::format("\"{:x}.{:x}-{:x}{}\"", file.modified_seconds, file.modified_nanoseconds, file.size,
                        variant),
            file.modified_seconds};
}

Response apply_conditions(const Request& request, const Version& version, Response whole) {
    if (fails_precondition(request, version)) return plain_response(412, "The document has changed.");
    if (is_unchanged(request, version)) whole = Response{304};
    whole.add("ETag", version.tag);
    whole.add("Last-Modified", http_date(version.modified));
    whole.add("Cache-Control", "no-cache");  // so that a new publication shows at once
    whole.add("Accept-Ranges", "bytes");
    if (whole.status == 304 || !wants_range(request, version)) return whole;
    const auto range = parse_byte_range(request.range, whole.length);
    return range ? cut(std::move(whole), *range) : std::move(whole);
}

}  // namespace lodpress::server
