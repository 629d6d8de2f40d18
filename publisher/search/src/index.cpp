#include "lodpress/search/internal/index.hpp"

#include <fmt/core.h>

#include <algorithm>

#include <numeric>
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/parallel.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "tables.hpp"
#include "words.hpp"

namespace lodpress::search {
namespace {

using catalog::Record;

constexpr std::size_t rows_per_file = 32;

/// What a hit shows of each record and thing: five texts.
void put_rows(const Sources& sources, IndexFiles& files) {
    const std::span records{sources.catalog.records()};
    const std::size_t count = records.size() + sources.things.size();
    parallel_for((count + rows_per_file - 1) / rows_per_file, sources.threads, [&](std::size_t file) {
        std::string content;
        for (std::size_t i = file * rows_per_file; i < std::min(count, (file + 1) * rows_per_file); ++i) {
            const catalog::Item* item = nullptr;
            if (i < records.size()) item = &records[i];
            if (item == nullptr) item = sources.things[i - records.size()];
            catalog::pack_text(content, item->path + std::string{item->fragment});
            for (const std::string_view text :
                 {item->label, item->byline, std::string_view{item->date}, sources.thumbnail_of(*item)})
                catalog::pack_text(content, text);
        }
        files.put(path_of("rows", std::to_string(file)), content);
    });
}

void put_order(const Sources& sources, IndexFiles& files, std::string_view name,
               const catalog::Items& order) {
    std::string content;
    for (const catalog::Item* item : order) {
        const auto number = &sources.catalog.record_of(*item) - sources.catalog.records().data();
        catalog::pack_number(content, static_cast<std::uint64_t>(number));
    }
    std::vector<std::size_t> things(sources.things.size());
    std::iota(things.begin(), things.end(), 0);
    std::ranges::sort(things, {}, [&](std::size_t i) { return sources.things[i]->rank; });
    for (const std::size_t i : things) catalog::pack_number(content, sources.catalog.records().size() + i);
    files.put(path_of("orders", name), content);
}

/// The items as JSON, with commas between them.
template <typename Items, typename Format>
std::string listed(const Items& items, Format format) {
    std::string json;
    for (const auto& item : items) json.append(json.empty() ? "" : ",").append(format(item));
    return json;
}

/// The browser's side of folding and plurals.
std::string rules_as_json(const PluralRules& plurals) {
    const auto range = [](const Range& each) {
        return fmt::format("[{},{}]", std::uint32_t{each.first}, std::uint32_t{each.last});
    };
    const auto pair = [](const Pair& each) {
        return fmt::format(R"(["{}","{}"])", each.singular, each.plural);
    };
    const auto letter = [](const auto& each) {
        std::string text;
        append_utf8(text, each.first);
        return fmt::format(R"("{}":"{}")", text, each.second);
    };
    return fmt::format(
        R"({{"ignored":[{}],"unspaced":[{}],"letters":{{{}}},"endings":[{}],"irregular":[{}]}})",
        listed(ignored_marks, range), listed(unspaced_scripts, range), listed(plain_letters(), letter),
        listed(plurals.endings, pair), listed(plurals.words, pair));
}

std::string facets_as_json(const Tables& tables) {
    std::size_t next = 0;
    return listed(tables.facets, [&](const Tables::OfFacet& facet) {
        return fmt::format(R"("{}":{{"values":{},"size":{}}})", facet_names.at(next++), facet.values,
                           facet.file_size);
    });
}

}  // namespace

bool put_index(const Sources& sources, stage::Stage& stage) {
    const std::vector<Record>& records = sources.catalog.records();
    std::uint64_t numbering = 0;
    for (const Record& record : records) numbering = hash64(record.path, numbering);
    for (const catalog::Thing* thing : sources.things) numbering = hash64(thing->iri, numbering);
    IndexFiles files{stage, numbering};
    const PluralRules plurals{sources.language};
    const Tables tables = put_tables(sources, plurals, stage, files);
    put_rows(sources, files);
    put_order(sources, files, "title", sources.catalog.by_title());
    put_order(sources, files, "date", sources.catalog.by_date());

    const auto dated =
        std::ranges::count_if(records, [](const Record& record) { return record.years().is_known(); });
    stage.put(
        std::string{folder} + "index.json",
        fmt::format(
            R"({{"edition":"{:016x}","numbering":"{:016x}","records":{},"things":{},"dated":{},"shards":{},)"
            R"("rowsPerFile":{},"spelling":[{},{}],"facets":{{{}}},"rules":{}}})"
            "\n",
            files.digest(), numbering, records.size() + sources.things.size(), sources.things.size(), dated,
            tables.shards, rows_per_file, shortest_suggestion, longest_suggestion, facets_as_json(tables),
            rules_as_json(plurals)));
    return files.has_written();
}

}  // namespace lodpress::search
