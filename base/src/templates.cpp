// The few Mustache tags that the pages need, compiled once: kainjow Mustache is too slow to run for
// every record.
#include "lodpress/base/internal/templates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <ranges>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/embedded.hpp"
#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/xml.hpp"

namespace lodpress {

namespace {

constexpr std::size_t deepest_nesting = 32;

enum class Tag : std::uint8_t { text, escaped, raw, each, unless, if_any, partial };

struct Step {
    Tag tag = Tag::text;
    std::string_view text;  // or the name
    std::vector<Step> body;
};

using Files = std::map<std::string, std::string, std::less<>>;

class Parser {
public:
    Parser(const Files& files, std::string_view name, std::size_t depth)
        : files_{files}, name_{name}, source_{files.find(name)->second}, depth_{depth} {}

    /// The steps up to the end of the section `open`, or of the file.
    std::vector<Step> steps(std::string_view open = {}) {
        if (++depth_ > deepest_nesting) fail("sections and included templates nest too deeply");
        std::vector<Step> result;
        while (true) {
            const std::string_view tag = next_tag(result);
            if (tag.empty() && !open.empty()) fail(fmt::format("the section \"{}\" is never closed", open));
            if (tag.starts_with('/') && trim(tag.substr(1)) != open) {
                fail(fmt::format("{{{{{}}}}} does not close the section that is open here", tag));
            }
            if (tag.empty() || tag.starts_with('/')) break;
            if (!tag.starts_with('!')) result.push_back(step_for(tag));
        }
        --depth_;
        return result;
    }

private:
    /// Adds the text before the next tag to `steps`, and returns what is between its double braces.
    std::string_view next_tag(std::vector<Step>& steps) {
        const std::size_t from = position_;
        const std::size_t start = source_.find("{{", from);
        if (start == std::string_view::npos) {
            steps.push_back({Tag::text, source_.substr(from)});
            position_ = source_.size();
            return {};
        }
        position_ = start;
        const std::string_view closer = source_.substr(start).starts_with("{{{") ? "}}}" : "}}";
        const std::size_t end = source_.find(closer, start);
        if (end == std::string_view::npos) fail("a tag is never closed");
        const std::string_view tag = trim(source_.substr(start + 2, end - start - 2));
        if (tag.empty()) fail("a tag is empty");
        position_ = end + closer.size();

        // As in Mustache, a section's tag on a line of its own leaves no blank line.
        const bool stands_alone = contains("#^?/!>", tag.substr(0, 1)) &&
                                  (start == 0 || source_[start - 1] == '\n') &&
                                  source_.substr(position_).starts_with('\n');
        if (stands_alone) ++position_;
        if (start > from) steps.push_back({Tag::text, source_.substr(from, start - from)});
        return tag;
    }

    Step step_for(std::string_view tag) {
        const std::string_view name = trim(tag.substr(1));
        switch (tag.front()) {
            case '{': return {Tag::raw, name};
            case '#': return {Tag::each, name, steps(name)};
            case '^': return {Tag::unless, name, steps(name)};
            case '?': return {Tag::if_any, name, steps(name)};
            case '>':
                if (!files_.contains(name)) fail(fmt::format("there is no template \"{}\" to include", name));
                return {Tag::partial, name, Parser{files_, name, depth_}.steps()};
            default: return {Tag::escaped, tag};
        }
    }

    [[noreturn]] void fail(std::string_view message) const {
        const auto line = std::ranges::count(source_.substr(0, position_), '\n') + 1;
        throw Error{Location{std::string{name_}, static_cast<std::uint64_t>(line)}, message};
    }

    const Files& files_;
    std::string_view name_;
    std::string_view source_;
    std::size_t depth_;
    std::size_t position_ = 0;
};

struct Scope {
    const View& view;
    const Scope* outer = nullptr;

    [[nodiscard]] const View::Member& find(std::string_view name) const {
        static const View::Member nothing;
        if (const View::Member* member = view.find(name)) return *member;
        return outer != nullptr ? outer->find(name) : nothing;
    }
};

void run(std::string& out, const std::vector<Step>& steps, const Scope& scope);

void run_tag(std::string& out, const Step& step, const Scope& scope) {
    const View::Member& member = scope.find(step.text);
    const bool is_empty = member.text.empty() && member.items.empty();
    if (step.tag == Tag::escaped) {
        append_xml(out, member.text, XmlPlace::page);
    } else if (step.tag == Tag::raw) {
        out += member.text;
    } else if (step.tag == Tag::each && !member.items.empty()) {
        for (const View& item : member.items) run(out, step.body, {item, &scope});
    } else if (is_empty == (step.tag == Tag::unless)) {
        run(out, step.body, scope);
    }
}

void run(std::string& out, const std::vector<Step>& steps, const Scope& scope) {
    for (const Step& step : steps) {
        if (step.tag == Tag::text) {
            out += step.text;
        } else if (step.tag == Tag::partial) {
            run(out, step.body, scope);
        } else {
            run_tag(out, step, scope);
        }
    }
}

void read_overrides(const std::filesystem::path& folder, Files& files) {
    if (!std::filesystem::is_directory(folder)) {
        throw Error{Location{folder.string()}, "--templates needs a folder, and this is none"};
    }
    std::filesystem::recursive_directory_iterator entry{folder};
    for (; entry != std::filesystem::recursive_directory_iterator{}; ++entry) {
        if (entry->path().filename().string().starts_with('.')) {
            entry.disable_recursion_pending();
        } else if (entry->is_regular_file()) {
            files[entry->path().lexically_relative(folder).generic_string()] = read_file(entry->path());
        }
    }
}

}  // namespace

View& View::set(std::string_view name, std::string text) {
    member(name).text = std::move(text);
    return *this;
}

View& View::count(std::string_view name, std::uint64_t number) {
    return set(name, with_commas(number));
}

View& View::add(std::string_view list) {
    return member(list).items.emplace_back();
}

const View::Member* View::find(std::string_view name) const {
    const auto found = std::ranges::find(members_, name, &Member::name);
    return found == members_.end() ? nullptr : &*found;
}

View::Member& View::member(std::string_view name) {
    const auto found = std::ranges::find(members_, name, &Member::name);
    if (found != members_.end()) return *found;
    if (members_.empty()) members_.reserve(4);
    return members_.emplace_back(Member{name});
}

struct Templates::Compiled {
    std::map<std::string_view, std::vector<Step>> steps;
};

Templates::Templates(std::initializer_list<std::span<const EmbeddedFile>> builtin,
                     const std::filesystem::path& overrides)
    : compiled_{std::make_unique<Compiled>()} {
    for (const EmbeddedFile& file : builtin | std::views::join) files_.emplace(file.name, file.content);
    if (!overrides.empty()) read_overrides(overrides, files_);
    for (const auto& [name, content] : files_) {
        if (name.starts_with("assets/") || !(name.ends_with(".html") || name.ends_with(".xml"))) continue;
        compiled_->steps.emplace(name, Parser{files_, name, 0}.steps());
    }
}

Templates::~Templates() = default;

void Templates::render(std::string& out, std::string_view name, const View& view, const View& outer) const {
    const auto found = compiled_->steps.find(name);
    if (found == compiled_->steps.end()) throw Error{fmt::format("there is no template \"{}\"", name)};
    const Scope outermost{outer};
    run(out, found->second, {view, &outermost});
}

}  // namespace lodpress
