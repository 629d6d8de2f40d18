#include "lodpress/vocab/internal/countries.hpp"

#include <boost/json/parse.hpp>
#include <map>
#include <set>

#include "codes/tables.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::vocab {
namespace {

boost::json::array entries_of(const std::string& standard) {
    return boost::json::parse(embedded_content(system_tables(), "iso_" + standard + ".json"))
        .at(standard)
        .as_array();
}

}  // namespace

std::optional<Country> country_coded(std::string_view code) {
    static const auto countries = [] {
        std::map<std::string, std::pair<std::string, std::string>> all;
        for (const boost::json::value& entry : entries_of("3166-1")) {
            const auto text = [&](const char* key) { return std::string{entry.at(key).as_string().c_str()}; };
            for (const char* key : {"alpha_2", "alpha_3", "numeric"})
                all[to_lower(text(key))] = {text("alpha_3"), text("name")};
        }
        return all;
    }();
    const auto found = countries.find(to_lower(code));
    if (found == countries.end()) return std::nullopt;
    return Country{found->second.first, found->second.second};
}

bool is_subdivision_code(std::string_view code) {
    if (code.size() < 4 || code[2] != '-') return false;
    static const auto codes = [] {
        std::set<std::string, std::less<>> all;
        for (const boost::json::value& entry : entries_of("3166-2"))
            all.emplace(entry.at("code").as_string().c_str());
        return all;
    }();
    return codes.contains(code);
}

}  // namespace lodpress::vocab
