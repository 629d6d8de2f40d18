#include <unicode/uchar.h>
#include <unicode/uscript.h>

#include <algorithm>
#include <array>

#include "codes.hpp"
#include "geometry.hpp"
#include "links.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "marc/fixed_fields.hpp"
#include "marc/numbers.hpp"
#include "private_words.hpp"
#include "punctuation.hpp"
#include "xml/formats.hpp"
#include "xml/mods/values.hpp"

namespace lodpress::records::xml {
namespace mods {
namespace {

bool is_private(const Node& element) {
    if (element.attribute("shareable") == "no") return true;
    if (element.name != "note") return false;
    return says_private(element.attribute("type")) || says_private(element.attribute("displayLabel")) ||
           is_dspace_provenance(trim(element.text));
}

/// Records that were made from MARC keep the forms of its 005 and 008, and those made by XSLT have
/// a time zone after the day.
std::string plain_date(const std::string& text, std::string_view encoding) {
    if (text.size() == 6 && encoding == "marc" && is_digits(text)) return marc::iso_date(text);
    if (text.size() == 16 && contains("+-", text.substr(10, 1)) && text[13] == ':') return text.substr(0, 10);
    const bool is_compact = text.size() >= 14 && is_digits(std::string_view{text}.substr(0, 14));
    return is_compact ? marc::iso_date(text.substr(0, 8)) : text;
}

std::string_view dcmi_type(std::string_view type_of_resource) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 14> types{
        {{"text", "Text"},
         {"notatedmusic", "Text"},
         {"cartographic", "Image"},
         {"soundrecording", "Sound"},
         {"stillimage", "StillImage"},
         {"movingimage", "MovingImage"},
         {"threedimensional", "PhysicalObject"},
         {"software", "Software"},
         {"image", "Image"},
         {"audio", "Sound"},
         {"sound", "Sound"},
         {"artifact", "PhysicalObject"},
         {"dataset", "Dataset"},
         {"manuscript", "Text"}}};
    const std::string key = match_key(type_of_resource);
    const auto* found =
        std::ranges::find_if(types, [&key](const auto& type) { return key.starts_with(type.first); });
    return found == types.end() ? std::string_view{} : found->second;
}

/// What a note or the like is about, where its element does not say so already.
std::string_view label_of(const Node& element) {
    constexpr std::array<std::string_view, 21> plain{"note",
                                                     "notes",
                                                     "general",
                                                     "generalnote",
                                                     "public",
                                                     "publicnote",
                                                     "content",
                                                     "contents",
                                                     "description",
                                                     "abstract",
                                                     "summary",
                                                     "tableofcontents",
                                                     "bibliography",
                                                     "ownership",
                                                     "provenance",
                                                     "acquisition",
                                                     "action",
                                                     "preferredcitation",
                                                     "sourceofdescription",
                                                     "statementofresponsibility",
                                                     "physicaldescription"};
    if (element.name == "physicalLocation" && is_digits(trim(element.text))) return element.attribute("type");
    if (element.name != "note" && element.name != "abstract" && element.name != "tableOfContents") return {};
    const std::string_view label =
        element.attribute(element.attribute("displayLabel").empty() ? "type" : "displayLabel");
    return std::ranges::find(plain, match_key(label)) == plain.end() ? label : std::string_view{};
}

/// "Latin" for ISO 15924's `Latn`; any other text as it is.
std::string script_name(const std::string& text) {
    const int script = text.size() == 4 ? u_getPropertyValueEnum(UCHAR_SCRIPT, text.c_str()) : -1;
    std::string name = script < 0 ? text : uscript_getName(static_cast<UScriptCode>(script));
    std::ranges::replace(name, '_', ' ');
    return name;
}

/// A refinement of the path, where a language is not that of the resource itself.
std::string_view part_in_language(const Node& language) {
    constexpr std::array<std::string_view, 8> whole{
        "", "text", "content", "resource", "sungorspokentext", "spokentext", "audio", "soundtrack"};
    const std::string part = match_key(language.attribute("objectPart"));
    if (std::ranges::find(whole, part) != whole.end()) return {};
    if (part.starts_with("translation") || part.starts_with("original")) return "#original";
    return part.starts_with("summary") || part.starts_with("abstract") ? "#summary" : "#part";
}

class Reader {
public:
    explicit Reader(NodeValues& values) : values_{values} {}

