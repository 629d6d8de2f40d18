#include "lodpress/catalog/internal/publication.hpp"

#include <fmt/core.h>

#include <boost/json/parse.hpp>
#include <boost/json/value.hpp>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::catalog {
namespace {

constexpr std::int64_t format_version = 1;

Publication from_json(const std::filesystem::path& folder, const boost::json::value& json) {
    if (const std::int64_t format = json.at("format").as_int64(); format > format_version) {
        throw Error{Location{folder.string()},
                    fmt::format("a later version of lodpress made this publication (format {}, and this "
                                "version reads up to {}); upgrade lodpress",
                                format, format_version)};
    }
    Publication publication{folder, std::string{json.at("base").as_string()}};
    for (const auto& prefix : json.at("prefixes").as_object()) {
        publication.prefixes.push_back({std::string{prefix.key()}, std::string{prefix.value().as_string()}});
    }
    if (const auto* state = json.as_object().if_contains("state"))
        publication.state = state->as_string().c_str();
    return publication;
}

}  // namespace

std::string Publication::json() const {
    std::string out = fmt::format("{{\n  \"format\": {},\n  \"base\": ", format_version);
    append_json_string(out, base);
    out += ",\n  \"state\": ";
    append_json_string(out, state);
    out += ",\n  \"prefixes\": {";
    for (const rdf::Prefix& prefix : prefixes) {
        out += &prefix == prefixes.data() ? "\n    " : ",\n    ";
        append_json_string(out, prefix.name);
        out += ": ";
        append_json_string(out, prefix.iri);
    }
    return out + "\n  }\n}\n";
}

Publication parse_manifest(std::string_view json) {
    return from_json({}, boost::json::parse(json));
}

Publication open_publication(const std::filesystem::path& folder) {
    const std::filesystem::path file = folder / "site" / manifest_name;
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(file, ignored)) {
        const bool is_site = std::filesystem::exists(folder / file.filename(), ignored);
        throw Error{Location{folder.string()},
                    is_site
                        ? "this is a publication's site; give the folder above it"
                        : "there is no publication here; make one with \"lodpress publish INPUT --out DIR\""};
    }
    const std::string text = read_file(file);
    try {
        return from_json(folder, boost::json::parse(text));
    } catch (const Error&) {
        throw;
    } catch (const std::exception&) {
        throw Error{Location{file.string()}, "this file is damaged; publish again to restore it"};
    }
}

}  // namespace lodpress::catalog
