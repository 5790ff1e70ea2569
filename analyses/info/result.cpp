#include "analyses/info/result.hpp"

namespace guldin {
namespace {

const ResultFields<ListedPart>& part_fields() {
  using R = ListedPart;
  static const auto fields =
      ResultFields<R>()
          .add(described("solids", "how many solids a part has; an assembly lacks this"), &R::solids)
          .add(described("triangles", "how many triangles a mesh has"), &R::triangles)
          .add(described("material", "as the file stores it"), &R::material)
          .add({"density", "", kDensity, "as the file stores it"}, &R::density)
          .add(described("opening", "where a shell or a mesh is open"), &R::opening);
  return fields;
}

const ResultFields<ListedProduct>& product_fields() {
  using R = ListedProduct;
  static const auto fields =
      ResultFields<R>()
          .add(described("name", "the product's name"), &R::name)
          .add(described("occurrence", "the name of this use of it, if it has one"), &R::occurrence)
          .add(described("level", "its depth in the tree, from 0"), &R::level)
          .include(part_fields(), &R::part);
  return fields;
}

const ResultFields<ListedFace>& face_fields() {
  using R = ListedFace;
  static const auto fields =
      ResultFields<R>()
          .add(described("number", "by which it is chosen, from 1"), &R::number)
          .add(
              described("kind", "plane, cylinder, cone, sphere, torus, spline, revolution, extrusion, offset or other"),
              &R::kind)
          .add(described("planar", "whether it lies in a plane, whatever its kind"), &R::planar)
          .add(described("part", "the name of its part"), &R::part)
          .add_or_null({"area", "", kArea, "its area"}, &R::area)
          .add_or_null({"centroid", "", kLength, "its centroid"}, &R::centroid)
          .add({"point", "", kLength, "a point on it and inside its edges, for --near"}, &R::point)
          .add(described("normal", "of a planar face"), &R::normal)
          .add(described("axis", "the direction of the axis of a cylinder, cone, torus or surface of revolution"),
               &R::axis)
          .add({"radius", "", kLength, "of a cylinder or a sphere, or a torus's minor one"}, &R::radius);
  return fields;
}

const ResultFields<ListedEdge>& edge_fields() {
  using R = ListedEdge;
  static const auto fields =
      ResultFields<R>()
          .add(described("number", "by which it is chosen, from 1"), &R::number)
          .add(described("kind", "line, circle, ellipse, spline or other"), &R::kind)
          .add(described("seam", "whether it only closes one face on itself, as along a cylinder"), &R::seam)
          .add({"length", "", kLength, "its length"}, &R::length)
          .add({"start", "", kLength, "its first point"}, &R::start)
          .add({"end", "", kLength, "its last point"}, &R::end);
  return fields;
}

const ResultFields<ModelContents>& model_fields() {
  using R = ModelContents;
  static const auto fields =
      ResultFields<R>()
          .add(described("parts", "how many different parts a model has"), &R::parts)
          .add(described("instances", "how often they are used in all"), &R::instances)
          .add(described("solids", "how many solids these have"), &R::solids)
          .add(described("tree", "a list of its products, each followed by those that it holds"), product_fields(),
               &R::tree)
          .add(described("faces", "a list of its faces"), face_fields(), &R::faces)
          .add(described("edges", "a list of its edges, with --edges or if it has no faces"), edge_fields(), &R::edges);
  return fields;
}

const ResultFields<ListedLayer>& layer_fields() {
  using R = ListedLayer;
  static const auto fields = ResultFields<R>()
                                 .add(described("name", "its name"), &R::name)
                                 .add(described("visible", "whether it is switched on"), &R::visible)
                                 .add(described("entities", "how many entities it has"), &R::entities)
                                 .add(described("curves", "how many curves they make"), &R::curves)
                                 .add_or_null(described("loops", "how many loops it makes by itself"), &R::loops)
                                 .add(described("fault", "why it makes no section by itself"), &R::fault);
  return fields;
}

const ResultFields<ListedLoop>& loop_fields() {
  using R = ListedLoop;
  static const auto fields =
      ResultFields<R>()
          .add(described("kind", "outline or hole"), &R::kind)
          .add(described("curves", "how many curves it has"), &R::curves)
          .add({"area", "", kArea, "the area that it encloses"}, &R::area)
          .add({"perimeter", "", kLength, "its length"}, &R::perimeter)
          .add({"cx", "", kLength, "x of the centroid of that area"}, [](const R& loop) { return loop.centroid.x; })
          .add({"cy", "", kLength, "y of the centroid of that area"}, [](const R& loop) { return loop.centroid.y; });
  return fields;
}

const ResultFields<DrawingContents>& drawing_fields() {
  using R = DrawingContents;
  static const auto fields = ResultFields<R>()
                                 .add(described("points", "how many points a point list has"), &R::points)
                                 .add(described("layers", "a list of a drawing's layers"), layer_fields(), &R::layers)
                                 .add_or_null(described("loops", "a list of the loops of its section, largest first"),
                                              loop_fields(), &R::loops);
  return fields;
}

}  // namespace

const ResultFields<InfoResult>& info_fields() {
  using R = InfoResult;
  static const auto fields =
      ResultFields<R>().include(model_fields(), &R::model).include(drawing_fields(), &R::drawing);
  return fields;
}

}  // namespace guldin
