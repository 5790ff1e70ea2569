// Objects of any types, each under its type and a name, so that a folder can keep what only others understand.
#pragma once

#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <typeindex>
#include <utility>

namespace guldin {

class TypedStore {
 public:
  // Replaces one of the same type and name. Copies of the store share their objects.
  template <class T>
  T& add(const std::string& name, T object) {
    const auto kept = std::make_shared<T>(std::move(object));
    objects_[{typeid(T), name}] = kept;
    return *kept;
  }

  // Null if there is none.
  template <class T>
  [[nodiscard]] const T* find(const std::string& name) const {
    const auto found = objects_.find({typeid(T), name});
    return found == objects_.end() ? nullptr : static_cast<const T*>(found->second.get());
  }

  template <class T>
  [[nodiscard]] const T& at(const std::string& name) const {
    const T* found = find<T>(name);
    if (found == nullptr) throw std::logic_error("nothing of this type is kept as " + name);
    return *found;
  }

 private:
  std::map<std::pair<std::type_index, std::string>, std::shared_ptr<const void>> objects_;
};

}  // namespace guldin
