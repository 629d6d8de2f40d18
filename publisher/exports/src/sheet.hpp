#pragma once

#include <cstdio>
#include <map>
#include <memory>

#include "facts.hpp"
#include "lodpress/base/internal/output.hpp"

namespace lodpress::exports {

/// A CSV file with a column for each field that is used. Its header is known only at the end, so the rows
/// wait in a temporary file.
class Sheet {
public:
    /// The columns are those of the records' own profile if a sheet can have it, and else of Dublin Core.
    explicit Sheet(std::span<const vocab::Profile> profiles);

    /// Appends a row in the form that add() takes. Safe on many threads.
    void append_row(std::string& out, const Record& record, Remarks& remarks) const;
    void add(std::string_view row);
    void write(Output& output);

private:
    class Row;
    void add_telling_columns();
    [[nodiscard]] std::vector<std::string> headers() const;

    vocab::Profile profile_;
    bool is_own_profile_;
    std::map<std::string, std::size_t, std::less<>> places_;  // of the fields, by their labels
    std::map<std::pair<std::uint64_t, std::string>, std::size_t> columns_;
    std::unique_ptr<std::FILE, int (*)(std::FILE*)> rows_;
};

}  // namespace lodpress::exports
