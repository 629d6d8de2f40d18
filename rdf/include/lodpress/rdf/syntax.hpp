#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lodpress::rdf {

/// Each is both read and written.
enum class Syntax : std::uint8_t { turtle, jsonld, ntriples, nquads, rdfxml, trig };

/// From a name as the command line has it. Throws an Error that lists the names.
Syntax syntax_named(std::string_view name);
/// From a file's extension, looking past `.gz`.
std::optional<Syntax> syntax_of(const std::filesystem::path& path);
std::string_view media_type(Syntax syntax);

struct Prefix {
    std::string name;
    std::string iri;
};
using Prefixes = std::vector<Prefix>;

}  // namespace lodpress::rdf
