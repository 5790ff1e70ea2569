// The tables of the manual that are made from the declarations, in Markdown. scripts/docs puts them into the pages.
#pragma once

#include <map>
#include <string>

namespace guldin {

// By name: "keys.section", "results.section", "warnings".
std::map<std::string, std::string> reference_tables();

}  // namespace guldin
