#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "marc/field_values.hpp"
#include "original/original.hpp"

namespace lodpress::records::marc {

/// Each part is added just after its values have been added to the record.
class OriginalMarc final : public Original {
public:
    OriginalMarc(const Entry& entry, const Record& record);

    void add_control_field(const Field& field, const Record& record);
    void add_data_field(const Field& field, const FieldValues& values, const Record& record);

    [[nodiscard]] PublicOriginal public_part(const Record& record, const IsHidden& is_hidden) const override;

private:
    struct Part {
        MarcField field;            ///< without the subfields that are private
        std::string link;           ///< the tag and occurrence that it shares with its 880s; may be empty
        std::size_t end_value = 0;  ///< its values end here, and start where those of the part before end
        bool is_private = false;
        std::size_t position = 0;  ///< in the source, whose fields are not all read in their order
    };

    const Field* first_field_;  ///< valid only while parts are added
    std::string leader_;
    std::size_t end_of_leader_values_;
    std::vector<Part> parts_;
};

}  // namespace lodpress::records::marc
