#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <unordered_map>

#include "lodpress/base/internal/descriptor.hpp"
#include "lodpress/base/internal/hash.hpp"

namespace lodpress::store {

/// For each subject of the catalog, as N-Triples spells it, the sum of the hashes of its lines.
using Subjects = std::unordered_map<std::string, std::uint64_t, TextHash, std::equal_to<>>;

/// A private folder for one Virtuoso, which goes with this object. The next command removes one that a killed
/// command left.
class WorkFolder {
public:
    explicit WorkFolder(const std::filesystem::path& parent);
    WorkFolder(const WorkFolder&) = delete;
    WorkFolder& operator=(const WorkFolder&) = delete;
    ~WorkFolder();

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_;
    Descriptor lock_;
};

/// `DIR/.lodpress/store/`, locked against other commands for as long as this lives. It keeps a database that
/// Virtuoso never opens: each command works on a copy. So commands can run side by side, no kill and no query
/// can harm what is kept, and a checksum can tell whether anything else has.
class Shelf {
public:
    /// What the kept database holds.
    struct Label {
        std::string maker;  ///< all that decides how triples are stored
        std::string edition;
        std::uint64_t triples = 0;
        std::uint64_t vocabulary_hash = 0;
    };

    /// `while_waiting` is called several times a second while another command has the lock, and may throw.
    Shelf(const std::filesystem::path& publication, const std::function<void()>& while_waiting);

    /// False for a publication that this user may only read. Nothing is kept then.
    [[nodiscard]] bool is_writable() const { return is_writable_; }
    /// Where a WorkFolder belongs.
    [[nodiscard]] std::filesystem::path room() const;

    // Each of these gives nothing if what it needs is missing or damaged.
    [[nodiscard]] const std::optional<Label>& label() const { return label_; }
    [[nodiscard]] std::optional<Subjects> subjects() const;
    [[nodiscard]] bool copy_database(const std::filesystem::path& to) const;

    void empty() const;
    void keep(const Label& label, const Subjects& subjects, const std::filesystem::path& database) const;

private:
    void read_label();

    std::filesystem::path folder_;
    bool is_writable_ = false;
    Descriptor lock_;
    std::optional<Label> label_;
    std::uint64_t database_hash_ = 0;
    std::uint64_t subjects_hash_ = 0;
};

}  // namespace lodpress::store
