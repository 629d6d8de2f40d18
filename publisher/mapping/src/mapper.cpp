#include "lodpress/mapping/mapper.hpp"

#include "lodpress/mapping/internal/source_mapper.hpp"

namespace lodpress::mapping {
namespace {

SourceInfo about(const std::filesystem::path& file, records::ReadOptions reading,
                 const vocab::Profile& profile, const Options& options) {
    if (!reading.is_known_header) reading.is_known_header = header_test(&profile, options);
    const auto reader = records::open_reader(file, reading);
    return {file.string(),
            {reader->headers().begin(), reader->headers().end()},
            [file, reading](std::size_t number) {
                return number == 0 ? records::open_reader(file, reading) : nullptr;
            },
            first_row_of(*reader)};
}

}  // namespace

Mapper::Mapper(const vocab::Profile& profile, const vocab::Namespaces& namespaces, const Options& options)
    : mapper_{std::make_shared<SourceMapper>(profile, namespaces, options, load_authorities(options),
                                             SourceInfo{})},
      layers_{options.terms} {}

Mapper::Mapper(const vocab::Profile& profile, const vocab::Namespaces& namespaces, const Options& options,
               const std::filesystem::path& file, const records::ReadOptions& reading)
    : mapper_{std::make_shared<SourceMapper>(profile, namespaces, options, load_authorities(options),
                                             about(file, reading, profile, options))},
      layers_{options.terms} {}

rdf::Graph Mapper::describe(const records::Record& record, std::vector<records::Finding>* findings) const {
    thread_local Draft draft;
    mapper_->read(record, draft);
    if (record.is_deletion || draft.access == Access::restricted) return {};
    std::erase_if(draft.notices, [](const records::Finding& notice) { return notice.rule == withheld_rule; });
    mapper_->describe(draft);
    if (findings != nullptr) {
        for (const auto* list : {&draft.findings, &draft.notices}) {
            for (const records::Finding& finding : *list) findings->emplace_back(finding).record = draft.id;
        }
    }
    return draft.may_leak ? rdf::Graph{} : draft.graph(layers_);
}

}  // namespace lodpress::mapping
