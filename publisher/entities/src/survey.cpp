#include "lodpress/entities/internal/survey.hpp"

#include "lodpress/base/internal/text.hpp"
#include "naming.hpp"

namespace lodpress::entities {

Survey::Survey() : directory_{std::make_unique<Directory>()}, spellings_{std::make_unique<Spellings>()} {}

Survey::~Survey() = default;

void Survey::add_headings(const Notes& notes) {
    for (const Heading& heading : notes.headings) spellings_->add(heading);
}

void Survey::forget_headings() {
    spellings_ = std::make_unique<Spellings>();
}

// A batch does not show all the namesakes that the publication has.
void Survey::add_headings(const Prior& prior) {
    for (const Prior::Node& node : prior.nodes) {
        const auto kind = kind_at(node.path);
        if (!kind || node.ids.empty()) continue;
        const std::string ids = join(node.ids, "\n");
        spellings_->add({*kind,
                         node.path.substr(0, node.path.rfind('/') + 1),
                         node.label,
                         node.label,
                         ids,
                         {},
                         Standing::ancestor});
    }
}

std::unique_ptr<const Directory> Survey::settle(const std::vector<AuthorityFile>& authorities,
                                                const Prior* prior) {
    if (prior != nullptr && prior->is_batch) add_headings(*prior);
    spellings_->sort();
    std::unordered_map<Clusters::Id, std::string_view> own_records;
    std::vector<bool> is_node(spellings_->all.size(), true);
    for (Clusters::Id id = 0; id < is_node.size(); ++id) {
        const Heading& heading = spellings_->all[id].heading;
        const auto key = records().resolve(heading.numbers, heading.text, {});
        if (key) own_records.emplace(id, *key);
        is_node[id] = !key;
    }
    Clusters clusters{*spellings_, is_node};
    const Matches matches =
        match(*spellings_, clusters, authorities, prior != nullptr ? prior->cache : std::filesystem::path{});
    Naming{*spellings_, clusters, *directory_}.run(own_records, matches, prior);
    directory_->is_for_publication_ = prior != nullptr;
    directory_->labels_ = std::move(spellings_->arena);
    spellings_.reset();
    return std::move(directory_);
}

}  // namespace lodpress::entities
