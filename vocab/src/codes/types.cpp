#include <algorithm>
#include <array>

#include "codes/tables.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/vocab/internal/codes.hpp"

namespace lodpress::vocab {
namespace {

/// The system's table has these, and IANA has no page for them.
bool is_unregistered(std::string_view type) {
    constexpr std::array parts{"/x-",      "chemical/",          "inode/",
                               "/annodex", "/vnd.stardivision.", "/vnd.sun.xml."};
    constexpr std::array types{"application/atomserv+xml",
                               "application/bbolin",
                               "application/cu-seeme",
                               "application/dsptype",
                               "application/futuresplash",
                               "application/hta",
                               "application/java-serialized-object",
                               "application/java-vm",
                               "application/m3g",
                               "application/mac-compactpro",
                               "application/msaccess",
                               "application/onenote",
                               "application/pics-rules",
                               "application/vnd.android.package-archive",
                               "application/vnd.ms-pki.seccat",
                               "application/vnd.rim.cod",
                               "application/vnd.symbian.install",
                               "audio/csound",
                               "audio/mpegurl",
                               "text/texmacs",
                               "video/fli",
                               "video/gl",
                               "video/webm"};
    return type.starts_with("x-") ||
           std::ranges::any_of(parts, [&](std::string_view part) { return contains(type, part); }) ||
           std::ranges::any_of(types, [&](std::string_view other) { return type == other; });
}

CodeMap read_registered_types() {
    CodeMap types;
    for (const std::string_view line : split(embedded_content(system_tables(), "mime.types"), '\n')) {
        const std::string_view type = line.substr(0, line.find_first_of(" \t"));
        if (!type.starts_with('#') && !is_unregistered(type)) types.emplace(to_lower(type), type);
    }
    return types;
}

CodeMap read_usual_names() {
    CodeMap types;
    for (const TableRow& row : code_table("media-types.csv")) {
        for (const std::string_view name : split(row.cells[1], '|')) {
            for (const char* noun : {"", "file", "document", "image", "format"}) {
                types.emplace(match_key(name) + noun, row.cells[0]);
            }
        }
    }
    return types;
}

}  // namespace

std::optional<std::string_view> registered_media_type(std::string_view text) {
    if (contains(text, "/")) {
        static const CodeMap registered = read_registered_types();
        if (const auto type = look_up(registered, to_lower(text))) return type;
    }
    static const CodeMap usual_names = read_usual_names();
    return look_up(usual_names, match_key(text));
}

std::optional<std::string_view> dcmi_type(std::string_view text) {
    constexpr std::array<std::string_view, 12> types{
        "Collection",     "Dataset", "Event",    "Image", "InteractiveResource", "MovingImage",
        "PhysicalObject", "Service", "Software", "Sound", "StillImage",          "Text"};
    std::string key = match_key(after_address(text, "purl.org/dc/dcmitype/").value_or(text));
    for (const std::string_view prefix : {"dcmitype", "dctype"}) {
        if (key.starts_with(prefix)) key.erase(0, prefix.size());
    }
    const auto* found =
        std::ranges::find_if(types, [&](std::string_view type) { return equal_ignoring_case(type, key); });
    if (found == types.end()) return std::nullopt;
    return *found;
}

}  // namespace lodpress::vocab
