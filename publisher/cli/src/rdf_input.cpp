#include "rdf_input.hpp"

#include <algorithm>

#include "console.hpp"
#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/namespaces.hpp"

namespace lodpress::cli {
namespace {

/// The values of `--context`.
class ContextCopies {
public:
    explicit ContextCopies(std::vector<std::string> copies) : copies_{std::move(copies)} {}

    std::optional<std::string> operator()(std::string_view url) {
        const std::string label = std::string{url} + "=";
        for (const std::string& copy : copies_) {
            if (copy.starts_with(label)) return read_file(copy.substr(label.size()));
        }
        for (const std::string& copy : copies_) {
            if (!contains(copy, "=") || std::filesystem::exists(copy)) return unlabelled(copy, url);
        }
        return std::nullopt;
    }

private:
    std::optional<std::string> unlabelled(const std::string& file, std::string_view url) {
        std::string text = read_file(file);
        if (std::ranges::find(served_, url) != served_.end()) return text;
        if (!served_.empty()) {
            // A context is no copy of another that it refers to. Its namespace may well be its own URL.
            const bool is_namespace = url.ends_with('/') || url.ends_with('#');
            if (!is_namespace && contains(text, '"' + std::string{url} + '"')) return std::nullopt;
            console::warn(file + " is taken for the context <" + excerpt(url, 200) + "> as well as for <" +
                          excerpt(served_[0], 200) + ">; if they differ, give each as --context URL=FILE");
        }
        served_.emplace_back(url);
        return text;
    }

    std::vector<std::string> copies_;
    std::vector<std::string> served_;  // the URLs for which a copy with no label has stood
};

}  // namespace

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
    options.find_context = ContextCopies{arguments.values("context")};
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
