#include "analyses/scan/result.hpp"

#include <functional>

#include "core/unknown.hpp"

namespace guldin {
namespace {

using P = SectionProperties;
using M = SecondMoments;

auto property(double P::*member) {
  return [member](const ScanStation& station) { return station.property(member); };
}

auto moment(double M::*member) {
  return [member](const ScanStation& station) { return station.moment(member); };
}

auto centroid(double Vec2::*coordinate) {
  return [coordinate](const ScanStation& station) {
    return station.section ? station.section->properties.centroid.*coordinate : kUnknown;
  };
}

// What a station has that a section has not.
const ResultFields<ScanStation>& own_station_fields() {
  using S = ScanStation;
  static const auto fields = ResultFields<S>()
                                 .add({"position", "", kLength, "its position along the axis"}, &S::position)
                                 .add_or_null(described("pieces", "the number of separate pieces"), &S::pieces)
                                 .add({"wel_min", "Wmin", kVolume, "least elastic modulus"}, &S::least_modulus);
  return fields;
}

const ResultFields<WeakestSection>& weakest_fields() {
  using W = WeakestSection;
  static const auto fields = ResultFields<W>()
                                 .include(own_station_fields(), &W::station)
                                 .add({"at", "", kLength, "the centroid, in the model"}, &W::at)
                                 .include(section_fields(), &W::section);
  return fields;
}

}  // namespace

double ScanStation::property(double P::*member) const { return section ? section->properties.*member : kUnknown; }

double ScanStation::moment(double M::*member) const { return section ? section->properties.central.*member : kUnknown; }

const ResultFields<ScanStation>& scan_station_fields() {
  const ResultFields<PlacedSection>& section = area_fields();
  static const auto fields =
      ResultFields<ScanStation>()
          .include(own_station_fields(), std::identity())
          .add_or_null(section["centroid"],
                       [](const ScanStation& station) {
                         return station.section ? std::optional(station.section->centroid()) : std::nullopt;
                       })
          .add(section["area"], property(&P::area))
          .add(section["perimeter"], property(&P::perimeter))
          .add(section["cx"], centroid(&Vec2::x))
          .add(section["cy"], centroid(&Vec2::y))
          .add(section["ixx"], moment(&M::ixx))
          .add(section["iyy"], moment(&M::iyy))
          .add(section["ixy"], moment(&M::ixy))
          .add(section["ip"], moment(&M::ip))
          .add(section["i1"], moment(&M::i1))
          .add(section["i2"], moment(&M::i2))
          .add(section["angle"], moment(&M::angle))
          .add(section["wel_x_top"], property(&P::wel_x_top))
          .add(section["wel_x_bottom"], property(&P::wel_x_bottom))
          .add(section["wel_y_right"], property(&P::wel_y_right))
          .add(section["wel_y_left"], property(&P::wel_y_left))
          .add(section["wel_1"], property(&P::wel_1))
          .add(section["wel_2"], property(&P::wel_2));
  return fields;
}

const ResultFields<ScanResult>& scan_fields() {
  using R = ScanResult;
  static const auto axis = ResultFields<Axis>()
                               .add({"through", "", kLength, "the point from which positions count"}, &Axis::through)
                               .add(described("direction", "its direction"), &Axis::direction);
  static const auto fields =
      ResultFields<R>()
          .add(described("axis", "the line that the planes are square to"), axis, &R::axis)
          .add({"from", "", kLength, "the position at which the part begins"}, &R::from)
          .add({"to", "", kLength, "the position at which it ends"}, &R::to)
          .add(described("stations", "a list of the sections at equal distances"), scan_station_fields(), &R::stations)
          .add(repeating(described("weakest",
                                   "the section of least area, with all results of a station and of a "
                                   "section, and its centroid again as `at`")),
               weakest_fields(), &R::least_in_area)
          .add(repeating(described("weakest_bending", "likewise, that of least elastic modulus")), weakest_fields(),
               &R::least_in_bending);
  return fields;
}

}  // namespace guldin
