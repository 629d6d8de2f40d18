#pragma once

#include <cstdint>
#include <filesystem>
#include <list>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/base/internal/embedded.hpp"

namespace lodpress {

/// What a template shows: named texts, and named lists of further views. Names are not copied, so
/// give string literals.
class View {
public:
    View& set(std::string_view name, std::string text);
    View& set(std::string_view name, std::string_view text) { return set(name, std::string{text}); }
    View& set(std::string_view name, const char* text) { return set(name, std::string{text}); }
    /// With commas between the thousands.
    View& count(std::string_view name, std::uint64_t number);
    View& flag(std::string_view name, bool is_set) { return set(name, is_set ? "true" : ""); }
    /// Appends an item to a list and returns it. It stays valid as long as this view.
    View& add(std::string_view list);

    struct Member {
        std::string_view name;
        std::string text;
        std::list<View> items;
    };
    [[nodiscard]] const Member* find(std::string_view name) const;

private:
    Member& member(std::string_view name);

    std::vector<Member> members_;
};

/// Templates and their assets, compiled once and safe to render from many threads. Every `.html`
/// and `.xml` file outside assets/ is a template in this part of Mustache:
///
///     {{name}}             a text, escaped        {{{name}}}           a text as it is
///     {{#name}}…{{/name}}  for each item of a list, or once for a text that is not empty
///     {{^name}}…{{/name}}  if there is no such    {{?name}}…{{/name}}  once, if there is any
///     {{> file.html}}      another template       {{! remark }}
class Templates {
public:
    /// Files in `overrides`, if it is not empty, replace or join the built-in ones. A mistake in one
    /// throws an Error with its line.
    Templates(std::initializer_list<std::span<const EmbeddedFile>> builtin,
              const std::filesystem::path& overrides);
    Templates(const Templates&) = delete;
    Templates& operator=(const Templates&) = delete;
    ~Templates();

    /// Appends the template `name`. A name that `view` lacks is looked for in `outer`.
    void render(std::string& out, std::string_view name, const View& view, const View& outer = {}) const;
    /// Every file's content by its path, such as `assets/site.css`.
    [[nodiscard]] const std::map<std::string, std::string, std::less<>>& files() const { return files_; }

private:
    struct Compiled;
    std::map<std::string, std::string, std::less<>> files_;
    std::unique_ptr<Compiled> compiled_;
};

}  // namespace lodpress
