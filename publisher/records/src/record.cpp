#include "lodpress/records/record.hpp"

#include "lodpress/base/internal/arena.hpp"
#include "lodpress/records/reader.hpp"

namespace lodpress::records {

struct Record::Storage : Arena {};

Record::Record() : storage_{std::make_unique<Storage>()} {}
Record::Record(Record&&) noexcept = default;
Record& Record::operator=(Record&&) noexcept = default;
Record::~Record() = default;

std::string_view Record::keep(std::string_view text) {
    return storage_->keep(text);
}

std::string_view Record::keep_joined(std::initializer_list<std::string_view> pieces) {
    return storage_->keep_joined(pieces);
}

void Record::clear() {
    file = id = id_field = undecoded = {};
    line = 0;
    packing = Packing::single;
    is_deletion = false;
    original.reset();
    values.clear();
    findings.clear();
    storage_->clear();
}

void Records::advance() {
    while (reader_->next(record_)) {
        reader_->decode(record_);
        if (!record_.is_deletion) return;
    }
    is_done_ = true;
}

Records open(const std::filesystem::path& path, const ReadOptions& options) {
    return Records{open_reader(path, options)};
}

}  // namespace lodpress::records
