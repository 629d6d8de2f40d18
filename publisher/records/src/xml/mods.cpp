// MODS 3. A path is an element's name and, after "@", its type in lower case without spaces.
#include <algorithm>
#include <array>
#include <set>

#include "links.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "marc/fixed_fields.hpp"
#include "private_words.hpp"
#include "punctuation.hpp"
#include "xml/formats.hpp"

namespace lodpress::records::xml {
namespace {

/// Undoes the wrapping of lines by XML editors, and keeps the breaks between paragraphs.
std::string unwrapped(std::string_view text) {
    std::string out;
    for (std::size_t line_end = 0; (line_end = text.find('\n')) != std::string_view::npos;) {
        out += trim(text.substr(0, line_end));
        const std::size_t next = std::min(text.find_first_not_of(" \t\r\n", line_end), text.size());
        out += std::ranges::count(text.substr(line_end, next - line_end), '\n') > 1 ? "\n\n" : " ";
        text.remove_prefix(next);
    }
    return out += text;
}

std::string typed(std::string_view path, std::string_view type) {
    std::string result{path};
    append_part(result, "@", match_key(type));
    return result;
}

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
    constexpr std::array<std::pair<std::string_view, std::string_view>, 8> types{
        {{"text", "Text"},
         {"notatedmusic", "Text"},
         {"cartographic", "Image"},
         {"soundrecording", "Sound"},
         {"stillimage", "StillImage"},
         {"movingimage", "MovingImage"},
         {"threedimensional", "PhysicalObject"},
         {"software", "Software"}}};
    const std::string key = match_key(type_of_resource);
    const auto* found =
        std::ranges::find_if(types, [&key](const auto& type) { return key.starts_with(type.first); });
    return found == types.end() ? std::string_view{} : found->second;
}

class ModsReader {
public:
    explicit ModsReader(NodeValues& values) : values_{values} {}

    void read(Node& mods) {
        set_aside(mods);
        for (Node& element : mods.children) read_element(element, {});
        const Node* info = mods.child("recordInfo");
        Record& record = values_.record();
        if (!record.id.empty() || info == nullptr) return;
        record.id = values_.keep(info->child_text("recordIdentifier"));
        record.id_field = "recordIdentifier";
    }

private:
    /// Takes private and extension elements first, so that no composed text can include them.
    void set_aside(Node& parent) {
        for (Node& element : parent.children) {
            if (is_private(element)) {
                values_.add_rest(element, Rest::hidden);
            } else if (element.name.ends_with("xtension") || element.name == "holdingExternal" ||
                       element.space != parent.space) {
                if (trim(parent.text).empty()) values_.add_rest(element, Rest::technical);
            } else {
                set_aside(element);
            }
        }
    }

    std::string take(Node* element) { return unwrapped(values_.take(element)); }
    std::string take_all(Node& element, std::string_view separator) {
        return unwrapped(values_.take_all(element, separator));
    }

    /// Adds a value with what the attributes of `element` say of it.
    Value& add(const Node& element, std::string_view path, std::string_view text) {
        Value& value = values_.add(element, path, text);
        value.scheme = values_.keep(element.attribute("authority"));
        value.authority = values_.keep(element.attribute("valueURI"));
        return value;
    }

    void read_element(Node& element, const std::string& parent_path) {
        if (element.is_taken) return;
        const std::string& name = element.name;
        const std::string path = parent_path + name;
        if (path == "titleInfo") return read_title(element);
        if (path == "name" || path == "originInfo/agent") return read_name(element, path);
        if (path == "subject") return read_subject(element);
        if (path == "relatedItem") return read_related(element);
        if (path == "language") return read_language(element);
        if (path == "originInfo") read_dates(element);
        if (path == "part" || name == "holdingSimple" || name == "languageOfCataloging") {
            add(element, path, take_all(element, " "));
        } else if (element.children.empty() || !trim(element.text).empty()) {
            read_simple(element, path);
        } else {
            for (Node& child : element.children) read_element(child, path + "/");
        }
    }

    void read_simple(Node& element, const std::string& path) {
        std::string text = take(&element);
        std::string_view type = element.attribute(element.name == "url" ? "access" : "type");
        if (element.attribute("invalid") == "yes") type = "invalid";
        if (element.name == "extent" && !text.empty()) append_part(text, " ", element.attribute("unit"));
        if (path.starts_with("recordInfo/") && path.ends_with("Date"))
            text = plain_date(text, element.attribute("encoding"));
        add(element, typed(path, type), text);
        if (path == "typeOfResource") add(element, path + "/dcmi", dcmi_type(text));

        const std::string_view link = element.attribute("href");
        if (link.empty() || (element.name != "accessCondition" && !text.empty())) return;
        if (text.empty()) values_.count_attribute();
        add(element, typed(path, type), link);
    }

