#include "analyses/surface/keys.hpp"

#include "study/schema/common_keys.hpp"

namespace guldin {

const TableSpec& surface_table() {
  static const TableSpec table{"surface",
                               "Surface",
                               "The area and the centroid of faces of the model.",
                               {face_key().otherwise("all faces"), near_key()},
                               TableSpec::Shape::named,
                               false};
  return table;
}

Schema surface_schema() {
  return {{surface_table()},
          CommandSpec{"surface",
                      "Area and centroid of faces, curved ones too",
                      surface_table().options(),
                      {"hull.step", "hull.step --face 3 4"}}};
}

}  // namespace guldin
