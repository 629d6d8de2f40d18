#include "run/inputs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <map>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unnamed_file.hpp"
#include "lodpress/dataset/internal/ledger_path.hpp"
#include "lodpress/mapping/internal/fixes.hpp"
#include "lodpress/records/internal/columns.hpp"
#include "lodpress/records/internal/dspace_item.hpp"
#include "lodpress/records/internal/harvest.hpp"
#include "lodpress/records/internal/rdf_refusal.hpp"
#include "lodpress/vocab/internal/urls.hpp"
#include "run/fix_columns.hpp"
#include "run/private_columns.hpp"
#include "vocabulary/sheets.hpp"

namespace lodpress::dataset {
namespace {

namespace fs = std::filesystem;

// In order of name, so that the output is the same on every file system.
void list_files(const fs::path& folder, std::vector<fs::path>& files) {
    std::vector<fs::directory_entry> entries{fs::directory_iterator{folder}, {}};
    std::ranges::sort(entries);
    for (const fs::directory_entry& entry : entries) {
        const std::string name = entry.path().filename().string();
        if (name.starts_with('.') || name.starts_with("~$") || name == "lodpress.toml") continue;
        if (records::is_read_with_dspace_item(entry.path())) continue;
        if (!entry.is_directory() || records::is_harvest_folder(entry.path())) {
            files.push_back(entry.path());
        } else if (!entry.is_symlink() && !fs::exists(ledger_in(entry.path()))) {
            list_files(entry.path(), files);
        }
    }
}

bool claims_to_hold_records(const fs::path& file) {
    const std::string extension =
        to_lower((file.extension() == ".gz" ? file.stem() : file).extension().string());
    const auto usual = {".csv", ".tsv", ".tab",  ".xlsx", ".xls",   ".ods", ".xml",
                        ".rdf", ".mrc", ".marc", ".json", ".jsonl", ".ris", ".bib"};
    return std::ranges::count(usual, extension) != 0 || fs::is_directory(file);
}

/// The base URL that a harvest, or a saved answer to OAI-PMH, came from. A login or a key is left out.
std::string repository_of(const fs::path& path) {
    constexpr std::size_t enough = 4096;
    std::string url;
    if (records::is_harvest_folder(path)) {
        url = records::HarvestState::load(path).url;
    } else {
        const auto input = open_input(path);
        std::string_view start = input->peek(enough);
        const std::size_t request = start.find("<request");
        if (!contains(start.substr(0, request), "<OAI-PMH") || request == std::string_view::npos) return "";
        start.remove_prefix(start.find('>', request) + 1);
        url = trim(start.substr(0, start.find('<')));
    }
    url.erase(std::min(url.size(), url.find_first_of("?#")));
    const std::size_t host = vocab::url_scheme_length(url);
    if (const std::size_t at = url.rfind('@', url.find('/', host)); at != std::string::npos)
        url.erase(host, at + 1 - host);
    return vocab::is_url(url) ? url : "";
}

// An option that names a column, and whether any file could have that column.
struct NamedColumn {
    bool is_found = false;
    std::string file;
    std::vector<std::string> headers;
};
using NamedColumns = std::map<std::pair<std::string, std::string>, NamedColumn>;

void note_named_columns(const mapping::Options& options, const mapping::SourceInfo& file,
                        NamedColumns& named) {
    const auto note = [&](const char* option, const std::string& name) {
        if (name.empty()) return;
        NamedColumn& column =
            named.try_emplace({option, name}, NamedColumn{false, file.file, file.headers}).first->second;
        column.is_found = column.is_found || file.headers.empty() ||
                          mapping::is_column_of(name, file.headers, options.fixes.get()) ||
                          records::is_unnamed_column(name);
    };
    note("--id-column", options.id_column);
    for (const auto& [header, field] : options.columns) {
        if (!mapping::is_private_word(field)) note("--column", header);
    }
    for (const auto& [header, separator] : options.separators) note("--separator", header);
}

}  // namespace

// Adds the files of one source.
class Inputs::SourceReader {
public:
    SourceReader(Inputs& inputs, const Source& source, const RunOptions& options, NamedColumns& named)
        : inputs_{inputs},
          source_{source},
          namespaces_{options.namespaces},
          takes_{options.takes},
          named_{named},
          authorities_{mapping::load_authorities(source.mapping)},
          reading_{source.reading} {
        inputs.authorities.push_back(authorities_);
        if (!source.profile.empty()) chosen_ = vocab::Profile::load(source.profile);
        reading_.is_known_header = mapping::header_test(chosen_ ? &*chosen_ : nullptr, source.mapping);
        if (source.profile == skos_profile) reading_.is_known_header = is_concept_header;
    }

