#pragma once

#include <string>
#include <string_view>

#include "lodpress/base/internal/xml.hpp"

namespace lodpress::exports {

inline constexpr std::string_view xml_declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

/// Nothing for an empty value.
inline void append_attribute(std::string& out, std::string_view name, std::string_view value) {
    if (value.empty()) return;
    out.append(" ").append(name).append("=\"");
    append_xml(out, value);
    out += '"';
}

/// A line with one element. `attributes` is markup.
inline void append_element(std::string& out, std::size_t depth, std::string_view name, std::string_view text,
                           std::string_view attributes = {}) {
    out.append(2 * depth, ' ').append("<").append(name).append(attributes) += '>';
    append_xml(out, text, XmlPlace::content);
    out.append("</").append(name).append(">\n");
}

/// An XML format's names, as OAI-PMH lists them and as each record declares them.
struct XmlSchema {
    std::string_view space;
    std::string_view location;

    /// Appends the declaration of the namespace under `prefix`, which may be empty, and of its schema.
    void append_to(std::string& out, std::string_view prefix = {}) const {
        out.append(prefix.empty() ? " xmlns" : " xmlns:").append(prefix).append("=\"").append(space);
        out.append(R"(" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation=")");
        out.append(space).append(" ").append(location) += '"';
    }
};

inline constexpr XmlSchema marcxml_schema{"http://www.loc.gov/MARC21/slim",
                                          "http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd"};
inline constexpr XmlSchema mods_schema{"http://www.loc.gov/mods/v3",
                                       "http://www.loc.gov/standards/mods/v3/mods-3-8.xsd"};
inline constexpr XmlSchema oai_dc_schema{"http://www.openarchives.org/OAI/2.0/oai_dc/",
                                         "http://www.openarchives.org/OAI/2.0/oai_dc.xsd"};
inline constexpr XmlSchema edm_schema{"http://www.w3.org/1999/02/22-rdf-syntax-ns#",
                                      "http://www.europeana.eu/schemas/edm/EDM.xsd"};
inline constexpr XmlSchema oai_schema{"http://www.openarchives.org/OAI/2.0/",
                                      "http://www.openarchives.org/OAI/2.0/OAI-PMH.xsd"};

}  // namespace lodpress::exports
