#include "content.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/catalog/internal/snapshot.hpp"
#include "lodpress/dataset/internal/ledger_path.hpp"
#include "lodpress/rdf/reader.hpp"
#include "lodpress/rdf/writer.hpp"

namespace lodpress::store {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view catalog_dump = "site/dumps/catalog.nt.gz";
constexpr std::string_view vocabulary_dump = "site/dumps/vocabulary.ttl";

std::string stamp_of(const fs::path& file) {
    struct stat status{};
    if (stat(file.c_str(), &status) != 0) return "none ";
    return fmt::format("{}:{}:{}.{} ", status.st_ino, status.st_size, status.st_mtim.tv_sec,
                       status.st_mtim.tv_nsec);
}

std::string stamp_of_sources(const fs::path& folder) {
    return stamp_of(folder / "site" / catalog::manifest_name) + stamp_of(dataset::ledger_in(folder)) +
           stamp_of(folder / catalog_dump) + stamp_of(folder / vocabulary_dump);
}

void read_blocks(Input& input, const TakeLines& take) {
    constexpr std::size_t block_size = std::size_t{1} << 18U;
    std::string block;
    for (bool is_last = false; !is_last;) {
        const std::size_t kept = block.size();
        block.resize(kept + block_size);
        block.resize(kept + input.read(std::span{block}.subspan(kept)));
        is_last = block.size() < kept + block_size;
        const std::size_t last_break = std::string_view{block}.substr(kept).rfind('\n');
        if (!is_last && last_break == std::string_view::npos) continue;
        const std::size_t end = is_last ? block.size() : kept + last_break + 1;
        if (end != 0) take({block.data(), end});
        block.erase(0, end);
    }
}

}  // namespace

Content::Content(const fs::path& folder) : stamp_{stamp_of_sources(folder)} {
    if (catalog::Snapshot::is_complete_in(folder)) {
        snapshot_ = std::make_unique<const catalog::Snapshot>(folder);
        publication_ = snapshot_->publication();
        edition_ = publication_.state;
        return;
    }
    publication_ = catalog::open_publication(folder);
    edition_ = stamp_;
    dump_ = Descriptor{open((folder / catalog_dump).c_str(), O_RDONLY | O_CLOEXEC)};
    if (!dump_.is_open())
        throw Error{Location{(folder / catalog_dump).string()}, std::generic_category().message(errno)};
}

Content::~Content() = default;

bool Content::is_current() const {
    return stamp_ == stamp_of_sources(publication_.folder);
}

std::uint64_t Content::count_up_to(std::uint64_t enough) const {
    if (snapshot_) return parse_number<std::uint64_t>(snapshot_->ledger().setting("triples")).value_or(0);
    std::uint64_t count = 0;
    const auto input = open_input(dump_.path(), (publication_.folder / catalog_dump).string());
    std::string block(std::size_t{1} << 18U, '\0');
    for (std::size_t size = block.size(); size == block.size() && count <= enough;) {
        size = input->read(block);
        const std::string_view text{block.data(), size};
        for (std::size_t at = 0; (at = text.find('\n', at)) != std::string_view::npos; ++at) ++count;
    }
    return count;
}

void Content::write_catalog(const TakeLines& take) const {
    if (snapshot_) return snapshot_->write_triples(take);
    read_blocks(*open_input(dump_.path(), (publication_.folder / catalog_dump).string()), take);
}

std::string Content::vocabulary_lines() const {
    return rdf::to_string(
        snapshot_ ? snapshot_->vocabulary_graph() : rdf::read(publication_.folder / vocabulary_dump),
        rdf::Syntax::ntriples);
}

std::string catalog_graph(const catalog::Publication& publication) {
    return publication.base + "dataset";
}

std::string vocabulary_graph(std::string_view catalog_graph) {
    return std::string{catalog_graph} + (catalog_graph.ends_with('/') ? "vocabulary" : "/vocabulary");
}

void for_each_block(const fs::path& file, const TakeLines& take) {
    read_blocks(*open_input(file), take);
}

void for_each_line(std::string_view text, const std::function<void(std::string_view)>& visit) {
    while (!text.empty()) {
        const std::string_view line = text.substr(0, text.find('\n'));
        if (!line.empty()) visit(line);
        text.remove_prefix(std::min(line.size() + 1, text.size()));
    }
}

}  // namespace lodpress::store