    void add_all() {
        const fs::path& path = source_.path;
        const std::size_t first = inputs_.files.size();
        std::error_code ignored;
        if (path == "-" || fs::is_other(path, ignored)) {
            add(inputs_.spool(path), path == "-" ? "standard input" : path.string());
        } else if (!fs::is_directory(path, ignored) || records::is_harvest_folder(path)) {
            add(path, path.string());
        } else {
            add_folder(path);
        }
        require_fix_columns(source_.mapping.fixes.get(), std::span{inputs_.files}.subspan(first),
                            inputs_.profiles);
    }

private:
    using Files = std::vector<std::pair<fs::path, records::ReadOptions>>;
    struct Group {
        std::shared_ptr<Files> files = std::make_shared<Files>();
        std::shared_ptr<const mapping::SourceMapper> mapper;
    };

    void add_folder(const fs::path& folder) {
        std::vector<fs::path> files;
        list_files(folder, files);
        const std::size_t before = inputs_.files.size();
        const std::size_t vocabularies_before = inputs_.vocabularies.size();
        for (const fs::path& file : files) {
            try {
                add(file, file.string());
            } catch (const Error&) {
                if (claims_to_hold_records(file)) throw;
                inputs_.findings.push_back({.file = file.string(),
                                            .rule = "not-records",
                                            .message = "This file is passed over, since no records can be "
                                                       "read from it. Name it alone to see why"});
            }
        }
        const std::span vocabularies = std::span{inputs_.vocabularies}.subspan(vocabularies_before);
        if (inputs_.files.size() == before) {
            if (vocabularies.empty())
                throw Error{Location{folder.string()}, "this folder has no file of records"};
            return;
        }
        // RDF that lies beside catalogs may be shapes, an export or another's thesaurus.
        for (const VocabularyFile& file : vocabularies) {
            inputs_.findings.push_back({.file = file.name,
                                        .rule = "not-records",
                                        .message = "This file is passed over, since it is no catalog. Name "
                                                   "it as an input to publish it as a vocabulary"});
        }
        inputs_.vocabularies.resize(vocabularies_before);
    }

    /// Null for a vocabulary, which it notes.
    std::unique_ptr<records::Reader> open_catalog(const InputFile& file) {
        std::unique_ptr<records::Reader> reader;
        try {
            if (takes_ < Takes::rdf || !is_named_as_rdf(file.reading)) reader = file.open();
        } catch (const records::RdfRefusal&) {
            if (takes_ < Takes::rdf || !file.reading.format.empty()) throw;
        }
        if (reader) {
            const bool has_concepts =
                chosen_ ? source_.profile == skos_profile : holds_concepts(reader->headers());
            if (!has_concepts) return reader;
            if (takes_ == Takes::catalogs || reader->headers().empty()) {
                throw Error{Location{file.reading.name},
                            "the profile skos is for a sheet of concepts, which can only become RDF"};
            }
        }
        inputs_.vocabularies.push_back({file.path, file.reading.name, &source_, reader != nullptr});
        return nullptr;
    }

