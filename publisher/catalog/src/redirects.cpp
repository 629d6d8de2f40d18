#include "lodpress/catalog/internal/redirects.hpp"

#include <algorithm>
#include <set>

#include "lodpress/vocab/internal/layout.hpp"

namespace lodpress::catalog {
namespace {

using Paths = std::set<std::string>;

bool is_record(const std::string& path) {
    return vocab::layout::record_key(path).has_value();
}

class Resolver {
public:
    explicit Resolver(const Contents& contents) : entries_{contents.entries} {
        for (const auto& [hash, mention] : contents.mentions) nodes_.insert(mention.iri);
    }

    [[nodiscard]] bool is_live(const std::string& path) const {
        const auto key = vocab::layout::record_key(path);
        if (!key) return nodes_.contains(path);
        const auto found = std::ranges::lower_bound(entries_, *key, {}, &LedgerEntry::key);
        return found != entries_.end() && found->key == *key && found->is_live();
    }

    /// Where its successors lead in the end.
    [[nodiscard]] std::vector<std::string> ends_of(const std::string& path) const {
        Paths seen = leads.at(path);
        // One that leads only to itself never named a thing, and has a tombstone.
        if (seen == Paths{path} && !is_live(path)) return {path};
        if (is_tombstone(path, seen)) {
            std::erase_if(seen, [&](const std::string& each) { return each != path && !is_live(each); });
            return seen.size() > 1 ? std::vector<std::string>{seen.begin(), seen.end()}
                                   : std::vector<std::string>{};
        }
        std::vector<std::string> waiting{seen.begin(), seen.end()};
        Paths ends;
        while (!waiting.empty()) {
            const std::string next = std::move(waiting.back());
            waiting.pop_back();
            if (is_live(next)) {
                ends.insert(next);
            } else if (const auto further = leads.find(next); further != leads.end()) {
                std::ranges::copy_if(further->second, std::back_inserter(waiting),
                                     [&](const std::string& each) { return seen.insert(each).second; });
            }
        }
        // An IRI that names a thing leads nowhere, unless it was split and lists itself.
        if (is_live(path) && (ends.size() == 1 || !ends.contains(path))) return {};
        return {ends.begin(), ends.end()};
    }

    /// A node that is gone, and lists itself and the records that its tombstone lasts for.
    template <typename List>
    [[nodiscard]] bool is_tombstone(const std::string& path, const List& listed) const {
        return !is_live(path) && std::ranges::count(listed, path) != 0 &&
               std::ranges::count_if(listed, is_record) + 1 == std::ssize(listed);
    }

    void add_heirs(const std::string& path, Paths heirs) {
        if (is_live(path) || (leads.contains(path) && !is_record(path))) return;
        if (!is_record(path) && std::ranges::all_of(heirs, is_record)) {
            heirs.insert(path);
        } else if (!is_record(path)) {
            std::erase_if(heirs, is_record);
        }
        leads[path] = std::move(heirs);
    }

    Leads leads;

private:
    const std::vector<LedgerEntry>& entries_;
    std::unordered_set<std::string_view> nodes_;
};

}  // namespace

void settle_redirects(NextLedger& ledger, const entities::Successors& successors, const Leads& heirs,
                      Contents& contents) {
    const std::vector<Redirect> stored = ledger.redirects();
    if (stored.empty() && successors.empty() && heirs.empty()) return;
    Resolver resolver{contents};
    for (const Redirect& redirect : stored)
        resolver.leads[redirect.path] = {redirect.successors.begin(), redirect.successors.end()};
    for (const auto& [path, paths] : successors) resolver.leads[path] = Paths(paths.begin(), paths.end());
    for (const auto& [path, paths] : heirs) resolver.add_heirs(path, paths);
    for (const auto& [path, leads] : resolver.leads) {
        Redirect redirect{path, resolver.ends_of(path)};
        const auto before = std::ranges::lower_bound(stored, path, {}, &Redirect::path);
        const bool was_stored = before != stored.end() && before->path == path;
        if (was_stored ? *before != redirect : !redirect.successors.empty()) ledger.put(redirect);
        if (resolver.is_tombstone(path, redirect.successors)) redirect.successors = {path};
        if (!redirect.successors.empty()) contents.redirects.push_back(std::move(redirect));
    }
}

}  // namespace lodpress::catalog
