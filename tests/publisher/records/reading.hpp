#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/records/reader.hpp"
#include "support/files.hpp"

namespace lodpress::test {

using Texts = std::vector<std::string>;

/// All that a reader makes of a file's content.
class Reading {
public:
    explicit Reading(std::string_view content, const records::ReadOptions& options = {})
        : reader{records::open_reader(folder_.write("input", content), options)} {
        for (records::Record record; reader->next(record); record = records::Record{}) {
            reader->decode(record);
            all.push_back(std::move(record));
        }
    }

    /// The first record's first value with this path.
    [[nodiscard]] records::Value value(std::string_view path) const {
        const auto& values = all.at(0).values;
        return values.at(static_cast<std::size_t>(std::ranges::find(values, path, &records::Value::path) -
                                                  values.begin()));
    }

    /// Of all records.
    [[nodiscard]] Texts texts(std::string_view path) const {
        Texts found;
        for (const records::Record& record : all) {
            for (const records::Value& value : record.values) {
                if (value.path == path) found.emplace_back(value.text);
            }
        }
        return found;
    }

    /// Each record's id, after "!" if it has a violation or "-" if it is a deletion notice.
    [[nodiscard]] Texts ids() const {
        Texts found;
        for (const records::Record& record : all) {
            const bool is_held = std::ranges::count(record.findings, records::Severity::violation,
                                                    &records::Finding::severity) > 0;
            std::string mark = record.is_deletion ? "-" : "";
            if (is_held) mark = "!";
            found.push_back(mark.append(record.id));
        }
        return found;
    }

    /// How many source values the first record accounts for.
    [[nodiscard]] std::size_t weight() const {
        std::size_t sum = 0;
        for (const records::Value& value : all.at(0).values) sum += value.weight;
        return sum;
    }

    /// Whether a text is in a value that could be published.
    [[nodiscard]] bool shows(std::string_view text) const {
        return std::ranges::any_of(all.at(0).values, [text](const records::Value& value) {
            return !value.is_private && !value.is_technical &&
                   value.text.find(text) != std::string_view::npos;
        });
    }

private:
    TemporaryFolder folder_;

public:
    std::unique_ptr<records::Reader> reader;
    std::vector<records::Record> all;
};

inline std::string repeated(std::string_view text, std::size_t count) {
    std::string out;
    for (; count > 0; --count) out += text;
    return out;
}

}  // namespace lodpress::test
