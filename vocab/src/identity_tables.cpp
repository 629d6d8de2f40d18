#include "lodpress/vocab/internal/identity_tables.hpp"

#include "data.hpp"

namespace lodpress::vocab {

std::vector<TableRow> identity_table(const std::string& name) {
    return data_rows("identity/" + name + ".csv");
}

}  // namespace lodpress::vocab
