#pragma once

#include "xml/reader.hpp"

// An item of DSpace's Simple Archive Format, which has a file for each metadata schema.
namespace lodpress::records::xml {

/// Whether a file is one of an item's several.
bool is_dspace_item(const std::filesystem::path& file);
/// `dublin_core.xml` gives the record, with the fields of the other files; those give none.
std::unique_ptr<Reader> open_dspace_item(const std::filesystem::path& file, std::unique_ptr<Input> input,
                                         const ReadOptions& options);

}  // namespace lodpress::records::xml
