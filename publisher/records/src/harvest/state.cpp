#include <fmt/core.h>

#include <boost/json/parse.hpp>
#include <boost/json/serialize.hpp>
#include <boost/json/value.hpp>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/output.hpp"
#include "lodpress/records/internal/harvest.hpp"

namespace lodpress::records {
namespace {

constexpr std::string_view state_name = "harvest.json";
constexpr std::string_view version_key = "lodpress_harvest";
constexpr std::uint64_t format_version = 1;

/// Calls `visit` with each key of harvest.json and the member that it holds.
void each_member(auto& state, const auto& visit) {
    visit("url", state.url);
    visit("prefix", state.prefix);
    visit("set", state.set);
    visit("first_page", state.first_page);
    visit("last_page", state.last_page);
    visit("finished", state.is_finished);
    visit("complete_to", state.complete_to);
    visit("list_since", state.list_since);
    visit("list_begun", state.list_begun);
    visit("list_first_page", state.list_first_page);
    visit("token", state.token);
    visit("full", state.is_full);
}

void assign(std::string& member, const boost::json::value& value) {
    member = value.as_string();
}
void assign(std::uint64_t& member, const boost::json::value& value) {
    member = value.to_number<std::uint64_t>();
}
void assign(bool& member, const boost::json::value& value) {
    member = value.as_bool();
}

}  // namespace

bool is_harvest_folder(const std::filesystem::path& folder) {
    std::error_code ignored;
    return std::filesystem::is_regular_file(folder / state_name, ignored);
}

HarvestState HarvestState::load(const std::filesystem::path& folder) {
    const Location place{(folder / state_name).string()};
    const std::string text = read_file(place.file);
    HarvestState state;
    std::uint64_t version = 0;
    try {
        const boost::json::value document = boost::json::parse(text);
        assign(version, document.at(version_key));
        if (version <= format_version) {
            each_member(state,
                        [&document](const char* key, auto& member) { assign(member, document.at(key)); });
        }
    } catch (const std::exception&) {
        throw Error{place, "this is damaged, or not from lodpress; harvest into a new folder"};
    }
    if (version > format_version) {
        throw Error{
            place, fmt::format("this harvest has format version {}, from a later lodpress; upgrade to use it",
                               version)};
    }
    return state;
}

void HarvestState::save(const std::filesystem::path& folder) const {
    boost::json::object document;
    document[version_key] = format_version;
    each_member(*this, [&document](const char* key, const auto& member) { document[key] = member; });
    write_file(folder / state_name, boost::json::serialize(document) + "\n");
}

std::filesystem::path page_path(const std::filesystem::path& folder, std::uint64_t page) {
    return folder / fmt::format("page-{:06}.xml", page);
}

}  // namespace lodpress::records
