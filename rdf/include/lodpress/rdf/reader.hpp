#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "lodpress/base/error.hpp"
#include "lodpress/rdf/graph.hpp"
#include "lodpress/rdf/syntax.hpp"

// Reading never touches the network or another file. A fault throws an Error with file, line and column.
namespace lodpress::rdf {

struct ReadOptions {
    std::optional<Syntax> syntax;  ///< by default from the extension, else from the content
    std::string base;              ///< by default the file's own IRI
    /// Gives the text of a JSON-LD context that a document refers to by URL, or nothing.
    std::function<std::optional<std::string>(std::string_view url)> find_context;
    /// Data that JSON-LD would drop is a fault, unless this is set: then it is dropped, and told here.
    /// `what` is a phrase such as `the undefined key "title"`.
    std::function<void(const Location& place, std::string_view what)> on_dropped;
};

/// Reads a file (`-` is standard input; gzip is unpacked), merging any named graphs. A triple's
/// origin is its line. The file's prefixes are added to `prefixes`, if that is given.
Graph read(const std::filesystem::path& path, const ReadOptions& options = {}, Prefixes* prefixes = nullptr);

Graph parse(std::string_view text, Syntax syntax, const std::string& base = {});

}  // namespace lodpress::rdf
