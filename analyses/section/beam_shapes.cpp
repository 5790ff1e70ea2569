// Beam shapes as parts of a section.
#include "analyses/section/part_shapes.hpp"
#include "catalogue/profiles/shapes.hpp"
#include "properties/area_moments.hpp"

namespace guldin {
namespace {

double length(const StudyTable& part, std::string_view key) { return part[key].positive(kLength); }

std::optional<double> length_if_given(const StudyTable& part, std::string_view key) {
  const std::optional<Entry> entry = part.find(key);
  return entry ? std::optional(entry->not_negative(kLength)) : std::nullopt;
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

Region i(const StudyTable& part) {
  const Flanged size = flanged(part);
  return i_shape(size, part.positive_if_given("bottom_width", kLength).value_or(size.width),
                 part.positive_if_given("bottom_flange", kLength).value_or(size.flange));
}

Region angle(const StudyTable& part) {
  return angle_shape({length(part, "height"), length(part, "width"), length(part, "thickness"),
                      length_or_zero(part, "root_radius"), length_or_zero(part, "toe_radius")});
}

Region channel(const StudyTable& part) { return channel_shape(flanged(part)); }
Region tee(const StudyTable& part) { return tee_shape(flanged(part)); }
Region z(const StudyTable& part) { return z_shape(walled(part), length_or_zero(part, "lip")); }
Region lipped_c(const StudyTable& part) { return lipped_c_shape(walled(part), part["lip"].not_negative(kLength)); }
Region box(const StudyTable& part) { return box_shape(walled(part)); }
Region tube(const StudyTable& part) { return tube_shape(length(part, "diameter"), length(part, "thickness")); }

// With the lower left corner of its box at `at`, or else with its centroid at `center` or the origin, like a profile.
template <Region (*Build)(const StudyTable&)>
Region placed(const StudyTable& part) {
  const Region region = part.entry().attempt([&] { return Build(part); });
  const std::string_view key = part.at_most_one({"at", "center"});
  const Vec2 anchor = key == "at" ? box_of(region).low : integrate_area(region, 0).moments.centroid();
  return mapped(region, Affine2::move((key.empty() ? Vec2{} : part[key].point2()) - anchor));
}

Keys joined(Keys keys, const Keys& more) {
  keys.insert(keys.end(), more.begin(), more.end());
  return keys;
}

}  // namespace

std::vector<PartShape> beam_shapes() {
  const Keys place{"at", "center"};
  const Keys flanges = joined({"height", "width", "web", "flange", "root_radius", "toe_radius"}, place);
  const Keys walls = joined({"height", "width", "thickness", "outer_radius", "inner_radius"}, place);
  return {{"i", joined(flanges, {"bottom_width", "bottom_flange"}), placed<i>},
          {"channel", flanges, placed<channel>},
          {"tee", flanges, placed<tee>},
          {"angle", joined({"height", "width", "thickness", "root_radius", "toe_radius"}, place), placed<angle>},
          {"z", joined(walls, {"lip"}), placed<z>},
          {"lipped_c", joined(walls, {"lip"}), placed<lipped_c>},
          {"box", walls, placed<box>},
          {"tube", joined({"diameter", "thickness"}, place), placed<tube>}};
}

}  // namespace guldin
