#include <algorithm>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/records/internal/harvest.hpp"
#include "xml/envelope.hpp"

namespace lodpress::records {
namespace {

bool is_readable(xml::Unit& unit) {
    try {
        return std::ranges::any_of(xml::open_unit(unit, false),
                                   [](const xml::Opened& opened) { return opened.format != nullptr; });
    } catch (const Error&) {
        return false;
    }
}

void read_units(xml::Scanner& scanner, ListPage& page) {
    bool has_readable = false;
    while (auto unit = scanner.next()) {
        const Node* header = xml::oai_header(*unit);
        page.identifiers.emplace_back(header != nullptr ? header->child_text("identifier") : "");
        if (header != nullptr && equal_ignoring_case(header->attribute("status"), "deleted"))
            ++page.deletions;

        const Node* metadata = unit->root.child("metadata");
        if (has_readable || !unit->damage.empty() || metadata == nullptr || metadata->children.empty())
            continue;
        page.unread_element = metadata->children.front().spelling;
        has_readable = is_readable(*unit);
    }
    if (has_readable) page.unread_element.clear();
}

std::string_view fault_of(const xml::Scanner& scanner, const std::string& body) {
    const xml::Response& response = scanner.response();
    if (response.root != "OAI-PMH") return "the answer is not OAI-PMH";
    if (scanner.is_cut_short() || !contains(body, "OAI-PMH>")) return "the answer is cut short";
    if (!response.error_code.empty() || response.token) return {};
    // Taking such a page for the last would mark a part of the catalog as the whole.
    if (contains(body, "resumptionToken>")) return "the answer's resumption token is damaged";
    return contains(body, "ListRecords") ? "" : "the answer is no list of records";
}

}  // namespace

ListPage examine_list_page(const std::string& body) {
    ListPage page;
    try {
        xml::Scanner scanner{text_input(body, "the answer"), {}};
        read_units(scanner, page);
        const xml::Response& response = scanner.response();
        page.fault = fault_of(scanner, body);
        page.date = response.date;
        page.token = response.token.value_or("");
        page.list_size = parse_number<std::uint64_t>(response.list_size);
        page.error_code = response.error_code;
        page.error_message = response.error_message;
    } catch (const Error& error) {
        page.fault = error.what();
    }
    return page;
}

}  // namespace lodpress::records
