#pragma once

#include <filesystem>
#include <functional>
#include <optional>

#include "lodpress/base/internal/output.hpp"
#include "lodpress/dataset/internal/run.hpp"

namespace lodpress::catalog {
class Snapshot;
}

namespace lodpress::exports {

enum class Format : std::uint8_t { marc, marcxml, mods, oai_dc, edm, csv, ris, bibtex };

/// As `--to` spells them, in the order of Format.
const std::vector<std::string>& format_names();
std::optional<Format> format_named(std::string_view name);
/// By a file's extension; nothing if that is of RDF or tells nothing. Throws an Error if it is that of a
/// format which cannot be written.
std::optional<Format> format_of(const std::filesystem::path& file);

/// Writes the run's published records. The sources must keep their originals. The caller commits `output`.
dataset::Account write(dataset::Run& run, Format format, Output& output);
/// The same for a publication's records, in the order of their keys.
dataset::Account write(const catalog::Snapshot& snapshot, Format format, Output& output,
                       const std::function<void(const records::Finding&)>& on_finding);
/// A publication's triples, without those about the dataset and the vocabularies.
dataset::Account write_rdf(const catalog::Snapshot& snapshot, rdf::Syntax syntax, Output& output);

}  // namespace lodpress::exports