    /// The title with its article and parts, but not its subtitle.
    std::string take_title(Node& info) {
        std::string title = take(info.child("nonSort"));
        const bool is_elided = title.ends_with('\'') || title.ends_with("’") || title.ends_with('-');
        append_part(title, is_elided ? "" : " ", without_isbd(take(info.child("title"))));
        for (Node& part : info.children) {
            if (part.name.starts_with("part"))
                append_part(title, title.ends_with('.') ? " " : ". ", without_isbd(take(&part)));
        }
        return title;
    }

    std::string take_full_title(Node& info) {
        std::string title = take_title(info);
        append_part(title, " : ", without_isbd(take_all(info, " : ")));
        return title;
    }

    void read_title(Node& info) {
        const std::string_view type = info.attribute("type");
        if (!type.empty()) {
            add(info, typed("titleInfo", type), take_full_title(info));
            return;
        }
        const Node* title = info.child("title");
        Value& value = add(info, "titleInfo", take_title(info));
        if (value.language.empty() && title != nullptr)
            value.language = values_.keep(title->attribute("lang"));
        for (Node& part : info.children) {
            if (part.name.starts_with("part"))
                add(info, "titleInfo/part", without_isbd(unwrapped(trim(part.text))));
            if (part.name == "subTitle") add(info, "titleInfo/subTitle", without_isbd(take(&part)));
        }
    }

    /// "Family, Given, terms of address, dates", or a body and its units.
    std::string take_name(Node& name) {
        const bool is_body = name.attribute("type") == "corporate" || name.attribute("type") == "conference";
        const std::string_view separator = is_body ? ". " : ", ";
        std::string text;
        for (const std::string_view type : {"family", "", "given", "termsOfAddress", "date"}) {
            for (Node& part : name.children) {
                if (part.name != "namePart" || part.attribute("type") != type) continue;
                const std::string taken = take(&part);
                const bool follows_on = taken.starts_with('(') || (is_body && text.ends_with('.'));
                append_part(text, follows_on ? " " : separator, without_isbd(taken));
            }
        }
        if (text.empty()) text = take(name.child("displayForm"));
        return text.empty() && name.children.empty() ? take(&name) : text;
    }

    void read_name(Node& name, const std::string& path) {
        if (const std::string text = take_name(name); !text.empty()) add_name(name, path, text);
        for (Node& child : name.children) {
            if (!child.is_taken) add(child, "name/" + child.name, take_all(child, " "));
        }
    }

    void add_name(Node& name, const std::string& path, const std::string& text) {
        std::string roles;
        std::string affiliation;
        std::string same_as;
        for (Node& child : name.children) {
            if (child.name == "affiliation") append_part(affiliation, "; ", take(&child));
            if (child.name == "nameIdentifier" && same_as.empty()) same_as = take_name_identifier(child);
            if (child.name != "role") continue;
            for (Node& term : child.children) append_part(roles, "\n", role_of(term));
        }
        const bool is_creator =
            path == "name" && (name.attribute("usage") == "primary" || has_creator_role(roles));
        Value& value = add(name, typed(is_creator ? "name/creator" : path, name.attribute("type")), text);
        value.roles = values_.keep(roles);
        value.affiliation = values_.keep(affiliation);
        value.same_as = values_.keep(same_as);
    }

    std::string take_name_identifier(Node& identifier) {
        if (starts_with_http(trim(identifier.text))) return take(&identifier);
        const bool is_orcid =
            equal_ignoring_case(identifier.attribute("type"), "orcid") && !trim(identifier.text).empty();
        return is_orcid ? "https://orcid.org/" + take(&identifier) : "";
    }

    std::string role_of(Node& term) {
        const std::string text = take(&term);
        const std::string_view uri = term.attribute("valueURI");
        return std::string{text.empty() && contains(uri, "/relators/") ? uri : without_isbd(text)};
    }

    static bool has_creator_role(std::string_view roles) {
        constexpr std::array<std::string_view, 10> creators{
            "creator", "cre", "author", "aut", "composer", "cmp", "artist", "art", "photographer", "pht"};
        return std::ranges::any_of(split(roles, '\n'), [&creators](std::string_view role) {
            return std::ranges::find(creators, to_lower(role)) != creators.end();
        });
    }

    std::string take_subject_part(Node& part) {
        if (part.name == "name") return take_name(part);
        if (part.name == "titleInfo") return take_full_title(part);
        return std::string{without_isbd(take_all(part, "--"), LastLetter::word)};
    }

