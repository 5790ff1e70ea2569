#include "statics/cone.hpp"

#include <algorithm>

namespace guldin {

ContactCone::ContactCone(const Contact& contact, bool plane) : contact_(&contact) {
  const Vec3& normal = contact.normal;
  const Vec3 first = contact.corners.front();
  for (const Vec3& corner : contact.corners) centre_ += (corner - first) / static_cast<double>(contact.corners.size());
  centre_ += first;
  std::vector<Vec3> arms;
  for (const Vec3& corner : contact.corners) arms.push_back(corner - centre_);
  std::stable_sort(arms.begin(), arms.end(), [](const Vec3& a, const Vec3& b) { return dot(a, a) > dot(b, b); });
  radius_ = arms.front() == Vec3{} ? 1 : norm(arms.front());

  tangent_ = unit(cross(plane || std::abs(normal.z) < 0.7 ? Vec3{0, 0, 1} : Vec3{1, 0, 0}, normal));
  std::vector<Vec3> directions{normal};
  if (contact.friction > 0) directions.push_back(tangent_);
  if (contact.friction > 0 && !plane) directions.push_back(cross(normal, tangent_));
  for (const Vec3& direction : directions) extend({direction, {}});
  // Gram–Schmidt on the moments that the corners can exert, starting with those that are clearly independent.
  for (const double least : {0.1, 1e-9}) {
    for (const Vec3& arm : arms) {
      for (const Vec3& direction : directions) {
        Wrench rest{{}, cross(arm, direction)};
        for (const Wrench& known : basis_) rest.moment = rest.moment - product(rest, known) * known.moment;
        if (norm(rest.moment) > least * radius_) extend(rest);
      }
    }
  }
}

double ContactCone::product(const Wrench& a, const Wrench& b) const {
  return dot(a.force, b.force) + dot(a.moment, b.moment) / (radius_ * radius_);
}

void ContactCone::extend(const Wrench& wrench) {
  const double size = std::sqrt(product(wrench, wrench));
  basis_.push_back({wrench.force / size, wrench.moment / size});
}

// The weights are read as a rigid motion. The best force is the one that does the most work in it.
Vector ContactCone::best_edge(const Vector& weights) const {
  Vec3 shift;
  Vec3 turn;
  for (std::size_t i = 0; i < basis_.size(); ++i) {
    shift += weights[i] * basis_[i].force;
    turn += weights[i] / (radius_ * radius_) * basis_[i].moment;
  }
  const Vec3& normal = contact_->normal;
  double most = -kInfinity;
  Wrench best;
  for (const Vec3& corner : contact_->corners) {
    const Vec3 velocity = shift + cross(turn, corner - centre_);
    const Vec3 sliding = cross(cross(normal, velocity), normal);
    const double work = dot(velocity, normal) + contact_->friction * norm(sliding);
    if (work <= most) continue;
    most = work;
    best.force = normal + contact_->friction * (norm(sliding) > 1e-9 * norm(velocity) ? unit(sliding) : tangent_);
    best.moment = cross(corner - centre_, best.force);
  }
  Vector values;
  for (const Wrench& wrench : basis_) values.push_back(product(best, wrench));
  return values;
}

}  // namespace guldin
