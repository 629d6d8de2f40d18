#include "constraints/families.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::shapes {

void read_cardinality_constraints(ShapeReader& reader) {
    if (const rdf::Triple* parameter = reader.one("minCount")) {
        reader.require_path(*parameter);
        const std::size_t least = reader.count(*parameter);
        reader.add(*parameter, "must have at least " + counted(least, "value"),
                   on_all_values([least](Visit& visit) {
                       if (visit.values().size() < least) visit.fail(visit.values().size(), nullptr);
                   }));
    }
    if (const rdf::Triple* parameter = reader.one("maxCount")) {
        reader.require_path(*parameter);
        const std::size_t most = reader.count(*parameter);
        reader.add(*parameter,
                   most == 0 ? "must have no value" : "must have at most " + counted(most, "value"),
                   on_all_values([most](Visit& visit) {
                       const auto values = visit.values();
                       if (values.size() > most) visit.fail(values.size(), values[most].statement);
                   }));
    }
}

}  // namespace lodpress::shapes
