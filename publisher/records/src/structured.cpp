#include "structured.hpp"

#include <algorithm>
#include <array>

#include "foreign.hpp"
#include "harvest/folder.hpp"
#include "json/reader.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/records/internal/harvest.hpp"
#include "marc/iso2709.hpp"
#include "marc/lines.hpp"
#include "marc/reader.hpp"
#include "xml/dspace_item.hpp"
#include "xml/reader.hpp"

namespace lodpress::records {
namespace {

enum class Syntax : std::uint8_t { other, xml, json, iso2709, marc_lines };

/// Enough to hold the longest MARC record and the start of the next.
constexpr std::size_t sniffed_size = 100'100;

/// The first ASCII characters of a text in any Unicode encoding.
std::string ascii_start(std::string_view bytes) {
    std::string text{bytes.substr(0, 4096)};
    std::erase(text, '\0');
    return text.erase(0, text.find_first_not_of("\xEF\xBB\xBF\xFE\xFF \t\r\n"));
}

Syntax detected_syntax(std::string_view bytes) {
    const std::string text = ascii_start(bytes);
    if (xml::is_xml(text)) return Syntax::xml;
    if (json::is_json(text)) return Syntax::json;
    if (marc::is_in_lines(text)) return Syntax::marc_lines;
    const bool is_zip = bytes.starts_with("PK");
    if (is_zip) return Syntax::other;
    if (marc::is_iso2709(bytes)) return Syntax::iso2709;
    return json::has_item_lines(bytes) ? Syntax::json : Syntax::other;
}

Syntax named_syntax(std::string_view format) {
    constexpr std::array<std::string_view, 4> other_xml_names{"xml", "dim", "xoai", "dublin_core"};
    if (format == "marc") return Syntax::iso2709;
    if (format == "mrk" || format == "aleph") return Syntax::marc_lines;
    if (format == "json" || format == "dpla" || format == "marcjson") return Syntax::json;
    const bool is_xml =
        xml::format_named(format) != nullptr || std::ranges::count(other_xml_names, format) > 0;
    return is_xml ? Syntax::xml : Syntax::other;
}

}  // namespace

std::unique_ptr<Reader> open_structured(const std::filesystem::path& path, const ReadOptions& options,
                                        std::unique_ptr<Input>& unread) {
    if (is_harvest_folder(path)) return harvest::open_folder(path, options);
    unread = open_input(path, options.name);
    const Syntax detected = detected_syntax(unread->peek(sniffed_size));
    const bool is_named_sheet = options.format == "csv" || options.format == "tsv";
    if (const Foreign* foreign = is_named_sheet ? nullptr : foreign_by_text(unread->peek(sniffed_size)))
        refuse_format(unread->name(), *foreign);
    Syntax syntax = options.format.empty() ? detected : named_syntax(options.format);
    // MARC is MARC in any syntax.
    if (syntax == Syntax::iso2709 && detected != Syntax::other) syntax = detected;
    if (syntax != Syntax::other && detected != Syntax::other && syntax != detected) {
        throw Error{Location{unread->name()}, "the content is not what --from says: " + options.format};
    }
    switch (syntax) {
        case Syntax::xml:
            return xml::is_dspace_item(path) ? xml::open_dspace_item(path, std::move(unread), options)
                                             : xml::open_xml(std::move(unread), options);
        case Syntax::json: return json::open_json(std::move(unread), options);
        case Syntax::marc_lines: return marc::open_lines(std::move(unread), options);
        case Syntax::iso2709: return marc::open_iso2709(std::move(unread), options);
        case Syntax::other: break;
    }
    return nullptr;
}

}  // namespace lodpress::records
