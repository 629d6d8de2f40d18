#include "data/dump_file.hpp"

#include <fmt/core.h>

#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <bit>
#include <limits>
#include <new>

#include "lodpress/base/error.hpp"

namespace lodpress::site {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t buffer_size = 1U << 18U;
constexpr std::string_view gzip_header = "\x1F\x8B\x08\0\0\0\0\0\0\x03"sv;  // with no name and no time
constexpr std::string_view last_deflate_block = "\x03\0"sv;                 // empty

const unsigned char* bytes_of(std::string_view text) {
    return std::bit_cast<const unsigned char*>(text.data());
}

class Deflater {
public:
    Deflater() {
        constexpr int memory_level = 8;
        if (deflateInit2(&stream_, Z_BEST_SPEED, Z_DEFLATED, -MAX_WBITS, memory_level, Z_DEFAULT_STRATEGY) !=
            Z_OK) {
            throw std::bad_alloc{};
        }
    }
    Deflater(const Deflater&) = delete;
    Deflater& operator=(const Deflater&) = delete;
    ~Deflater() { deflateEnd(&stream_); }

    std::string_view compress(std::string_view text) {
        constexpr std::size_t flush_marker = 16;
        deflateReset(&stream_);
        out_.resize(std::max(out_.size(), deflateBound(&stream_, text.size()) + flush_marker));
        if (out_.size() > std::numeric_limits<uInt>::max())
            throw Error{"a part of the dump is too large to compress"};
        stream_.next_in = bytes_of(text);
        stream_.avail_in = static_cast<uInt>(text.size());
        stream_.next_out = std::bit_cast<unsigned char*>(out_.data());
        stream_.avail_out = static_cast<uInt>(out_.size());
        if (deflate(&stream_, Z_SYNC_FLUSH) != Z_OK || stream_.avail_out == 0)
            throw Error{"cannot compress the dump"};
        return std::string_view{out_}.substr(0, stream_.total_out);
    }

private:
    z_stream stream_{};
    std::string out_;
};

}  // namespace

Unzipped deflate_piece(std::string& text) {
    thread_local Deflater deflater;
    const Unzipped unzipped{text.size(), crc32_z(0, bytes_of(text), text.size())};
    text = deflater.compress(text);
    return unzipped;
}

DumpFile::DumpFile(const std::filesystem::path& path, const DumpFormat& format,
                   const rdf::Formatter& formatter)
    : file_{stage::File::create(path)}, is_gzipped_{format.is_gzipped}, formatter_{formatter} {
    if (!file_.is_open()) stage::fail_on(path, "create");
    sha256_init(&checksum_);
    write(is_gzipped_ ? std::string{gzip_header} : formatter_.head());
}

std::uint64_t DumpFile::append(std::string_view piece, const Unzipped& unzipped) {
    if (is_gzipped_) {
        unzipped_.crc = crc32_combine(unzipped_.crc, unzipped.crc, static_cast<z_off_t>(unzipped.size));
        unzipped_.size += unzipped.size;
    } else if (!piece.empty() && std::exchange(has_piece_, true)) {
        write(formatter_.separator());
    }
    write(piece);
    return size_ - piece.size();
}

Dumps::Checked DumpFile::finish() {
    if (is_gzipped_) {
        std::string trailer{last_deflate_block};
        catalog::pack_hash(trailer, unzipped_.size << 32U | unzipped_.crc);
        write(trailer);
    } else {
        write(formatter_.tail());
    }
    flush();
    file_.close();

    std::array<std::uint8_t, SHA256_DIGEST_SIZE> digest{};
    sha256_digest(&checksum_, digest.size(), digest.data());
    Dumps::Checked checked{size_};
    for (const std::uint8_t byte : digest) checked.sha256 += fmt::format("{:02x}", byte);
    return checked;
}

void DumpFile::write(std::string_view bytes) {
    size_ += bytes.size();
    buffer_ += bytes;
    if (buffer_.size() >= buffer_size) flush();
}

void DumpFile::flush() {
    sha256_update(&checksum_, buffer_.size(), bytes_of(buffer_));
    file_.write(buffer_);
    buffer_.clear();
}

}  // namespace lodpress::site
