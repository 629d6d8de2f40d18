#include "settings.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "fix_settings.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::cli {
namespace {

namespace fs = std::filesystem;
using Values = decltype(Arguments::given);

struct Source {
    Values values;
    std::vector<mapping::Fix> fixes;
};

void fill_in(Values& values, const Values& fallback) {
    values.insert(fallback.begin(), fallback.end());
}

std::vector<Option> settable_options(const Command& command) {
    std::vector<Option> options = command.all_options();
    std::erase_if(options,
                  [](const Option& option) { return option.name == "config" || option.name == "help"; });
    return options;
}

std::vector<Option> options_of_all_commands() {
    std::vector<Option> options;
    for (const Command& command : all_commands()) {
        for (Option& option : settable_options(command)) options.push_back(std::move(option));
    }
    return options;
}

class SettingsFile {
public:
    explicit SettingsFile(fs::path path) : path_{std::move(path)} {
        try {
            top_ = toml::parse(read_file(path_));
        } catch (const toml::parse_error& error) {
            fail(error.source(), error.description());
        }
        for (const Command& command : all_commands()) tables_[command.name] = take_section(command);
        read_sources();
        top_.erase("source");
        check_keys(top_, options_of_all_commands(), "at the top of the file");
    }

    [[nodiscard]] Values values_for(const Command& command) const {
        Values values = tables_.at(command.name);
        fill_in(values, read(top_, settable_options(command)));
        return values;
    }

    [[nodiscard]] const std::vector<Source>& sources() const { return sources_; }

private:
    Values take_section(const Command& command) {
        const toml::node* node = top_.get(command.name);
        // `profile` is an option as well as a command.
        if (node == nullptr || !node->is_table()) return {};
        check_keys(*node->as_table(), settable_options(command), "in [" + command.name + "]");
        Values values = read(*node->as_table(), settable_options(command));
        top_.erase(command.name);
        return values;
    }

    void read_sources() {
        const toml::node* node = top_.get("source");
        if (node == nullptr) return;
        if (!node->is_array_of_tables())
            fail(node->source(), "write each source as a [[source]] table, with its fixes below it");
        std::vector<Option> options = options_of_all_commands();
        std::erase_if(options, [](const Option& option) { return !option.is_per_source; });
        options.push_back({.name = "path", .value = "INPUT", .path = PathPart::whole});
        std::vector<Option> keys = options;
        keys.push_back({.name = "fix"});
        for (const toml::node& source : *node->as_array()) {
            const toml::table& table = *source.as_table();
            check_keys(table, keys, "in a [[source]]");
            sources_.push_back({read(table, options)});
            if (!table.contains("path")) fail(source.source(), "this [[source]] has no path");
            if (const toml::node* fixes = table.get("fix")) sources_.back().fixes = read_fixes(*fixes, path_);
        }
    }

    void check_keys(const toml::table& table, const std::vector<Option>& options,
                    std::string_view where) const {
        std::vector<std::string> names;
        names.reserve(options.size());
        for (const Option& option : options) names.push_back(option.name);
        for (const auto& [key, node] : table) {
            if (std::ranges::find(names, key.str()) != names.end()) continue;
            fail(key.source(),
                 fmt::format("\"{}\" is no setting {}.{}", key.str(), where, did_you_mean(key.str(), names)));
        }
    }

    [[nodiscard]] Values read(const toml::table& table, const std::vector<Option>& options) const {
        Values values;
        for (const Option& option : options) {
            if (const toml::node* node = table.get(option.name)) values[option.name] = texts(*node, option);
        }
        return values;
    }

    [[nodiscard]] std::vector<std::string> texts(const toml::node& node, const Option& option) const {
        std::vector<std::string> all;
        if (option.repeats && node.is_array()) {
            for (const toml::node& item : *node.as_array()) all.push_back(text(item, option));
        } else if (option.repeats && node.is_table()) {
            for (const auto& [key, item] : *node.as_table()) {
                all.push_back(std::string{key.str()} + '=' + text(item, option));
            }
        } else {
            all.push_back(text(node, option));
        }
        for (std::string& value : all) value = relocated(value, option.path);
        return all;
    }