    /// The parts of a subject make one heading, which is of the kind of its only part if it has one.
    void read_subject(Node& subject) {
        std::vector<Node*> parts;
        for (Node& part : subject.children) {
            if (part.name == "cartographics") {
                for (Node& detail : part.children)
                    add(detail, "subject/cartographics/" + detail.name, take(&detail));
            } else if (part.name == "geographicCode") {
                add(part, "subject/geographicCode", take(&part));
            } else if (part.attribute("point").empty() && !part.is_taken &&
                       (!trim(part.text).empty() || !part.children.empty())) {
                parts.push_back(&part);
            }
        }
        read_dates(subject);
        std::string heading = subject.children.empty() ? take(&subject) : "";
        for (Node* part : parts)
            append_part(heading, part->name == "titleInfo" ? ". " : "--", take_subject_part(*part));

        const Node& only = parts.size() == 1 ? *parts.front() : subject;
        Value& value = add(subject, parts.size() == 1 ? "subject/" + only.name : "subject", heading);
        if (value.scheme.empty()) value.scheme = values_.keep(only.attribute("authority"));
        if (value.authority.empty()) value.authority = values_.keep(only.attribute("valueURI"));
        if (value.language.empty()) value.language = values_.keep(only.attribute("lang"));
    }

    /// A date in EDTF's spelling, where its attributes say more than its text.
    std::string take_date(Node& element) {
        std::string date = take(&element);
        if (element.attribute("encoding") == "marc") std::ranges::replace(date, 'u', 'X');
        if (is_digits(date) && date.size() < 4 && !element.attribute("encoding").empty())
            date.insert(0, 4 - date.size(), '0');
        const bool is_plain = date.size() >= 4 && date.size() <= 10 &&
                              date.find_first_not_of("0123456789-") == std::string::npos &&
                              (date.size() == 4 || (date[4] == '-' && date.size() != 9));
        if (is_plain && element.attribute("qualifier") == "approximate") date += '~';
        if (is_plain && element.attribute("qualifier") == "questionable") date += '?';
        return date == "9999" ? ".." : date;
    }

    /// Reads the dates among the children of `parent`, joining each start to the end that follows it.
    void read_dates(Node& parent) {
        std::vector<Node*> dates;
        for (Node& child : parent.children) {
            const bool is_date = child.name.starts_with("date") || child.name == "copyrightDate";
            if (is_date || !child.attribute("point").empty()) dates.push_back(&child);
        }
        std::set<std::string_view> encoded;
        for (const Node* date : dates) {
            if (!date->attribute("encoding").empty() && !trim(date->text).empty()) encoded.insert(date->name);
        }
        for (std::size_t index = 0; index < dates.size(); ++index) {
            Node& date = *dates[index];
            const bool is_display = parent.name == "originInfo" && date.attribute("encoding").empty() &&
                                    encoded.contains(date.name);
            std::string text = take_date(date);
            Node* next = index + 1 < dates.size() ? dates[index + 1] : nullptr;
            if (next != nullptr && next->name == date.name && next->attribute("point") == "end" &&
                date.attribute("point") != "end") {
                const std::string end = take_date(*next);
                if (end != text) append_part(text, "/", end);
            }
            add(date, parent.name + "/" + date.name + (is_display ? "/display" : ""), text);
        }
    }

    /// A code and a name within one `language` are the same language, and the code is the surer.
    void read_language(Node& language) {
        const bool has_code = std::ranges::any_of(language.children, [](const Node& term) {
            return term.name == "languageTerm" && term.attribute("type") == "code" &&
                   !trim(term.text).empty();
        });
        for (Node& term : language.children) {
            if (has_code && term.name == "languageTerm" && term.attribute("type") == "text") take(&term);
        }
        for (Node& term : language.children) add(term, "language/" + term.name, without_isbd(take(&term)));
    }

    std::string take_url(Node& item) {
        for (Node& child : item.children) {
            if (child.name == "location" && starts_with_http(child.child_text("url")))
                return take(child.child("url"));
            if (child.name == "identifier" && starts_with_http(trim(child.text))) return take(&child);
        }
        return std::string{starts_with_http(item.attribute("href")) ? item.attribute("href") : ""};
    }

    /// The item by its title and URL, then whatever else is said of it as one text.
    void read_related(Node& item) {
        const std::string path = typed("relatedItem", item.attribute("type"));
        Node* info = item.child("titleInfo");
        const std::string title = info != nullptr ? take_full_title(*info) : "";
        const std::string url = take_url(item);
        add(item, path, title.empty() ? url : title).same_as = values_.keep(url);

        std::string details = item.children.empty() ? take(&item) : "";
        for (Node& child : item.children) append_part(details, " ; ", take_all(child, ", "));
        if (details.empty()) return;
        const bool is_named = !title.empty() || !url.empty();
        add(item, is_named ? path + "/details" : path, title.empty() ? details : title + " ; " + details);
    }

    NodeValues& values_;
};

}  // namespace

void read_mods(Node& element, NodeValues& values) {
    ModsReader{values}.read(element);
}

}  // namespace lodpress::records::xml
