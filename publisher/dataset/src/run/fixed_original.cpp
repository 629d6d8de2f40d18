#include "run/fixed_original.hpp"

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress::dataset {
namespace {

using mapping::Edit;
using records::MarcField;
using records::ModsElement;

/// The texts of one MARC field, or of one element at the top of a MODS record.
using Texts = std::vector<std::string*>;

bool is_word_byte(char c) {
    return is_letter(c) || is_digit(c) || static_cast<unsigned char>(c) >= 0x80;
}

/// Where the value is all of one text but for punctuation.
bool replace_whole(const Texts& texts, const Edit& edit) {
    for (std::string* text : texts) {
        const std::size_t at = text->find(edit.before);
        if (at == std::string::npos || match_key(*text) != match_key(edit.before)) continue;
        *text = edit.after.empty() ? "" : text->replace(at, edit.before.size(), edit.after);
        return true;
    }
    return false;
}

/// Where the value was put together from several texts, and the words that changed are in one of them.
bool replace_words(const Texts& texts, const Edit& edit) {
    std::string_view before = edit.before;
    std::string_view after = edit.after;
    auto start = static_cast<std::size_t>(std::ranges::mismatch(before, after).in1 - before.begin());
    if (start == before.size() && start > 0) --start;  // an addition needs a word to follow
    while (start > 0 && is_word_byte(before[start - 1])) --start;
    before.remove_prefix(start);
    after.remove_prefix(start);
    std::size_t end = 0;
    while (end < std::min(before.size(), after.size()) &&
           before[before.size() - end - 1] == after[after.size() - end - 1])
        ++end;
    while (end > 0 && is_word_byte(before[before.size() - end])) --end;
    before.remove_suffix(end);
    after.remove_suffix(end);

    const auto has_them = [&](const std::string* text) { return contains(*text, before); };
    if (before.empty() || std::ranges::count_if(texts, has_them) != 1) return false;
    std::string& text = **std::ranges::find_if(texts, has_them);
    if (text.find(before) != text.rfind(before)) return false;
    text.replace(text.find(before), before.size(), after);
    return true;
}

std::string key_of(const Texts& texts) {
    std::string key;
    for (const std::string* text : texts) key += match_key(*text);
    return key;
}

bool place(const std::vector<Texts>& candidates, const Edit& edit) {
    if (std::ranges::any_of(candidates, [&](const Texts& texts) { return replace_whole(texts, edit); }))
        return true;
    // A reader may put a label before a note, from its type or its indicator.
    const std::size_t colon = edit.before.find(": ");
    const std::string whole = match_key(edit.before);
    const std::string unlabelled =
        colon == std::string_view::npos ? whole : match_key(edit.before.substr(colon));
    // A longer heading may have this one in it, so one that is just the same comes first.
    for (const bool must_be_same : {true, false}) {
        for (const Texts& texts : candidates) {
            const std::string key = key_of(texts);
            const bool fits = must_be_same ? key == whole || key == unlabelled : contains(key, whole);
            if (fits && replace_words(texts, edit)) return true;
        }
    }
    return false;
}

bool place(records::MarcRecord& marc, const Edit& edit) {
    const std::string_view path = edit.source->path;
    std::vector<Texts> candidates;
    for (MarcField& field : marc.fields) {
        const bool is_linked = field.tag == "880" && edit.source->field.starts_with("880");
        if (!path.starts_with(field.tag) && !is_linked) continue;
        Texts& texts = candidates.emplace_back();
        // In a field of fixed positions, nothing may move.
        const bool is_fixed = field.tag > "003" && field.tag < "010";
        if (!field.data.empty() && (!is_fixed || edit.before.size() == edit.after.size()))
            texts.push_back(&field.data);
        for (records::MarcSubfield& subfield : field.subfields) texts.push_back(&subfield.text);
    }
    return place(candidates, edit);
}

void collect(ModsElement& element, Texts& texts) {
    if (element.children.empty()) texts.push_back(&element.text);
    for (ModsElement& child : element.children) collect(child, texts);
}

bool place(ModsElement& mods, const Edit& edit) {
    const std::string_view path = edit.source->path;
    std::vector<Texts> candidates;
    for (ModsElement& element : mods.children) {
        if (element.name == path.substr(0, path.find_first_of("/@#")))
            collect(element, candidates.emplace_back());
    }
    return place(candidates, edit);
}

void drop_emptied(records::MarcRecord& marc) {
    for (MarcField& field : marc.fields)
        std::erase_if(field.subfields,
                      [](const records::MarcSubfield& subfield) { return subfield.text.empty(); });
    std::erase_if(marc.fields,
                  [](const MarcField& field) { return field.data.empty() && field.subfields.empty(); });
}

void drop_emptied(ModsElement& element) {
    std::erase_if(element.children, [](ModsElement& child) {
        drop_emptied(child);
        const auto is_link = [](const ModsElement::Attribute& attribute) {
            return attribute.name == "xlink:href" || attribute.name == "valueURI";
        };
        return child.text.empty() && child.children.empty() &&
               std::ranges::none_of(child.attributes, is_link);
    });
}

/// Whether a value is gone that was a whole field or element, with its roles and links.
bool removes_all(const Edit& edit) {
    const std::string_view path = edit.source->path.substr(0, edit.source->path.find('#'));
    if (!edit.after.empty()) return false;
    return is_digit(path.front()) ? path.size() == 3
                                  : !path.starts_with("titleInfo/") && !path.starts_with("leader");
}

template <typename Original>
bool place_all(Original& original, std::span<const Edit> edits) {
    const bool is_placed = std::ranges::all_of(edits, [&](const Edit& edit) {
        // A value that repeats part of another, as a place does of its heading, may have changed with that.
        const auto is_same_change = [&](const Edit& other) {
            return other.before == edit.before && other.after == edit.after;
        };
        return removes_all(edit) || place(original, edit) || std::any_of(edits.data(), &edit, is_same_change);
    });
    drop_emptied(original);
    return is_placed;
}

}  // namespace

records::PublicOriginal fixed_original(const records::Record& record, const mapping::Draft& draft) {
    if (!record.original) return {};
    std::vector<Edit> edits = draft.edits();
    std::erase_if(edits, [](const Edit& edit) {
        return edit.source == nullptr || edit.source->is_technical || edit.source->path.empty();
    });
    records::PublicOriginal original = records::public_original(record, [&](const records::Value& value) {
        return draft.hides(value) || std::ranges::any_of(edits, [&](const Edit& edit) {
                   return edit.source == &value && removes_all(edit);
               });
    });
    if (edits.empty() || original.format == records::OriginalFormat::none) return original;
    if (original.format == records::OriginalFormat::marc) {
        records::MarcRecord marc = records::unpack_marc(original.bytes);
        return place_all(marc, edits) ? records::PublicOriginal{original.format, records::pack_marc(marc)}
                                      : records::PublicOriginal{};
    }
    ModsElement mods = records::unpack_mods(original.bytes);
    return place_all(mods, edits) ? records::PublicOriginal{original.format, records::pack_mods(mods)}
                                  : records::PublicOriginal{};
}

}  // namespace lodpress::dataset
