// Beam shapes as parts of a section.
#include <stdexcept>

#include "analyses/section/parts/shapes.hpp"
#include "catalogue/profiles/shapes.hpp"
#include "properties/area_moments.hpp"

namespace guldin {
namespace {

double length(const StudyTable& part, std::string_view key) { return part[key].positive(); }

std::optional<double> length_if_given(const StudyTable& part, std::string_view key) {
  const std::optional<Entry> entry = part.find(key);
  return entry ? std::optional(entry->not_negative()) : std::nullopt;
}

double length_or_zero(const StudyTable& part, std::string_view key) { return length_if_given(part, key).value_or(0); }

Flanged flanged(const StudyTable& part) {
  return {length(part, "height"),
          length(part, "width"),
          length(part, "web"),
          length(part, "flange"),
          length_or_zero(part, "root_radius"),
          length_or_zero(part, "toe_radius")};
}

Walled walled(const StudyTable& part) {
  return {length(part, "height"), length(part, "width"), length(part, "thickness"),
          length_if_given(part, "outer_radius"), length_if_given(part, "inner_radius")};
}

Region outline_of_beam(std::string_view shape, const StudyTable& part) {
  if (shape == "i") {
    const Flanged size = flanged(part);
    return i_shape(size, part.positive_if_given("bottom_width").value_or(size.width),
                   part.positive_if_given("bottom_flange").value_or(size.flange));
  }
  if (shape == "channel") return channel_shape(flanged(part));
  if (shape == "tee") return tee_shape(flanged(part));
  if (shape == "angle") {
    return angle_shape({length(part, "height"), length(part, "width"), length(part, "thickness"),
                        length_or_zero(part, "root_radius"), length_or_zero(part, "toe_radius")});
  }
  if (shape == "z") return z_shape(walled(part), length_or_zero(part, "lip"));
  if (shape == "lipped_c") return lipped_c_shape(walled(part), part["lip"].not_negative());
  if (shape == "box") return box_shape(walled(part));
  if (shape == "tube") return tube_shape(length(part, "diameter"), length(part, "thickness"));
  throw std::logic_error("the shape " + std::string(shape) + " is declared, but has no outline");
}

}  // namespace

// With the lower left corner of its box at `at`, or else with its centroid at `center` or the origin, like a profile.
Region beam_region(std::string_view shape, const StudyTable& part) {
  const Region region = outline_of_beam(shape, part);
  const std::string_view key = part.at_most_one({"at", "center"});
  const Vec2 anchor = key == "at" ? box_of(region).low : integrate_area(region, 0).moments.centroid();
  return mapped(region, Affine2::move((key.empty() ? Vec2{} : part[key].point2()) - anchor));
}

}  // namespace guldin
