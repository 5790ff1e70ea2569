// Small DXF files for tests.
#pragma once

#include <fmt/core.h>

#include <sstream>

#include "geometry/drawing/drawing.hpp"
#include "properties/area_moments.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/scratch.hpp"

namespace guldin::test {

// A DXF file from codes and values that are separated by spaces.
inline std::string dxf(const std::string& entities, const std::string& before = "") {
  std::string text = before + " 0 SECTION 2 ENTITIES " + entities + " 0 ENDSEC 0 EOF";
  std::istringstream words(text);
  text.clear();
  for (std::string word; words >> word;) text += word + "\n";
  return text;
}

inline std::string section(const std::string& name, const std::string& body) {
  return " 0 SECTION 2 " + name + " " + body + " 0 ENDSEC ";
}

inline std::string square(double side, const std::string& more = "") {
  return fmt::format(" 0 LWPOLYLINE {1} 70 1 10 0 20 0 10 {0} 20 0 10 {0} 20 {0} 10 0 20 {0} ", side, more);
}

inline Drawing read(const std::string& bytes, const DrawingOptions& options = {}, const std::string& name = "a.dxf") {
  return read_drawing(Scratch().write(name, bytes), options);
}

inline AreaMoments moments(const Drawing& drawing) {
  Warnings warnings;
  return integrate_area(region_of(drawing, warnings), 1e-13).moments;
}

inline double area(const std::string& entities, const std::string& before = "") {
  return moments(read(dxf(entities, before))).area;
}

}  // namespace guldin::test
