#pragma once

#include "facts.hpp"

// Each appends one record, in a form that can stand by itself.
namespace lodpress::exports {

/// Appends nothing, and adds a violation, if the record is too long for ISO 2709.
void append_marc(std::string& out, const Record& record, Remarks& remarks);
void append_marcxml(std::string& out, const Record& record, Remarks& remarks);
void append_mods(std::string& out, const Record& record, Remarks& remarks);
void append_oai_dc(std::string& out, const Record& record, Remarks& remarks);
/// What stands between edm_start() and `edm_end`.
void append_edm(std::string& out, const Record& record, Remarks& remarks);
void append_ris(std::string& out, const Record& record, Remarks& remarks);
void append_bibtex(std::string& out, const Record& record, Remarks& remarks);

std::string edm_start();
inline constexpr std::string_view edm_end = "</rdf:RDF>\n";

}  // namespace lodpress::exports
