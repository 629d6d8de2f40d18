#pragma once

#include <string>
#include <vector>

#include "lodpress/mapping/internal/thesaurus.hpp"
#include "names_sheet.hpp"

namespace lodpress::mapping {

struct SchemeThesaurus {
    std::string scheme_folder;  ///< empty for every scheme
    std::string file_name;
    Thesaurus thesaurus;
};

struct Authorities {
    NamesSheet names;
    std::vector<SchemeThesaurus> thesauri;
};

}  // namespace lodpress::mapping
