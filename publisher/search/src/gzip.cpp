#include "gzip.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <bit>
#include <new>

#include "lodpress/base/error.hpp"

namespace lodpress::search {
namespace {

constexpr int gzip_window = MAX_WBITS + 16;

void aim(z_stream& stream, std::string_view in, std::string& out) {
    stream.next_in = std::bit_cast<const unsigned char*>(in.data());
    stream.avail_in = static_cast<uInt>(in.size());
    stream.next_out = std::bit_cast<unsigned char*>(out.data());
    stream.avail_out = static_cast<uInt>(out.size());
}

}  // namespace

std::string gzipped(std::string_view bytes) {
    constexpr int memory_level = 8;
    z_stream stream{};
    if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, gzip_window, memory_level, Z_DEFAULT_STRATEGY) !=
        Z_OK)
        throw std::bad_alloc{};
    std::string out(deflateBound(&stream, bytes.size()), '\0');
    aim(stream, bytes, out);
    const int status = deflate(&stream, Z_FINISH);
    out.resize(stream.total_out);
    deflateEnd(&stream);
    if (status != Z_STREAM_END) throw Error{"cannot compress the search index"};
    return out;
}

std::optional<std::string> gunzipped(std::string_view bytes) {
    constexpr std::size_t size_bytes = 4;
    constexpr std::size_t best_ratio = 1032;  // that deflate can reach
    if (bytes.size() < size_bytes) return std::nullopt;
    std::size_t size = 0;
    for (std::size_t i = 1; i <= size_bytes; ++i)
        size = size << 8U | static_cast<unsigned char>(bytes[bytes.size() - i]);
    if (size > bytes.size() * best_ratio) return std::nullopt;

    std::string out(size, '\0');
    z_stream stream{};
    if (inflateInit2(&stream, gzip_window) != Z_OK) throw std::bad_alloc{};
    aim(stream, bytes, out);
    const int status = inflate(&stream, Z_FINISH);
    inflateEnd(&stream);
    if (status != Z_STREAM_END) return std::nullopt;
    return out;
}

}  // namespace lodpress::search
