#pragma once

#include <atomic>
#include <cstdint>
#include <mutex>
#include <string>
#include <string_view>

#include "lodpress/stage/internal/stage.hpp"

namespace lodpress::search {

inline constexpr std::string_view folder = "search/";

/// `search/words/12.bin`, from `words` and `12`.
std::string path_of(std::string_view kind, std::string_view name);

/// Writes the files of one index. Each is gzipped and begins with the numbering, a hash of all the records'
/// paths, by which a browser notices that it has files of two editions. Safe on many threads.
class IndexFiles {
public:
    IndexFiles(stage::Stage& stage, std::uint64_t numbering) : stage_{stage}, numbering_{numbering} {}

    /// From now on no file of the standing site is taken on trust.
    void distrust() { is_trusting_ = false; }
    /// Returns the size of the file.
    std::uint64_t put(const std::string& path, std::string_view content);
    /// A hash of all that was put.
    [[nodiscard]] std::uint64_t digest() const { return digest_; }
    [[nodiscard]] bool has_written() const { return has_written_; }

private:
    stage::Stage& stage_;
    std::uint64_t numbering_;
    bool is_trusting_ = true;
    std::mutex claiming_;
    std::atomic<std::uint64_t> digest_ = 0;
    std::atomic<bool> has_written_ = false;
};

/// The content of a file of the standing site, after its numbering; empty if it is missing or damaged.
std::string standing_content(const stage::Stage& stage, const std::string& path);

}  // namespace lodpress::search
