#include "rdf_input.hpp"

#include <algorithm>

#include "console.hpp"
#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/namespaces.hpp"

namespace lodpress::cli {

rdf::Prefixes common_prefixes() {
    rdf::Prefixes prefixes = vocab::Namespaces{}.prefixes();
    std::erase_if(prefixes,
                  [](const rdf::Prefix& prefix) { return prefix.iri.starts_with(vocab::default_base); });
    return prefixes;
}

Option context_option() {
    return {.name = "context",
            .value = "[URL=]FILE",
            .help = "A copy of the context that JSON-LD input refers to by URL",
            .repeats = true,
            .path = PathPart::after_equals};
}

Option lenient_option() {
    return {.name = "lenient",
            .help = "Drop and count what JSON-LD drops, such as a key that the context does not define"};
}

void add_contexts(rdf::ReadOptions& options, const Arguments& arguments) {
    options.find_context = [copies = arguments.values("context"), served = std::vector<std::string>{}](
                               std::string_view url) mutable -> std::optional<std::string> {
        const std::string label = std::string{url} + "=";
        for (const std::string& copy : copies) {
            if (copy.starts_with(label)) return read_file(copy.substr(label.size()));
        }
        for (const std::string& copy : copies) {
            if (contains(copy, "=") && !std::filesystem::exists(copy)) continue;
            const bool is_new = std::ranges::find(served, url) == served.end();
            if (is_new && !served.empty()) {
                console::warn(copy + " is taken for the context <" + excerpt(url, 200) +
                              "> as well as for <" + excerpt(served[0], 200) +
                              ">; if they differ, give each as --context URL=FILE");
            }
            if (is_new) served.emplace_back(url);
            return read_file(copy);
        }
        return std::nullopt;
    };
}

DroppedData::DroppedData(rdf::ReadOptions& options, const Arguments& arguments) {
    if (arguments.flag("lenient"))
        options.on_dropped = [this](const Location& place, std::string_view what) { add(place, what); };
}

void DroppedData::add(const Location& place, std::string_view what) {
    constexpr std::size_t most_kinds = 30;
    ++total_;
    const auto found = std::ranges::find(kinds_, what, &Kind::what);
    if (found != kinds_.end()) {
        ++found->count;
    } else if (kinds_.size() < most_kinds) {
        kinds_.push_back({std::string{what}, place, 1});
    }
}

void DroppedData::warn() const {
    if (total_ == 0) return;
    console::warn("--lenient dropped data in " + counted(total_, "place") + ":");
    std::uint64_t rest = total_;
    for (const Kind& kind : kinds_) {
        console::say("  " + kind.what + ": " + with_commas(kind.count) +
                     (kind.count == 1 ? ", at " : ", first at ") + kind.first.text());
        rest -= kind.count;
    }
    if (rest != 0) console::say("  other kinds: " + with_commas(rest));
}

}  // namespace lodpress::cli