    void read(Node& mods) {
        set_aside(mods);
        has_title_ = std::ranges::count_if(mods.children, [](const Node& info) {
                         return info.name == "titleInfo" && !info.is_taken &&
                                info.attribute("type").empty() && info.attribute("otherType").empty() &&
                                !info.child_text("title").empty();
                     }) > 0;
        for (Node& element : mods.children) read_element(element, {});
        const Node* info = mods.child("recordInfo");
        Record& record = values_.nodes.record();
        if (!record.id.empty() || info == nullptr) return;
        record.id = values_.keep(info->child_text("recordIdentifier"));
        record.id_field = "recordIdentifier";
    }

private:
    /// Takes private and extension elements first, so that no composed text can include them.
    void set_aside(Node& parent) {
        for (Node& element : parent.children) {
            if (is_private(element)) {
                values_.nodes.add_rest(element, Rest::hidden);
            } else if (element.name.ends_with("xtension") || element.name == "holdingExternal" ||
                       element.space != parent.space) {
                if (trim(parent.text).empty()) values_.nodes.add_rest(element, Rest::technical);
            } else {
                set_aside(element);
            }
        }
    }

    void read_element(Node& element, const std::string& parent_path) {
        if (element.is_taken) return;
        const std::string& name = element.name;
        const std::string path = parent_path + name;
        if (path == "titleInfo") return read_title(element, has_title_, values_);
        if (path == "name" || path == "originInfo/agent") return read_name(element, path, values_);
        if (path == "subject") return read_subject(element);
        if (path == "relatedItem") return read_related(element, values_);
        if (path == "language" || name == "languageOfCataloging") return read_language(element, path);
        if (path == "classification") return read_class(element);
        if (path == "location/url" && read_link_to_other(element)) return;
        if (path == "originInfo") read_origin(element, values_);
        if (path == "part") {
            values_.add(element, path, take_part(element, values_));
        } else if (name == "holdingSimple") {
            for (Node& copy : element.children) values_.add(element, path, values_.take_all(copy, "; "));
        } else if (element.children.empty() || !trim(element.text).empty()) {
            read_simple(element, path);
        } else {
            for (Node& child : element.children) read_element(child, path + "/");
        }
    }

    void read_simple(Node& element, const std::string& path) {
        std::string text = labelled(label_of(element), values_.take(&element));
        std::string_view type = element.attribute(element.name == "url" ? "access" : "type");
        if (element.attribute("invalid") == "yes") type = "invalid";
        const std::string typed_path = typed(path, type);
        if (element.name == "extent" && !text.empty()) append_part(text, " ", element.attribute("unit"));
        if (path.starts_with("recordInfo/") && path.ends_with("Date"))
            text = plain_date(text, element.attribute("encoding"));
        if (path == "genre" || path == "originInfo/edition")
            text = std::string{without_isbd(text, LastLetter::word)};
        if (typed_path == "identifier@lccn") text = marc::normal_lccn(text);
        if (typed_path.starts_with("identifier@oclc") && !marc::oclc_number(text).empty())
            text = std::string{marc::oclc_number(text)};
        const bool is_standard = typed_path == "identifier@isbn" || typed_path == "identifier@issn";
        if (const std::string number{marc::leading_number(text)};
            is_standard && !number.empty() && contains(text, "(")) {
            values_.add(element, typed_path, number);
            values_.add(element, typed_path + "#qualified", text);
            return;
        }
        values_.add(element, typed_path, text);
        if (path == "typeOfResource") {
            values_.add(element, path + "/dcmi", dcmi_type(text));
            if (element.attribute("collection") == "yes") values_.add(element, path + "/dcmi", "Collection");
        }

        const std::string_view link = element.attribute("href");
        if (link.empty() || (element.name != "accessCondition" && !text.empty())) return;
        if (text.empty()) values_.nodes.count_attribute();
        values_.add(element, typed_path, link);
    }

    bool read_link_to_other(Node& url) {
        const std::string_view label = url.attribute("displayLabel");
        if (!url.attribute("access").empty() || url.attribute("usage").starts_with("primary") ||
            !starts_with_http(trim(url.text)) || !labels_other_resource(label))
            return false;
        const std::string link = values_.take(&url);
        values_.add(url, "location/url#related", without_isbd(label)).same_as = values_.keep(link);
        return true;
    }

    /// The class is a concept, and the whole call number only text.
    void read_class(Node& element) {
        const std::string text = values_.take(&element);
        const std::string scheme = to_lower(element.attribute("authority"));
        const std::size_t end =
            scheme == "lcc" ? text.find(' ', text.find_first_of("0123456789")) : std::string::npos;
        const std::string number = marc::class_in(scheme, text.substr(0, end));
        values_.add(element, "classification", number);
        if (number.empty() || end != std::string::npos)
            values_.add(element, "classification#call", labelled(element.attribute("displayLabel"), text));
    }

