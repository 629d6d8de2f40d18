#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lodpress::vocab {

/// The CURIEs of the 55 properties of DCMI Metadata Terms.
const std::vector<std::string>& dcmi_properties();

/// The simple Dublin Core element that a DCMI property refines, as `dc:date` for `dcterms:issued`;
/// empty if there is none.
std::string simple_element(std::string_view dcterms_curie);

/// The common term that a CT qualifier refines, as `ct:date` for `ct-date:issued`; empty for any other.
std::string ct_parent(std::string_view curie);

}  // namespace lodpress::vocab
