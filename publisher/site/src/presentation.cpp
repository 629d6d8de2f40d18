#include <fmt/core.h>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/site/internal/make_site.hpp"
#include "pages/text.hpp"

namespace lodpress::site {

void check(const catalog::Presentation& presentation) {
    const auto& [language, media, tiles, attribution] = presentation;
    if (!is_utf8(language + ' ' + tiles + ' ' + attribution))
        throw Error{"--language, --map-tiles and --map-attribution must be in UTF-8"};
    if (!language.empty() && !catalog::is_language_tag(language)) {
        throw Error{
            fmt::format("--language needs a language's tag, such as en, da or pt-BR, and \"{}\" is none",
                        excerpt(language))};
    }
    if (std::error_code missing; !media.empty() && !std::filesystem::is_directory(media, missing))
        throw Error{Location{media}, "--media needs a folder, and this is none"};
    const bool is_pattern = contains(tiles, "{z}") && contains(tiles, "{x}") && contains(tiles, "y}");
    if (!tiles.empty() && !(tiles.starts_with("http") && is_web_link(tiles) && is_pattern)) {
        throw Error{
            fmt::format("--map-tiles needs a URL such as https://tiles.example.org/{{z}}/{{x}}/{{y}}.png, "
                        "and \"{}\" is none",
                        excerpt(tiles))};
    }
}

}  // namespace lodpress::site