    [[nodiscard]] std::string text(const toml::node& node, const Option& option) const {
        if (option.value.empty()) {
            if (!node.is_boolean()) fail(node.source(), option.name + " takes true or false");
            return node.as_boolean()->get() ? "true" : "false";
        }
        if (const auto* string = node.as_string()) return string->get();
        if (const auto* integer = node.as_integer()) return std::to_string(integer->get());
        if (const auto* number = node.as_floating_point()) return fmt::format("{}", number->get());
        if (const auto* date = node.as_date()) {
            return fmt::format("{:04}-{:02}-{:02}", date->get().year, date->get().month, date->get().day);
        }
        fail(node.source(), fmt::format("{} takes one {}, in quotes", option.name, option.value));
    }

    [[nodiscard]] std::string relocated(const std::string& value, PathPart part) const {
        const bool is_bare_name = value.find_first_of("./") == std::string::npos;
        if (part == PathPart::none || value == "-" || (part == PathPart::unless_builtin && is_bare_name))
            return value;
        const std::size_t start = part == PathPart::after_equals ? value.find('=') + 1 : 0;
        return value.substr(0, start) + (path_.parent_path() / value.substr(start)).string();
    }

    [[noreturn]] void fail(const toml::source_region& place, std::string_view message) const {
        throw Error{Location{path_.string(), place.begin.line, place.begin.column}, message};
    }

    fs::path path_;
    toml::table top_;
    std::map<std::string, Values> tables_;
    std::vector<Source> sources_;
};

// With inputs on the command line, only those are read, each with the settings of its own source.
std::vector<Source> chosen_sources(const std::vector<std::string>& inputs,
                                   const std::vector<Source>& listed) {
    if (inputs.empty()) return listed;
    std::vector<Source> chosen;
    for (const std::string& input : inputs) {
        const auto same = std::ranges::find_if(listed, [&](const Source& source) {
            std::error_code ignored;
            return fs::equivalent(source.values.at("path").front(), input, ignored);
        });
        chosen.push_back(same == listed.end() ? Source{} : *same);
        chosen.back().values["path"] = {input};
    }
    return chosen;
}

// A command that works on a publication finds it where `publish` puts it.
void default_to_published_folder(const Command& command, const SettingsFile& file, Values& values) {
    if (command.operands.empty() || command.operands.front().name != "DIR") return;
    const auto publish = std::ranges::find(all_commands(), "publish", &Command::name);
    if (publish == all_commands().end()) return;
    if (auto out = file.values_for(*publish).extract("out")) values.emplace("DIR", out.mapped());
}

}  // namespace

std::optional<std::string> intended_folder(const Arguments& flags) {
    const fs::path path = flags.value("config").value_or(std::string{settings_file_name});
    std::optional<std::string> out;
    bool is_dry = flags.flag("dry-run");
    std::ifstream file{path};
    bool is_for_publish = true;
    // Line by line, since the file as a whole may be no TOML.
    for (std::string line; std::getline(file, line);) {
        try {
            const toml::table table = toml::parse(line);
            if (trim(line).starts_with('[')) is_for_publish = table.contains("publish");
            if (!is_for_publish) continue;
            if (const auto folder = table["out"].value<std::string>()) out = path.parent_path() / *folder;
            is_dry = is_dry || table["dry-run"].value_or(false);
        } catch (const toml::parse_error&) {
            continue;
        }
    }
    if (is_dry) return std::nullopt;
    return flags.value("out") ? flags.value("out") : out;
}

Arguments with_settings(const Command& command, const Arguments& flags) {
    Arguments arguments = flags;
    for (const auto& [name, values] : flags.given) arguments.typed.insert(name);
    std::vector<Source> listed;
    const auto named = flags.value("config");
    if (command.name != "init" && (named || fs::exists(settings_file_name))) {
        const SettingsFile file{named.value_or(std::string{settings_file_name})};
        fill_in(arguments.given, file.values_for(command));
        default_to_published_folder(command, file, arguments.given);
        listed = file.sources();
    }
    if (std::ranges::none_of(command.options, &Option::is_per_source)) return arguments;

    for (const Source& source : chosen_sources(flags.values("INPUT"), listed)) {
        Values values = flags.given;
        fill_in(values, source.values);
        fill_in(values, arguments.given);
        arguments.sources.push_back({std::move(values), {}});
        if (!source.fixes.empty())
            arguments.sources.back().fixes = std::make_shared<mapping::Fixes>(source.fixes);
    }
    return arguments;
}

}  // namespace lodpress::cli
