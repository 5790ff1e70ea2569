// Pieces of small STEP files.
#pragma once

#include <fmt/core.h>

#include "tests/geometry/read_support.hpp"

namespace guldin::test {

// A tetrahedron with legs of 6, 12 and 24 along the axes: its volume is 288 and its centre (1.5, 3, 6).
inline const std::string kWedge = R"(
#20=CARTESIAN_POINT('',(6.,0.,0.));#21=CARTESIAN_POINT('',(0.,12.,0.));#22=CARTESIAN_POINT('',(0.,0.,24.));
#23=DIRECTION('',(4.,2.,1.));#24=DIRECTION('',(-1.,0.,0.));#25=DIRECTION('',(0.,-1.,0.));#26=DIRECTION('',(0.,0.,-1.));
#30=POLY_LOOP('',(#20,#21,#22));#31=FACE_OUTER_BOUND('',#30,.T.);#32=AXIS2_PLACEMENT_3D('',#20,#23,$);
#33=PLANE('',#32);#34=FACE_SURFACE('',(#31),#33,.T.);
#40=POLY_LOOP('',(#5,#22,#21));#41=FACE_OUTER_BOUND('',#40,.T.);#42=AXIS2_PLACEMENT_3D('',#5,#24,#25);
#43=PLANE('',#42);#44=FACE_SURFACE('',(#41),#43,.T.);
#50=POLY_LOOP('',(#5,#20,#22));#51=FACE_OUTER_BOUND('',#50,.T.);#52=AXIS2_PLACEMENT_3D('',#5,#25,$);
#53=PLANE('',#52);#54=FACE_SURFACE('',(#51),#53,.T.);
#60=POLY_LOOP('',(#5,#21,#20));#61=FACE_OUTER_BOUND('',#60,.T.);#62=AXIS2_PLACEMENT_3D('',#5,#26,$);
#63=PLANE('',#62);#64=FACE_SURFACE('',(#61),#63,.T.);
#70=CLOSED_SHELL('',(#34,#44,#54,#64));#71=FACETED_BREP('',#70);
)";

// The same as the tessellated solid #82.
inline const std::string kTessellatedWedge = R"(
#80=COORDINATES_LIST('',4,((0.,0.,0.),(6.,0.,0.),(0.,12.,0.),(0.,0.,24.)));
#81=TRIANGULATED_FACE('',#80,4,(),$,(),((1,3,2),(1,2,4),(1,4,3),(2,3,4)));#82=TESSELLATED_SOLID('',(#81),$);
)";

// #100 … #105 for an `id` of 100: the product, its formation, definition, shape, representation and link.
inline std::string product(int id, const std::string& name, const std::string& items) {
  return fmt::format(
      "#{0}=PRODUCT('id','{6}','',());#{1}=PRODUCT_DEFINITION_FORMATION('','',#{0});\n"
      "#{2}=PRODUCT_DEFINITION('','',#{1},$);#{3}=PRODUCT_DEFINITION_SHAPE('','',#{2});\n"
      "#{4}=SHAPE_REPRESENTATION('',({7}),#4);#{5}=SHAPE_DEFINITION_REPRESENTATION(#{3},#{4});\n",
      id, id + 1, id + 2, id + 3, id + 4, id + 5, name, items);
}

inline std::string occurrence(int id, const std::string& name, int parent, int child,
                              const std::string& transformation) {
  return fmt::format(
      "#{0}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','{5}','',#{6},#{7},$);#{1}=PRODUCT_DEFINITION_SHAPE('','',#{0});\n"
      "#{2}=(REPRESENTATION_RELATIONSHIP('','',#{9},#{8})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#{3})"
      "SHAPE_REPRESENTATION_RELATIONSHIP());#{3}={10};#{4}=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{2},#{1});\n",
      id, id + 1, id + 2, id + 3, id + 4, name, parent + 2, child + 2, parent + 4, child + 4, transformation);
}

// In cm. #6 is the frame at the origin, and #10 one at (100, 0, 0), turned a quarter about z.
inline std::string step_file(const std::string& data) {
  return R"(ISO-10303-21;
HEADER;FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;
DATA; /* it's a comment; #9 */
#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.CENTI.,.METRE.));#2=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
#4=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#1,#2))REPRESENTATION_CONTEXT('',''));
#5=CARTESIAN_POINT('',(0.,0.,0.));#6=AXIS2_PLACEMENT_3D('',#5,$,$);#7=CARTESIAN_POINT('',(100.,0.,0.));
#8=DIRECTION('',(0.,1.,0.));#9=DIRECTION('',(0.,0.,1.));#10=AXIS2_PLACEMENT_3D('',#7,#9,#8);
)" + data +
         "ENDSEC;\nEND-ISO-10303-21;\n";
}

inline const std::string kPart = kWedge + product(100, "Wedge", "#6,#71");
inline const std::string kTurn = "ITEM_DEFINED_TRANSFORMATION('','',#6,#10)";
inline const std::string kMirror = "CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',#24,#8,#7,$,#9)";

inline Model read(const std::string& data, const ReadOptions& options = {}) {
  return read_model(Scratch().write("model.step", step_file(data)), options);
}

inline std::string fault(const std::string& data) {
  return refusal([&] { read(data); });
}

}  // namespace guldin::test
