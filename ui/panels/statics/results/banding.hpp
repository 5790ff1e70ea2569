// Cuts the engine's fields along the ticks of their legend, so that a host needs only plain colours to draw them.
#pragma once

#include "plugin/contours.hpp"
#include "plugin/protocol/field.hpp"

namespace guldin {

struct ContourChoice {
  std::string scale;     // its name
  std::string cut{};     // the path of the cut at which the bodies are opened; empty for none
  bool flipped = false;  // the other side of that cut is taken away
};

// Null if the fields have no such scale, or are damaged.
std::shared_ptr<const Contours> contours_of(const std::vector<protocol::Field>& fields, const ContourChoice& choice);

}  // namespace guldin
