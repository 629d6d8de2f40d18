#include "stored_record.hpp"

#include "lodpress/vocab/internal/iris.hpp"
#include "lodpress/vocab/internal/layout.hpp"

namespace lodpress::exports {

std::string exported_iri(std::string_view base, std::string_view key) {
    return base == vocab::default_base ? "" : std::string{base} + vocab::layout::record_path(key);
}

Record StoredRecord::record() const {
    Record record{source_.values.all(), iri_, entry_.key, {}, &source_.original, entry_.created};
    // The ledger keeps no id but the key. The id is often among the values.
    for (const mapping::PublicValue& value : record.values) {
        if (value.field->kind != ValueKind::identifier && value.field->kind != ValueKind::url) continue;
        std::string key;
        vocab::append_id_key(key, value.text);
        if (key == entry_.key) record.id = value.text;
    }
    return record;
}

}  // namespace lodpress::exports