    void read_area_code(Node& element) {
        const std::string code = values_.take(&element);
        const bool is_country = element.attribute("authority") == "marccountry";
        const std::string_view name = is_country ? country_name(code) : geographic_area_name(code);
        if (name.empty() || element.attribute("authority").starts_with("iso")) {
            values_.add(element, "code/geographicCode", code);
        } else if (is_country) {
            values_.add(element, "subject/geographicCode", name);
        } else {
            values_.add(element, "subject/geographicCode#area", name).same_as =
                values_.keep(std::string{geographic_areas_iri}.append(plain_area_code(code)));
        }
    }

    /// Coordinates are those of the subject's place, if it has just one. Returns them in that case.
    std::string read_cartographics(Node& cartographics, bool has_place) {
        std::string geometry;
        for (Node& detail : cartographics.children) {
            const std::string path = "subject/cartographics/" + detail.name;
            const std::string text = values_.take(&detail);
            const auto area = detail.name == "coordinates" ? area_in(text) : std::nullopt;
            if (area && has_place && geometry.empty()) geometry = area->wkt;
            if (area && geometry != area->wkt) {
                values_.add(detail, path + "#area", area->words).geometry = values_.keep(area->wkt);
            } else {
                values_.add(detail, path, text);
            }
        }
        return geometry;
    }

    /// The parts of a subject make one heading, which is of the kind of its only part if it has one.
    void read_subject(Node& subject) {
        std::vector<Node*> parts;
        for (Node& part : subject.children) {
            const bool is_words = part.name != "cartographics" && part.name != "geographicCode" &&
                                  part.attribute("point").empty();
            if (is_words && !part.is_taken && (!trim(part.text).empty() || !part.children.empty()))
                parts.push_back(&part);
        }
        const Node& only = parts.size() == 1 ? *parts.front() : subject;
        std::string geometry;
        for (Node& part : subject.children) {
            if (part.name == "geographicCode") read_area_code(part);
            if (part.name == "cartographics")
                geometry += read_cartographics(part, only.name.ends_with("eographic") && geometry.empty());
        }
        read_dates(subject, values_);
        const Name heading =
            parts.empty() && subject.children.empty() ? Name{values_.take(&subject)} : take_heading(parts);

        Value& value = values_.add_heading(subject, parts.size() == 1 ? "subject/" + only.name : "subject",
                                           heading.text);
        if (value.scheme.empty()) value.scheme = values_.keep(only.attribute("authority"));
        if (value.authority.empty()) value.authority = values_.keep(only.attribute("valueURI"));
        if (value.language.empty()) value.language = values_.keep(only.attribute("lang"));
        value.geometry = values_.keep(geometry);
        value.superior = values_.keep(heading.superior);
        value.is_family = only.attribute("type") == "family";
        values_.join_group(subject, value, "subject");
    }

    Name take_heading(const std::vector<Node*>& parts) {
        if (parts.size() == 1 && parts.front()->name == "name") return take_name(*parts.front(), values_);
        std::string text;
        for (Node* part : parts) {
            if (part->name == "name")
                append_part(text, "--", take_name(*part, values_).text);
            else if (part->name == "titleInfo")
                append_part(text, ". ", take_full_title(*part, values_));
            else
                append_part(text, "--", without_isbd(values_.take_all(*part, "--"), LastLetter::word));
        }
        return {text};
    }

    /// A code and a name within one `language` are the same language, and the code is the surer.
    void read_language(Node& language, const std::string& path) {
        const bool has_code = std::ranges::any_of(language.children, [](const Node& term) {
            return term.name == "languageTerm" && term.attribute("type") == "code" &&
                   !trim(term.text).empty();
        });
        for (Node& term : language.children) {
            if (has_code && term.name == "languageTerm" && term.attribute("type") == "text")
                values_.take(&term);
        }
        const std::string term_path =
            path == "language" ? "language/languageTerm" + std::string{part_in_language(language)} : path;
        if (language.children.empty()) values_.add(language, path, values_.take(&language));
        for (Node& term : language.children) {
            const std::string text{without_isbd(values_.take(&term))};
            if (term.name == "languageTerm") {
                values_.add(term, term_path, text);
            } else {
                values_.add(term, path + "/" + term.name, script_name(text));
            }
        }
    }

    Values values_;
    bool has_title_ = false;
};

}  // namespace
}  // namespace mods

void read_mods(Node& element, NodeValues& values) {
    mods::Reader{values}.read(element);
}

}  // namespace lodpress::records::xml
