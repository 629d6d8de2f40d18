#include "codes/tables.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/vocab/internal/codes.hpp"

namespace lodpress::vocab {
namespace {

struct Relators {
    Relators() {
        for (const TableRow& row : code_table("relators.csv")) {
            const std::string& code = row.cells[0];
            terms.emplace(code, row.cells[1]);
            codes.emplace(match_key(row.cells[1]), code);
            codes.emplace(match_key(row.cells[1]) + "s", code);
            for (const std::string_view name : split(row.cells[2], '|')) codes.emplace(match_key(name), code);
        }
    }

    CodeMap terms;
    CodeMap codes;
};

const Relators& relators() {
    static const Relators all;
    return all;
}

}  // namespace

std::optional<Relator> relator_named(std::string_view text) {
    auto code = after_address(text, "id.loc.gov/vocabulary/relators/");
    if (!code) code = look_up(relators().codes, match_key(text));
    return code ? relator_coded(*code) : std::nullopt;
}

std::optional<Relator> relator_coded(std::string_view code) {
    const auto found = relators().terms.find(to_lower(code));
    if (found == relators().terms.end()) return std::nullopt;
    return Relator{found->first, found->second};
}

}  // namespace lodpress::vocab
