#include "content.hpp"

#include "lodpress/base/internal/input.hpp"
#include "lodpress/rdf/reader.hpp"
#include "lodpress/rdf/writer.hpp"

namespace lodpress::store {

std::filesystem::path catalog_dump(const catalog::Publication& publication) {
    return publication.site() / "dumps" / "catalog.nt.gz";
}

std::filesystem::path vocabulary_dump(const catalog::Publication& publication) {
    return publication.site() / "dumps" / "vocabulary.ttl";
}

std::string vocabulary_lines(const catalog::Publication& publication) {
    return rdf::to_string(rdf::read(vocabulary_dump(publication)), rdf::Syntax::ntriples);
}

std::string catalog_graph(const catalog::Publication& publication) {
    return publication.base + "dataset";
}

std::string vocabulary_graph(std::string_view catalog_graph) {
    return std::string{catalog_graph} + (catalog_graph.ends_with('/') ? "vocabulary" : "/vocabulary");
}

void for_each_block(const std::filesystem::path& file, const std::function<void(std::string_view)>& visit) {
    constexpr std::size_t block_size = std::size_t{1} << 18U;
    const auto input = open_input(file);
    std::string block;
    for (bool is_last = false; !is_last;) {
        const std::size_t kept = block.size();
        block.resize(kept + block_size);
        block.resize(kept + input->read(std::span{block}.subspan(kept)));
        is_last = block.size() < kept + block_size;
        const std::size_t last_break = std::string_view{block}.substr(kept).rfind('\n');
        if (!is_last && last_break == std::string_view::npos) continue;
        const std::size_t end = is_last ? block.size() : kept + last_break + 1;
        if (end != 0) visit({block.data(), end});
        block.erase(0, end);
    }
}

}  // namespace lodpress::store
