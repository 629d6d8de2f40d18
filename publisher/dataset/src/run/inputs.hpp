#pragma once

#include "lodpress/base/internal/descriptor.hpp"
#include "lodpress/dataset/internal/run.hpp"
#include "lodpress/mapping/internal/source_mapper.hpp"
#include "vocabulary/statements.hpp"

namespace lodpress::dataset {

/// A file, or a harvest folder, with its profile settled.
struct InputFile {
    std::filesystem::path path;
    records::ReadOptions reading;  ///< its `name` is what messages call the file
    std::string format;
    std::size_t profile = 0;  ///< in Inputs::profiles
    std::shared_ptr<const mapping::SourceMapper> mapper;
    bool is_partial = false;
    const mapping::Fixes* fixes = nullptr;
    std::string source_name;   ///< the path of its source, which may be a folder
    std::uint32_t source = 0;  ///< in RunOptions::sources

    [[nodiscard]] std::unique_ptr<records::Reader> open() const {
        return records::open_reader(path, reading);
    }
};

/// The files that a run's sources come to. Each has been opened once, and can be opened again.
class Inputs {
public:
    explicit Inputs(const RunOptions& options);

    /// Whether its options about columns are for a sheet of concepts, whose reader checks them.
    [[nodiscard]] bool has_concept_sheet(const Source& source) const;

    std::vector<InputFile> files;
    std::vector<VocabularyFile> vocabularies;
    std::vector<vocab::Profile> profiles;
    std::vector<records::Finding> findings;
    std::vector<std::shared_ptr<const mapping::Authorities>> authorities;  ///< of each source

private:
    class SourceReader;
    std::filesystem::path spool(const std::filesystem::path& stream);
    std::size_t place_of(const vocab::Profile& profile);

    std::vector<Descriptor> spools_;
};

}  // namespace lodpress::dataset
