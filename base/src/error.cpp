#include "lodpress/base/error.hpp"

namespace lodpress {

std::string Location::text() const {
    std::string place = file;
    if (line != 0) place += ':' + std::to_string(line);
    if (line != 0 && column != 0) place += ':' + std::to_string(column);
    return place;
}

Error::Error(const std::string& message) : std::runtime_error{message} {}

Error::Error(const Location& location, std::string_view message)
    : std::runtime_error{location.text().append(": ").append(message)} {}

}  // namespace lodpress
