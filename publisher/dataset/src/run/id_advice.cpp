#include "run/id_advice.hpp"

#include <algorithm>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::dataset {

std::string id_advice(const records::Record& record, std::string_view id_source) {
    if (id_source != "URL") return {};
    const auto is_own_number = [&record](const records::Value& value) {
        return contains(to_lower(value.path), "identifier") && !value.is_private && !value.is_technical &&
               !contains(value.text, "://") &&
               std::ranges::count(record.values, value.path, &records::Value::path) == 1;
    };
    const auto other = std::ranges::find_if(record.values, is_own_number);
    const std::string advice = ". A URL that several records share identifies none, so give --id-column ";
    return advice +
           (other == record.values.end() ? "with a field that does" : "'" + std::string{other->path} + "'");
}

}  // namespace lodpress::dataset
