// The integrals over a surface from which all its moments, or those of the volume within it, follow.
#pragma once

#include "core/vector.hpp"

namespace guldin {

// The weight w under which 1, x and x xᵀ are integrated.
enum class Weight {
  // w = x·n. By the divergence theorem, ∮ f (x·n) dA = (3 + k) ∫ f dV for any f homogeneous of degree k.
  volume,
  // w = 1
  area,
};

// A symmetric matrix as xx, yy, zz, xy, xz, yz.
template <class T>
using Symmetric = std::array<T, 6>;

template <class T, class Vector>
inline void add_square(Symmetric<T>& sum, const T& weight, const Vector& v) {
  const Vector weighted = weight * v;
  sum[0] += weighted.x * v.x;
  sum[1] += weighted.y * v.y;
  sum[2] += weighted.z * v.z;
  sum[3] += weighted.x * v.y;
  sum[4] += weighted.x * v.z;
  sum[5] += weighted.y * v.z;
}

inline Mat3 to_matrix(const Symmetric<double>& m) {
  return {{Vec3{m[0], m[3], m[4]}, Vec3{m[3], m[1], m[5]}, Vec3{m[4], m[5], m[2]}}};
}

// Over doubles, or over batches of them that are added up at the end.
template <class T, class Vector>
struct BasicSums {
  T zeroth;             // ∫ w dA
  Vector first;         // ∫ w x dA
  Symmetric<T> second;  // ∫ w x xᵀ dA
  T area;               // ∫ dA
  Vector vector_area;   // ∫ n dA, which vanishes on a closed surface
  Vector by_axis;       // ∫ x nx dA, ∫ y ny dA and ∫ z nz dA, each of which is the volume within a closed surface
  Symmetric<T> normals;  // ∫ n nᵀ dA, with Weight::area only

  void operator+=(const BasicSums& other) {
    zeroth += other.zeroth;
    first += other.first;
    area += other.area;
    vector_area += other.vector_area;
    by_axis += other.by_axis;
    for (std::size_t i = 0; i < second.size(); ++i) {
      second[i] += other.second[i];
      normals[i] += other.normals[i];
    }
  }
};

using SurfaceSums = BasicSums<double, Vec3>;

// In closed form. `element` is ∫ n dA of the triangle, and `area` the share of the surface's area that it stands for.
inline void add_triangle(SurfaceSums& sums, Weight weight, const std::array<Vec3, 3>& corners, const Vec3& element,
                         double area) {
  const double w = weight == Weight::volume ? dot(corners[0], element) : area;
  const Vec3 corner_sum = corners[0] + corners[1] + corners[2];
  sums.zeroth += w;
  sums.first += (w * (1.0 / 3)) * corner_sum;
  for (const Vec3& v : {corners[0], corners[1], corners[2], corner_sum}) add_square(sums.second, w * (1.0 / 12), v);
  sums.area += area;
  sums.vector_area += element;
  sums.by_axis += (1.0 / 3) * Vec3{corner_sum.x * element.x, corner_sum.y * element.y, corner_sum.z * element.z};
}

}  // namespace guldin
