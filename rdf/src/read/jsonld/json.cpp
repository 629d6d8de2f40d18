#include "read/jsonld/json.hpp"

#include <algorithm>
#include <array>
#include <boost/json/basic_parser_impl.hpp>
#include <memory>

#include "lexical.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/scan.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "read/readers.hpp"

namespace lodpress::rdf {
namespace {

using boost::json::error_code;
using Text = boost::json::string_view;

/// Boost.JSON's handler. The parser gives no positions, but its views mostly point into the input.
class TreeBuilder {
public:
    static constexpr std::size_t max_object_size = SIZE_MAX;
    static constexpr std::size_t max_array_size = SIZE_MAX;
    static constexpr std::size_t max_key_size = longest_text;
    static constexpr std::size_t max_string_size = longest_text;

    std::vector<Json> open{Json{Json::Type::array}};  ///< the first only holds the document
    std::string_view unread;
    std::uint64_t line = 1;
    std::uint64_t column = 1;

    void move_to(const char* position) {
        if (std::less{}(position, unread.data()) || std::less{}(unread.data() + unread.size(), position))
            return;
        std::string_view passed = unread.substr(0, static_cast<std::size_t>(position - unread.data()));
        unread.remove_prefix(passed.size());
        if (const std::size_t last = passed.rfind('\n'); last != std::string_view::npos) {
            line += static_cast<std::uint64_t>(std::ranges::count(passed, '\n'));
            column = 1;
            passed.remove_prefix(last + 1);
        }
        column += count_characters(passed);
    }

    static bool on_document_begin(error_code& /*error*/) { return true; }
    static bool on_document_end(error_code& /*error*/) { return true; }
    static bool on_comment_part(Text /*text*/, error_code& /*error*/) { return true; }
    static bool on_comment(Text /*text*/, error_code& /*error*/) { return true; }
    bool on_array_begin(error_code& /*error*/) { return begin(Json::Type::array); }
    bool on_object_begin(error_code& /*error*/) { return begin(Json::Type::object); }
    bool on_array_end(std::size_t /*size*/, error_code& /*error*/) { return end(); }
    bool on_object_end(std::size_t /*size*/, error_code& /*error*/) { return end(); }
    bool on_key_part(Text text, std::size_t /*size*/, error_code& /*error*/) { return add(next_.key, text); }
    bool on_key(Text text, std::size_t /*size*/, error_code& /*error*/) { return add(next_.key, text); }
    bool on_string_part(Text text, std::size_t /*size*/, error_code& /*error*/) {
        return add(next_.text, text);
    }
    bool on_string(Text text, std::size_t /*size*/, error_code& /*error*/) {
        return scalar(Json::Type::string, text);
    }
    bool on_number_part(Text text, error_code& error) {
        if (next_.text.size() > longest_text) error = boost::json::error::string_too_large;
        return !error && add(next_.text, text);
    }
    bool on_int64(std::int64_t /*value*/, Text text, error_code& /*error*/) {
        return scalar(Json::Type::number, text);
    }
    bool on_uint64(std::uint64_t /*value*/, Text text, error_code& /*error*/) {
        return scalar(Json::Type::number, text);
    }
    bool on_double(double /*value*/, Text text, error_code& /*error*/) {
        return scalar(Json::Type::number, text);
    }
    bool on_bool(bool value, error_code& /*error*/) {
        return scalar(Json::Type::boolean, value ? "true" : "false");
    }
    bool on_null(error_code& /*error*/) { return scalar(Json::Type::null, {}); }

private:
    bool add(std::string& target, Text text) {
        if (target.empty()) move_to(text.data());
        target.append(text.data(), text.size());
        return true;
    }

    Json take(Json::Type type) {
        next_.type = type;
        next_.line = line;
        next_.column = column;
        return std::exchange(next_, {});
    }

    bool scalar(Json::Type type, Text text) {
        add(next_.text, text);
        open.back().children.push_back(take(type));
        return true;
    }

    bool begin(Json::Type type) {
        open.push_back(take(type));
        return true;
    }

    bool end() {
        open[open.size() - 2].children.push_back(std::move(open.back()));
        open.pop_back();
        return true;
    }

    Json next_;
};

std::string problem(const error_code& error, std::string_view rest) {
    if (!rest.empty() && valid_utf8_length(rest) == 0) return std::string{not_utf8_message};
    if (error == boost::json::error::too_deep) return "the JSON is nested deeper than the limit of 1,000";
    if (error == boost::json::error::string_too_large || error == boost::json::error::key_too_large) {
        return "this string is longer than the limit of 256 MB";
    }
    if (error == boost::json::error::incomplete) return "the JSON is cut short";
    if (error == boost::json::error::extra_data && (rest.starts_with('{') || rest.starts_with('[')))
        return "a second JSON document starts here; make them the items of one array, as jq -s does";
    if (error != boost::json::error::syntax || rest.empty())
        return "the JSON cannot be read: " + error.message();
    if (rest.starts_with("//") || rest.starts_with("/*"))
        return "the JSON cannot be read: it can have no comments";
    const std::string_view token =
        rest.substr(0, std::min(rest.find_first_of("\r\n"), valid_utf8_length(rest)));
    return "the JSON cannot be read: \"" + excerpt(token, 20) + "\" is out of place" +
           (rest.starts_with('}') || rest.starts_with(']') ? "; is there a comma too many before it?" : "");
}

}  // namespace

const Json* Json::find(std::string_view name) const {
    if (type != Type::object) return nullptr;
    const auto found = std::ranges::find(children, name, &Json::key);
    return found == children.end() ? nullptr : &*found;
}

Json parse_json(Input& input, const std::function<void(std::span<Json>)>& on_progress) {
    if (input.peek(1).empty()) throw Error{Location{input.name()}, "the file is empty"};
    boost::json::parse_options options;
    options.max_depth = deepest_nesting;
    boost::json::basic_parser<TreeBuilder> parser{options};
    TreeBuilder& tree = parser.handler();
    const auto storage = std::make_unique_for_overwrite<std::array<char, std::size_t{1} << 20U>>();
    const std::span<char> block{*storage};
    for (bool has_more = true; has_more;) {
        const std::size_t size = input.read(block);
        has_more = size == block.size();
        tree.unread = {block.data(), size};
        error_code error;
        const std::size_t used = parser.write_some(has_more, block.data(), size, error);
        tree.move_to(block.data() + used);
        if (!error && used < size) error = boost::json::error::extra_data;
        if (error) throw Error{Location{input.name(), tree.line, tree.column}, problem(error, tree.unread)};
        if (has_more && on_progress) on_progress(std::span{tree.open}.subspan(1));
    }
    return std::move(tree.open.front().children.front());
}

std::size_t count_top_members(Input& input) {
    std::vector<char> block(std::size_t{1} << 16U);
    std::size_t count = 0;
    std::size_t depth = 0;
    bool is_in_string = false;
    std::size_t next = 0;  // past the block's end after a backslash that ends it
    for (std::size_t size = 0; (size = input.read(block)) != 0; next -= size) {
        const std::string_view text{block.data(), size};
        while (next < size) {
            if (is_in_string) next = find_byte(text, next, [](Bytes c) { return (c == '"') | (c == '\\'); });
            if (next == size) break;
            switch (text[next++]) {
                case '"': is_in_string = !is_in_string; break;
                case '\\': ++next; break;
                case '{':
                case '[': ++depth; break;
                case '}':
                case ']': --depth; break;
                case ':': count += depth == 1 ? 1 : 0; break;
                default: break;
            }
        }
    }
    return count;
}

}  // namespace lodpress::rdf
