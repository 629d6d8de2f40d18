#pragma once

#include "lodpress/base/error.hpp"

namespace lodpress::records {

/// What open_reader() throws for RDF that is in no format of catalogs.
class RdfRefusal : public Error {
public:
    using Error::Error;
};

}  // namespace lodpress::records
