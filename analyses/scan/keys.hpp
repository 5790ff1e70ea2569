#pragma once

#include "study/schema/schema.hpp"

namespace guldin {

inline constexpr int kDefaultScanStations = 20;

const TableSpec& scan_table();

}  // namespace guldin