    void add(const fs::path& path, const std::string& name) {
        InputFile file{path, reading_};
        file.reading.name = name;
        file.fixes = source_.mapping.fixes.get();
        file.source_name = source_.path.string();
        const auto reader = open_catalog(file);
        if (!reader) return;
        file.source = static_cast<std::uint32_t>(inputs_.authorities.size() - 1);
        file.format = reader->format();
        file.is_partial = reader->is_partial();
        mapping::SourceInfo about{name, {reader->headers().begin(), reader->headers().end()}, {}};
        const vocab::Profile profile =
            chosen_
                ? *chosen_
                : vocab::Profile::builtin(reader->profile().empty() ? mapping::detect_profile(about.headers)
                                                                    : std::string{reader->profile()});

        // Each sheet has its own columns. Files of other formats, which may be very many, share a mapper.
        Group own;
        about.repository = repository_of(path);
        Group& group = about.headers.empty() ? groups_[profile.name() + ' ' + about.repository] : own;
        note_named_columns(source_.mapping, about, named_);
        if (!group.mapper) {
            about.first_row = mapping::first_row_of(*reader);
            about.sibling = siblings_[profile.name()];
            about.reopen = [files = group.files](std::size_t i) {
                return i < files->size() ? records::open_reader((*files)[i].first, (*files)[i].second)
                                         : nullptr;
            };
            group.mapper = std::make_shared<mapping::SourceMapper>(profile, namespaces_, source_.mapping,
                                                                   authorities_, std::move(about));
        }
        siblings_[profile.name()] = group.mapper.get();
        group.files->emplace_back(file.path, file.reading);
        file.mapper = group.mapper;
        file.profile = inputs_.place_of(profile);
        inputs_.files.push_back(std::move(file));
    }

    Inputs& inputs_;
    const Source& source_;
    const vocab::Namespaces& namespaces_;
    Takes takes_;
    NamedColumns& named_;
    std::shared_ptr<const mapping::Authorities> authorities_;
    records::ReadOptions reading_;
    std::optional<vocab::Profile> chosen_;
    std::map<std::string, Group> groups_;
    std::map<std::string, const mapping::SourceMapper*> siblings_;
};

Inputs::Inputs(const RunOptions& options) {
    NamedColumns named;
    for (const Source& source : options.sources) SourceReader{*this, source, options, named}.add_all();
    require_private_columns(options, *this);
    for (const auto& [use, column] : named) {
        if (column.is_found) continue;
        throw Error{Location{column.file},
                    fmt::format("{} names \"{}\", and there is no such column.{}", use.first, use.second,
                                did_you_mean(use.second, column.headers))};
    }
}

bool Inputs::has_concept_sheet(const Source& source) const {
    return std::ranges::any_of(
        vocabularies, [&](const VocabularyFile& file) { return file.is_sheet && file.source == &source; });
}

// A stream can be read only once, so it is copied to a file that has no name and goes with the process.
fs::path Inputs::spool(const fs::path& stream) {
    const Descriptor& copy = spools_.emplace_back(unnamed_file());
    const auto fail = [&] {
        const std::string cause = std::generic_category().message(errno);
        throw Error{fmt::format("cannot keep a copy of the input in {}: {}",
                                fs::temp_directory_path().string(), cause)};
    };
    if (!copy.is_open()) fail();

    const auto input = open_input(stream);
    std::vector<char> buffer(std::size_t{1} << 18U);
    while (const std::size_t size = input->read(buffer)) {
        if (!write_all(copy.number(), {buffer.data(), size})) fail();
    }
    return copy.path();
}

std::size_t Inputs::place_of(const vocab::Profile& profile) {
    const auto found = std::ranges::find(profiles, profile.name(), &vocab::Profile::name);
    if (found == profiles.end()) {
        profiles.push_back(profile);
        for (const std::string& warning : profile.definition().warnings) {
            findings.push_back({.severity = records::Severity::info, .rule = "profile", .message = warning});
        }
        return profiles.size() - 1;
    }
    if (found->definition().table != profile.definition().table) {
        throw Error{fmt::format("{} and {} are different profiles with one name, \"{}\"; change a shapeID",
                                found->definition().file, profile.definition().file, profile.name())};
    }
    return static_cast<std::size_t>(found - profiles.begin());
}

}  // namespace lodpress::dataset
