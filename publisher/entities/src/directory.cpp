#include "lodpress/entities/internal/directory.hpp"

#include "authority_ids.hpp"
#include "lodpress/vocab/internal/iris.hpp"

namespace lodpress::entities {

const Node* Directory::find(const Heading& heading) const {
    const Noted* found = by_heading_.find(heading.hash());
    return found == nullptr ? nullptr : found->node;
}

const Node* Directory::find(Kind kind, std::string_view uri) const {
    const auto id = AuthorityId::of(uri);
    const auto found = id ? by_id_.find(id->whole + static_cast<std::uint64_t>(kind)) : by_id_.end();
    return found == by_id_.end() ? nullptr : found->second;
}

std::string natural_path(std::string_view folder, std::string_view text) {
    std::string path{folder};
    vocab::append_name_key(path, text);
    return path;
}

}  // namespace lodpress::entities
