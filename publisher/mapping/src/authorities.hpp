#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/mapping/internal/thesaurus.hpp"

namespace lodpress::mapping {

struct PreferredName {
    std::string name;
    std::string authority;
};

struct SchemeThesaurus {
    std::string scheme_folder;  ///< empty for every scheme
    std::string file_name;
    Thesaurus thesaurus;
};

struct Authorities {
    /// By each variant, and by the preferred form itself.
    std::unordered_map<std::string, PreferredName, TextHash, std::equal_to<>> names;
    std::vector<SchemeThesaurus> thesauri;
};

}  // namespace lodpress::mapping
