#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <mutex>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace lodpress::stage {

struct Folders {
    std::filesystem::path site;     ///< the one that stands
    std::filesystem::path twin;     ///< in which the next is made
    std::filesystem::path scratch;  ///< empty, on the same disk, and gone after the run
};

/// Turns the twin of a site into the next site, touching only the files that differ. A run claims
/// every file that it wants with a signature, a hash of all that goes into the file; those of the last
/// run are in the manifest. Paths are relative to the site.
class Stage {
public:
    /// Brings the twin in line with the site.
    Stage(Folders folders, std::string_view manifest);

    [[nodiscard]] const Folders& folders() const { return folders_; }

    /// From now on no signature of the last run counts.
    void distrust() { is_trusted_ = false; }
    /// Whether the file must be made. Of two claims to one path, the first stands.
    bool claim(std::string_view path, std::uint64_t signature);
    [[nodiscard]] bool is_claimed(std::string_view path) const;
    /// Whether there is a file that the user put there.
    [[nodiscard]] bool is_foreign(std::string_view path) const;

    /// Takes the files that the manifest lacks, and that pass the test, for ours. Returns their paths.
    std::vector<std::string> take_over(const std::function<bool(std::string_view path)>& is_ours);

    /// Gives a claimed file its content, unless it has that already. Safe on many threads.
    void write(std::string_view path, std::string_view content);
    /// The same with a file from the scratch folder, which is moved.
    void adopt(std::string_view path, const std::filesystem::path& file);
    /// Claims and writes a file that is cheap to make.
    void put(std::string_view path, std::string_view content);

    /// Removes the files of earlier runs that were not claimed.
    void sweep();
    /// After a failure, gives back the room that the files written so far take.
    void discard() noexcept;

    /// A hash of all claims so far.
    [[nodiscard]] std::uint64_t digest() const { return digest_; }
    [[nodiscard]] std::string manifest() const;
    /// The files that were written or removed.
    [[nodiscard]] const std::vector<std::string>& touched() const { return touched_; }

private:
    static constexpr std::uint64_t none = 0;
    /// Of a file that was removed: it is still ours if the site goes back to the one before.
    static constexpr std::uint64_t retired = 1;

    struct Known {
        std::string path;  ///< empty if the site has no such file
        std::uint64_t before = none;
        std::uint64_t now = none;
    };

    void accept_claim(std::uint64_t name, Known& file, std::uint64_t signature);
    [[nodiscard]] std::string place_of(std::string_view path) const;
    void note_touched(std::string_view path);

    Folders folders_;
    std::unordered_map<std::uint64_t, Known> files_;  // by the hash of the path
    bool is_trusted_ = true;
    std::uint64_t digest_ = 0;
    std::mutex touching_;
    std::vector<std::string> touched_;
};

}  // namespace lodpress::stage
