#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/base/internal/descriptor.hpp"
#include "lodpress/catalog/internal/publication.hpp"
#include "lodpress/dataset/internal/ledger_path.hpp"

namespace lodpress::publish {

/// The folder of a publication, locked for one run. The next site is made in a private twin of
/// `site/`, and the two then change places in one step.
class Workspace {
public:
    /// Creates the folder if need be. Throws an Error if another run has it.
    explicit Workspace(std::filesystem::path folder);
    Workspace(const Workspace&) = delete;
    Workspace& operator=(const Workspace&) = delete;
    /// A first run that did not come to commit leaves nothing behind.
    ~Workspace();

    [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
    [[nodiscard]] std::filesystem::path ledger() const { return dataset::ledger_in(folder_); }
    [[nodiscard]] std::filesystem::path site() const { return folder_ / "site"; }
    [[nodiscard]] std::filesystem::path twin() const { return work() / "twin"; }
    [[nodiscard]] std::filesystem::path authority_cache() const { return work() / "authorities"; }
    /// An empty folder that lasts for this run.
    [[nodiscard]] std::filesystem::path scratch() const;

    /// The text of publication.json in the site that stands; empty if there is none.
    [[nodiscard]] std::string standing_manifest() const;

    /// Where nothing was published yet, throws an Error if that would replace anything.
    void check_unused() const;
    /// Makes the private folders, and clears away what a run that was killed left in them.
    void prepare();
    /// What this run made is now part of a publication.
    void mark_committed() { made_.clear(); }
    /// If it throws, the earlier site stands.
    void swap() const;
    /// Moves the files of the folder `name` in scratch() to the folder of that name in the publication.
    void install(std::string_view name) const;

private:
    [[nodiscard]] std::filesystem::path work() const { return folder_ / ".lodpress"; }
    [[nodiscard]] std::filesystem::path set_aside() const { return work() / "old-site"; }

    std::filesystem::path folder_;
    std::vector<std::filesystem::path> made_;  // by this run, outermost first
    Descriptor lock_;
};

}  // namespace lodpress::publish
