#pragma once

#include <nettle/sha2.h>

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "data/dumps.hpp"
#include "lodpress/stage/internal/file.hpp"

namespace lodpress::site {

/// What gzip's trailer needs to know of the text in a piece.
struct Unzipped {
    std::uint64_t size = 0;
    std::uint64_t crc = 0;
};

/// Replaces `text` with deflate blocks that refer to nothing before them and end on a whole byte, so
/// that such pieces can be joined in any order as one gzip member, which is all that browsers read.
Unzipped deflate_piece(std::string& text);

/// One dump, written piece by piece.
class DumpFile {
public:
    DumpFile(const std::filesystem::path& path, const DumpFormat& format, const rdf::Formatter& formatter);

    /// Returns the piece's offset in the file.
    std::uint64_t append(std::string_view piece, const Unzipped& unzipped);
    Dumps::Checked finish();

private:
    void write(std::string_view bytes);
    void flush();

    stage::File file_;
    bool is_gzipped_;
    const rdf::Formatter& formatter_;
    std::string buffer_;
    std::uint64_t size_ = 0;
    bool has_piece_ = false;
    Unzipped unzipped_;
    sha256_ctx checksum_{};
};

}  // namespace lodpress::site
