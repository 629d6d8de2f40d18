#include "harvest/folder.hpp"

#include <algorithm>
#include <deque>
#include <unordered_map>
#include <utility>

#include "damage.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/records/internal/harvest.hpp"
#include "xml/reader.hpp"

namespace lodpress::records::harvest {
namespace {

/// A datestamp's digits, YYYYMMDD and perhaps hhmmss, however the repository punctuates them.
struct Datestamp {
    std::uint32_t day = 0;
    std::optional<std::uint32_t> time;

    explicit Datestamp(std::string_view text) {
        std::string digits{text};
        std::erase_if(digits, [](char c) { return !is_digit(c); });
        day = parse_number<std::uint32_t>(std::string_view{digits}.substr(0, 8)).value_or(0);
        if (digits.size() >= 14) time = parse_number<std::uint32_t>(std::string_view{digits}.substr(8, 6));
    }

    [[nodiscard]] bool is_before(const Datestamp& other) const {
        if (day != other.day) return day != 0 && day < other.day;
        return time && other.time && *time < *other.time;
    }
};

/// The units of all pages, in the order in which they were fetched.
class Pages {
public:
    Pages(std::filesystem::path folder, const HarvestState& state, std::string encoding)
        : folder_{std::move(folder)},
          encoding_{std::move(encoding)},
          page_{state.first_page},
          last_page_{state.last_page} {
        names_.push_back(folder_.string());
    }

    std::optional<xml::Unit> next() {
        while (scanner_ || page_ <= last_page_) {
            if (!scanner_)
                scanner_.emplace(open_input(names_.emplace_back(page_path(folder_, page_++).string())),
                                 encoding_);
            if (auto unit = scanner_->next()) return unit;
            std::ranges::move(scanner_->findings(), std::back_inserter(findings));
            is_cut_short = is_cut_short || scanner_->is_cut_short();
            has_damage = has_damage || scanner_->has_damage();
            scanner_.reset();
        }
        return std::nullopt;
    }

    [[nodiscard]] std::string_view file() const { return names_.back(); }

    std::vector<Finding> findings;
    bool is_cut_short = false;
    bool has_damage = false;

private:
    std::filesystem::path folder_;
    std::string encoding_;
    std::uint64_t page_;
    std::uint64_t last_page_;
    std::deque<std::string> names_;
    std::optional<xml::Scanner> scanner_;
};

/// For each unit in order, whether a later version of its record overtakes it. Of two with the same
/// datestamp, the one fetched later wins.
std::vector<bool> find_overtaken(Pages pages) {
    struct Latest {
        Datestamp datestamp;
        std::size_t unit;
    };
    std::unordered_map<std::string, Latest> latest;
    std::vector<bool> is_overtaken;
    while (const auto unit = pages.next()) {
        is_overtaken.push_back(false);
        const Node* header = xml::oai_header(*unit);
        if (header == nullptr || header->child_text("identifier").empty()) continue;
        const Latest version{Datestamp{header->child_text("datestamp")}, is_overtaken.size() - 1};
        const auto [known, is_new] =
            latest.try_emplace(std::string{header->child_text("identifier")}, version);
        if (is_new) continue;
        const bool is_older = version.datestamp.is_before(known->second.datestamp);
        is_overtaken[is_older ? version.unit : std::exchange(known->second, version).unit] = true;
    }
    return is_overtaken;
}

class CurrentUnits final : public xml::UnitSource {
public:
    CurrentUnits(const std::filesystem::path& folder, const HarvestState& state, const std::string& encoding)
        : folder_{folder.string()},
          is_finished_{state.is_finished},
          is_overtaken_{find_overtaken({folder, state, encoding})},
          pages_{folder, state, encoding} {}

    std::optional<xml::Unit> next() override {
        while (auto unit = pages_.next()) {
            if (!is_overtaken_.at(count_++)) return unit;
            if (unit->damage.empty() || pages_.findings.size() >= findings_limit) continue;
            pages_.findings.push_back(damaged_file_finding(
                std::string{file()}, unit->root.line,
                "An older version of a record is damaged, and only harvest --full replaces its page"));
        }
        return std::nullopt;
    }

    [[nodiscard]] std::string_view file() const override { return pages_.file(); }
    [[nodiscard]] bool is_partial() const override { return !is_finished_ || pages_.is_cut_short; }
    [[nodiscard]] bool has_damage() const override { return pages_.has_damage; }

    [[nodiscard]] std::vector<Finding> findings() const override {
        std::vector<Finding> findings = pages_.findings;
        if (is_finished_) return findings;
        findings.push_back(
            {.file = folder_,
             .rule = "unfinished-harvest",
             .message = "This harvest did not finish, so records may be missing; run harvest again"});
        return findings;
    }

private:
    std::string folder_;
    bool is_finished_;
    std::vector<bool> is_overtaken_;
    Pages pages_;
    std::size_t count_ = 0;
};

}  // namespace

std::unique_ptr<Reader> open_folder(const std::filesystem::path& folder, const ReadOptions& options) {
    return xml::open_units(
        std::make_unique<CurrentUnits>(folder, HarvestState::load(folder), options.encoding), options);
}

}  // namespace lodpress::records::harvest
