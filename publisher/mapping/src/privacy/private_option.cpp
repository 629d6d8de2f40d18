// What `--column NAME=private` hides. Where a spelling could mean more or less, it means more.
#include <algorithm>

#include "fields/header_index.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/mapping/internal/source_mapper.hpp"

namespace lodpress::mapping {
namespace {

struct MarcName {
    std::string tag;  ///< `x` stands for any digit
    char code = 0;
};

// `500`, `5XX`, `500$a`, `500 |a` or `500a`.
std::optional<MarcName> marc_name(std::string_view name) {
    const std::string key = match_key(name);
    const std::string tag = key.substr(0, 3);
    const bool is_tag =
        tag.size() == 3 && is_digit(tag[0]) && tag.find_first_not_of("0123456789x") == std::string::npos;
    const bool is_longer_number = name.size() > 3 && is_digits(name);
    if (!is_tag || key.size() > 4 || is_longer_number) return std::nullopt;
    return MarcName{tag, key.size() == 4 ? key[3] : '\0'};
}

// A subfield that has no path of its own is read with the whole field, or with its `$a`.
bool covers_marc(const MarcName& name, std::string_view path) {
    const std::string_view tag = path.substr(0, 3);
    const auto is_same = [](char wanted, char c) { return is_digit(c) && (wanted == 'x' || wanted == c); };
    if (!std::ranges::equal(name.tag, tag, is_same)) return false;
    const std::string_view rest = path.substr(3);
    const std::string subfield{'$', name.code};
    if (name.code == 0 || rest.starts_with(subfield)) return true;
    if (name.code == '6' || name.code == '8' || name.code == '9') return false;
    if (rest.starts_with('/')) return true;
    static const HeaderIndex marc{vocab::Profile::builtin("marc")};
    const bool has_own_path = is_letter(name.code) && marc.find_by_source(std::string{tag} + subfield);
    return !has_own_path && (rest.empty() || rest == "$a");
}

struct Step {
    std::string element;
    std::string type;
};

// Without prefixes, and with `note[@type='x']` as `note@x`.
std::vector<Step> steps_of(std::string_view path) {
    std::vector<Step> steps;
    for (const std::string_view piece : split(path, '/')) {
        for (const std::string_view step : split(piece, '.')) {
            const std::size_t end = std::min(step.find_first_of("@[", 1), step.size());
            const std::string_view element = step.substr(0, end);
            const std::string_view type = step.substr(end);
            steps.push_back({match_key(element.substr(element.rfind(':') + 1)),
                             match_key(type.substr(type.rfind('=') + 1))});
        }
    }
    const auto roots = {"mods", "dc", "dcterms"};
    if (steps.size() > 1 && std::ranges::count(roots, steps.front().element) != 0) steps.erase(steps.begin());
    return steps;
}

bool covers_element(std::string_view name, std::string_view path) {
    const std::vector<Step> wanted = steps_of(name);
    const std::vector<Step> given = steps_of(path);
    const auto fits = [](const Step& step, const Step& want) {
        return step.element == want.element && (want.type.empty() || want.type == step.type);
    };
    if (wanted.empty() || given.empty()) return false;
    if (!std::ranges::search(given, wanted, fits).empty()) return true;

    // A child such as `name/namePart` is read with its parent, unless it has a field of its own.
    if (!contains(name, "/") || given.size() >= wanted.size() ||
        !std::equal(given.begin(), given.end(), wanted.begin(), fits))
        return false;
    static const HeaderIndex mods{vocab::Profile::builtin("mods")};
    const auto parent = mods.find_by_source(path);
    return parent && std::ranges::none_of(mods.fields(), [&](const vocab::Field& field) {
               return &field != parent->field &&
                      std::ranges::any_of(field.sources, [&](const std::string& source) {
                          return match_key(name).ends_with(match_key(source)) && contains(source, "/");
                      });
           });
}

}  // namespace

bool is_private_word(std::string_view field) {
    return equal_ignoring_case(trim(field), "private");
}

bool is_marc_name(std::string_view name) {
    return marc_name(name).has_value();
}

bool is_known_path(const vocab::Profile& profile, std::string_view name) {
    // An 880 is read under the tag that it is linked to.
    if (is_marc_name(name)) return field_for_header(profile, "245$a") != nullptr && !name.starts_with("880");
    return std::ranges::any_of(profile.definition().fields, [&](const vocab::Field& field) {
        const auto is_source = [&](const std::string& source) { return names_header(name, source); };
        const auto is_dotted = [&](const std::string& alias) {
            return contains(alias, ".") && names_header(name, "dc." + alias);
        };
        const bool is_element = field.sources.empty() && !field.dcterms.empty() && contains(name, ":") &&
                                covers_element(name, field.dcterms);
        return is_element || names_header(name, field.label) ||
               std::ranges::any_of(field.sources, is_source) || std::ranges::any_of(field.aliases, is_dotted);
    });
}

bool private_option_covers(std::string_view name, std::string_view path, const vocab::Field* field,
                           bool is_cell) {
    if (name.starts_with('@') && !path.starts_with('@')) return false;
    if (names_header(name, path)) return true;
    if (is_cell) {
        std::string language;
        return names_header(name, take_language(path, language));
    }
    if (field != nullptr && names_header(name, field->label)) return true;
    const auto marc = marc_name(name);
    return marc ? covers_marc(*marc, path) : covers_element(name, path);
}

}  // namespace lodpress::mapping
