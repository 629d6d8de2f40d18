#include "xml/envelope.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "damage.hpp"
#include "lodpress/base/internal/text.hpp"
#include "original/mods.hpp"
#include "xml/refusal.hpp"

namespace lodpress::records::xml {
namespace {

struct Payload {
    Node* element;
    const Format* format;
};

void find_payloads(Node& element, std::vector<Payload>& found);

/// A METS describes the whole object in the section that its structure map names first, and may
/// repeat that description in several formats, of which MODS is the richest.
void find_in_mets(Node& mets, std::vector<Payload>& found) {
    const Node* map = mets.child("structMap");
    const Node* whole = map != nullptr ? map->child("div") : nullptr;
    const auto ids = split(whole != nullptr ? whole->attribute("DMDID") : "", ' ');
    std::vector<Payload> named;
    std::vector<Payload> others;
    for (Node& section : mets.children) {
        if (section.name != "dmdSec") continue;
        find_payloads(section, std::ranges::find(ids, section.attribute("ID")) != ids.end() ? named : others);
    }
    const std::vector<Payload>& candidates = named.empty() ? others : named;
    const auto mods = std::ranges::find(candidates, format_named("mods"), &Payload::format);
    if (!candidates.empty()) found.push_back(mods != candidates.end() ? *mods : candidates.front());
}

bool has_title(const Payload& payload) {
    return is_record_element(*payload.element) || payload.element->child("title") != nullptr;
}

void find_payloads(Node& element, std::vector<Payload>& found) {
    if (element.name == "mets") return find_in_mets(element, found);
    const Format* format = format_of(element);
    if (format != nullptr && (is_record_element(element) || format->read != read_dublin_core)) {
        found.push_back({&element, format});
        return;
    }
    // A wrapper may have Dublin Core of its own, as a feed does; then the records are within it.
    std::vector<Payload> within;
    for (Node& child : element.children) {
        if (!is_field_element(child) && child.name != "about") find_payloads(child, within);
    }
    if (format != nullptr && std::ranges::none_of(within, has_title)) within = {{&element, format}};
    found.insert(found.end(), within.begin(), within.end());
}

void read_payload(const Payload& payload, bool keeps_original, std::vector<Opened>& opened) {
    if (payload.format->read == nullptr) {
        for (Record& record : read_edm(*payload.element))
            opened.push_back({std::move(record), payload.format});
        return;
    }
    Record& record = opened.emplace_back(Opened{.format = payload.format}).record;
    record.line = payload.element->line;
    Origins origins;
    NodeValues values{record, keeps_original ? &origins : nullptr};
    payload.format->read(*payload.element, values);
    for (Node& child : payload.element->children)
        values.add_rest(child, Rest::unknown, payload.element->name);
    if (keeps_original && payload.format->read == read_mods)
        record.original = keep_mods(*payload.element, std::move(origins));
}

std::optional<Foreign> foreign_content(const Node& root) {
    if (const Foreign* known = foreign_format_of(root)) return *known;
    const Node* content = root.child("metadata");
    if (content == nullptr) content = root.child("recordData");
    if (content == nullptr || content->children.empty()) return std::nullopt;
    return Foreign{
        .name = fmt::format("XML of an unknown kind (<{}>)", excerpt(content->children.front().spelling))};
}

/// Stands for a unit in which no record was found, if that unit claims to hold one.
bool add_unreadable(const Unit& unit, std::vector<Opened>& opened) {
    const Node& root = unit.root;
    if (unit.damage.empty() && oai_header(unit) == nullptr && root.name != "mets" &&
        root.child("recordData") == nullptr)
        return false;
    auto& [record, format, foreign] = opened.emplace_back();
    record.line = root.line;
    if (!unit.damage.empty()) return true;
    foreign = foreign_content(root);
    report(record, Severity::violation, "unknown-format",
           "The record holds no Dublin Core, MODS, MARCXML, DataCite or EDM as XML" +
               (foreign ? ", but " + foreign->name : ""));
    return true;
}

}  // namespace

const Node* oai_header(const Unit& unit) {
    const Node* header = unit.root.child("header");
    return header != nullptr && is_oai_header(*header) ? header : nullptr;
}

std::vector<Opened> open_unit(Unit& unit, bool keeps_original) {
    const Node* header = oai_header(unit);
    if (header != nullptr && unit.damage.empty() &&
        (std::ranges::count(unit.root.children, "header", &Node::name) > 1 ||
         std::ranges::count(header->children, "identifier", &Node::name) > 1)) {
        unit.damage = "it has two OAI headers, as if two records had run together";
    }
    std::vector<Opened> opened;
    // A damaged notice is no ground for withdrawing a record.
    if (header != nullptr && unit.damage.empty() &&
        equal_ignoring_case(header->attribute("status"), "deleted")) {
        opened.emplace_back().record.is_deletion = true;
    } else {
        std::vector<Payload> payloads;
        find_payloads(unit.root, payloads);
        // An OAI record is one record; any more in it are holdings or parts.
        if (header != nullptr && payloads.size() > 1) payloads.erase(payloads.begin() + 1, payloads.end());
        for (const Payload& payload : payloads) read_payload(payload, keeps_original, opened);
        if (opened.empty() && !add_unreadable(unit, opened)) return opened;
    }

    Record& first = opened.front().record;
    if (header != nullptr) {
        first.line = unit.root.line;
        first.id = first.keep(header->child_text("identifier"));
        first.id_field = "OAI identifier";
    }
    Record& last = opened.back().record;
    if (!unit.damage.empty()) report_damage(last, unit.damage);
    if (is_damaged(last)) last.is_deletion = false;
    NodeValues rest{last};
    if (last.is_deletion) return opened;
    for (Node& child : unit.root.children) rest.add_rest(child, Rest::technical);
    return opened;
}

}  // namespace lodpress::records::xml
