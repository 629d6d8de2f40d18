// In data/mods-elements.csv, `>` starts children that have an order, `?` marks one that cannot be repeated,
// and `!` one that is needed, or by itself that any one is. `&name` stands for a group of attributes.
#include "mods/schema.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "data.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/table.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/internal/urls.hpp"

namespace lodpress::exports {
namespace {

using records::ModsElement;
using Words = std::vector<std::string>;

struct Definition {
    Words children, single;
    std::string needed;
    bool is_ordered = false;
    bool needs_child = false;
    std::map<std::string, Words, std::less<>> attributes;  // with the values that each may have, if listed
    Words values;
};
using Definitions = std::map<std::string, Definition, std::less<>>;

Words listed_values(std::string_view list) {
    Words values;
    for (const std::string_view value : split(list, '|'))
        std::ranges::replace(values.emplace_back(value), '_', ' ');
    return values;
}

void read_children(std::string_view cell, Definition& definition) {
    for (std::string_view word : split(cell, ' ')) {
        const char mark = word.back();
        if (!is_letter(mark)) word.remove_suffix(1);
        if (!word.empty()) definition.children.emplace_back(word);
        if (mark == '?') definition.single.emplace_back(word);
        if (mark == '!') definition.needed = word;
        definition.is_ordered = definition.is_ordered || mark == '>';
        definition.needs_child = definition.needs_child || mark == '!';
    }
}

Definitions read_definitions() {
    const std::string name = "mods-elements.csv";
    Definitions all;
    for (TableRow& row : parse_table(embedded_content(data_files(), name), name)) {
        row.cells.resize(4);
        Definition definition{.values = listed_values(row.cells[3])};
        read_children(row.cells[1], definition);
        for (const std::string_view word : split(row.cells[2], ' ')) {
            const std::size_t equals = std::min(word.find('='), word.size());
            if (word.starts_with('&')) {
                definition.attributes.merge(Definition{all.at(std::string{word})}.attributes);
            } else {
                definition.attributes.emplace(word.substr(0, equals),
                                              listed_values(word.substr(std::min(equals + 1, word.size()))));
            }
        }
        for (const std::string_view element : split(row.cells[0], ' ')) all.emplace(element, definition);
    }
    return all;
}

const Definition& definition_of(const std::string& parent, const std::string& name) {
    static const Definitions all = read_definitions();
    const auto within = all.find(parent + "/" + name);
    return within != all.end() ? within->second : all.at(name);
}

bool mend_uri(std::string& text) {
    if (vocab::is_url(trim(text))) {
        std::string iri;
        vocab::append_as_iri(iri, trim(text));
        text = std::move(iri);
        return true;
    }
    return text.find_first_of(vocab::is_absolute_iri(text) ? "%[]#" : "%[]#:") == std::string::npos;
}

/// Whether it is one of the values, after its case has been made theirs.
bool mend_value(std::string& text, const Words& values) {
    if (values.empty()) return true;
    if (values.front() == "URI") return mend_uri(text);
    if (values.front() == "NUMBER") return parse_number<unsigned>(trim(text)).value_or(0) > 0;
    const auto found = std::ranges::find_if(
        values, [&](const std::string& value) { return equal_ignoring_case(value, trim(text)); });
    if (found != values.end()) text = *found;
    return found != values.end();
}

void append_words(const ModsElement& element, std::string& out) {
    if (!trim(element.text).empty()) out.append(out.empty() ? "" : ", ").append(trim(element.text));
    for (const ModsElement& child : element.children) append_words(child, out);
}

class Mender {
public:
    Mender(std::string_view key, Remarks& remarks) : key_{key}, remarks_{remarks} {}

    void run(ModsElement& mods) {
        mend(mods, definition_of({}, "mods"));
        std::ranges::move(notes_, std::back_inserter(mods.children));
    }

private:
    /// False if the element cannot stay.
    bool mend(ModsElement& element, const Definition& definition) {
        const bool takes_text = definition.children.empty();
        if (takes_text && !element.children.empty()) {
            for (const ModsElement& child : std::exchange(element.children, {}))
                append_words(child, element.text);
        }
        if (!takes_text && !trim(element.text).empty()) return false;
        if (takes_text && !mend_value(element.text, definition.values)) return false;
        std::erase_if(element.attributes, [&](ModsElement::Attribute& attribute) {
            const bool stays = mend(attribute, definition);
            if (!stays && !attribute.value.empty())
                remarks_.left_out.push_back(element.name + "/@" + attribute.name);
            return !stays;
        });
        mend_children(element, definition);
        if (!definition.needs_child) return true;
        return definition.needed.empty()
                   ? !element.children.empty()
                   : std::ranges::count(element.children, definition.needed, &ModsElement::name) != 0;
    }

    void mend_children(ModsElement& element, const Definition& definition) {
        const auto place = [&](const ModsElement& child) {
            return std::ranges::find(definition.children, child.name);
        };
        std::vector<ModsElement> kept;
        kept.reserve(element.children.size());
        for (ModsElement& child : element.children) {
            const bool is_one_too_many = std::ranges::count(definition.single, child.name) != 0 &&
                                         std::ranges::count(kept, child.name, &ModsElement::name) != 0;
            if (place(child) != definition.children.end() && !is_one_too_many &&
                mend(child, definition_of(element.name, child.name))) {
                kept.push_back(std::move(child));
            } else {
                keep_as_note(child, element.name);
            }
        }
        if (definition.is_ordered) std::ranges::stable_sort(kept, {}, place);
        element.children = std::move(kept);
    }

    bool mend(ModsElement::Attribute& attribute, const Definition& definition) {
        const auto& [name, value] = attribute;
        const auto found = definition.attributes.find(name);
        if (found == definition.attributes.end() || name == "IDREF") return false;
        if (name == "xml:lang") return is_language_tag(value);
        if (name.ends_with("URI") || name == "xlink:href" || name == "altFormat")
            return mend_uri(attribute.value);
        return name == "ID" ? mend_id(attribute.value) : mend_value(attribute.value, found->second);
    }

    /// An ID must be the only one of its name in a file, which may hold any number of records.
    bool mend_id(std::string& id) {
        const auto is_name = [](char c) {
            return is_letter(c) || is_digit(c) || c == '_' || c == '-' || c == '.';
        };
        if (id.empty() || !is_letter(id.front()) || !std::ranges::all_of(id, is_name)) return false;
        std::string own = "-";
        append_hex(own, hash64(key_));
        if (!id.ends_with(own)) id += own;
        return ids_.insert(id).second;
    }

    void keep_as_note(const ModsElement& element, const std::string& parent) {
        ModsElement note{"note",
                         {{"displayLabel", parent == "mods" ? element.name : parent + "/" + element.name}}};
        append_words(element, note.text);
        if (note.text.empty()) return;
        remarks_.findings.push_back(
            {.severity = Severity::info,
             .field = note.attributes.front().value,
             .value = note.text,
             .rule = "not-valid-mods",
             .message = "MODS does not allow this element as it stands, so it is written as a note"});
        notes_.push_back(std::move(note));
    }

    std::string_view key_;
    Remarks& remarks_;
    std::vector<ModsElement> notes_;
    std::set<std::string> ids_;
};

}  // namespace

void make_valid(ModsElement& mods, std::string_view key, Remarks& remarks) {
    Mender{key, remarks}.run(mods);
}

}  // namespace lodpress::exports
