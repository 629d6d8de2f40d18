#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include "lodpress/catalog/internal/publication.hpp"

// What of a publication goes into a store, whether a real one or the embedded engine.
namespace lodpress::store {

std::filesystem::path catalog_dump(const catalog::Publication& publication);
std::filesystem::path vocabulary_dump(const catalog::Publication& publication);
/// As N-Triples.
std::string vocabulary_lines(const catalog::Publication& publication);
std::string catalog_graph(const catalog::Publication& publication);
std::string vocabulary_graph(std::string_view catalog_graph);

/// Calls `visit` with blocks of whole lines of a file, which may be gzipped.
void for_each_block(const std::filesystem::path& file, const std::function<void(std::string_view)>& visit);

}  // namespace lodpress::store
