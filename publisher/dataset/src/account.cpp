#include "lodpress/dataset/internal/account.hpp"

#include <fmt/core.h>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::dataset {
namespace {

std::string json_string(std::string_view text) {
    std::string out;
    append_json_string(out, text);
    return out;
}

template <typename Item, typename Format>
std::string json_list(const std::vector<Item>& items, Format format) {
    std::vector<std::string> lines;
    lines.reserve(items.size());
    for (const Item& item : items) lines.push_back(format(item));
    return lines.empty() ? "[]" : "[\n    " + join(lines, ",\n    ") + "\n  ]";
}

}  // namespace

double Account::conversion_rate() const {
    const std::uint64_t descriptive = values.mapped + values.unmapped - values.technical;
    return descriptive == 0 ? 1.0 : static_cast<double>(values.mapped) / static_cast<double>(descriptive);
}

std::string Account::json() const {
    std::vector<std::string> members;
    const auto add = [&](std::string_view name, const std::string& value) {
        members.push_back(fmt::format("  \"{}\": {}", name, value));
    };
    add("sources", json_list(sources, [](const Source& source) {
            return fmt::format(R"({{"file": {}, "format": {}, "profile": {}, "id": {}}})",
                               json_string(source.file), json_string(source.format),
                               json_string(source.profile), json_string(source.id));
        }));
    add("records",
        fmt::format(
            R"({{"read": {}, "published": {}, "held": {}, "duplicate": {}, "withheld": {}, "deleted": {}{}}})",
            records.read, records.published, records.held, records.duplicate, records.withheld,
            records.deleted,
            fixes.empty() && records.skipped == 0 ? "" : fmt::format(R"(, "skipped": {})", records.skipped)));
    if (!fixes.empty()) {
        add("fixes", json_list(fixes, [](const Fix& fix) {
                return fmt::format(R"({{"place": {}, "action": {}, "changes": {}}})", json_string(fix.place),
                                   json_string(fix.action), fix.changes);
            }));
    }
    add("values", fmt::format(R"({{"read": {}, "mapped": {}, "private": {}, "unmapped": {}}})", values.read,
                              values.mapped, values.hidden, values.unmapped));
    add("ct", fmt::format(R"({{"exact": {}, "narrow": {}, "broad": {}}})", ct.exact, ct.narrow, ct.broad));
    add("conversion", fmt::format(R"({{"rate": {:.4f}, "technical": {}, "catch_all": {}, "recordinfo": {}}})",
                                  conversion_rate(), values.technical, ct.catch_all, ct.record_info));
    add("unmapped", json_list(unmapped, [](const Unmapped& entry) {
            return fmt::format(R"({{"field": {}, "values": {}{}}})", json_string(entry.field), entry.values,
                               entry.is_technical ? R"(, "technical": true)" : "");
        }));
    add("private", json_list(private_columns, [](const PrivateColumn& entry) {
            return fmt::format(R"({{"field": {}, "values": {}}})", json_string(entry.field), entry.values);
        }));
    add("findings", fmt::format(R"({{"violation": {}, "warning": {}, "info": {}}})", findings.violation,
                                findings.warning, findings.info));
    const auto share = [](const Linked& count) {
        return fmt::format(R"({{"linked": {}, "of": {}}})", count.linked, count.of);
    };
    add("links",
        fmt::format(R"({{"names": {}, "subjects": {}, "places": {}, "relations": {}}})", share(links.names),
                    share(links.subjects), share(links.places), share(links.relations)));
    add("triples", std::to_string(triples));
    if (exported) {
        const std::string left_out = json_list(exported->left_out, [](const Unmapped& entry) {
            return fmt::format(R"({{"field": {}, "values": {}}})", json_string(entry.field), entry.values);
        });
        add("export",
            fmt::format(R"({{"format": {}, "left_out": {}}})", json_string(exported->format), left_out));
    }
    if (changes) {
        add("changes", fmt::format(R"({{"added": {}, "changed": {}, "unchanged": {}, "withdrawn": {}}})",
                                   changes->added, changes->changed, changes->unchanged, changes->withdrawn));
    }
    return "{\n" + join(members, ",\n") + "\n}\n";
}

}  // namespace lodpress::dataset
