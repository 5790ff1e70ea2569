// Binds each declared result to where a struct holds it, so that the struct's tree of values needs no other code.
//
//   ResultFields<Surface> fields;
//   fields.group("Size").add({"area", "A", kArea, "area"}, &Surface::area);
//   fields.add(described("faces", "their numbers"), [](const Surface& surface) { return surface.faces; });
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "study/results/result_spec.hpp"
#include "study/results/value.hpp"

namespace guldin {

// NaN is null, and a point or a list is a list.
inline Value value_of(double number, const Dimension& dimension) { return Quantity{number, dimension}; }
inline Value value_of(bool truth, const Dimension& /*dimension*/) { return Value::truth(truth); }
inline Value value_of(std::size_t count, const Dimension& /*dimension*/) { return Value::count(count); }
inline Value value_of(int count, const Dimension& /*dimension*/) { return Value::count(count); }
inline Value value_of(const std::string& text, const Dimension& /*dimension*/) { return text; }
inline Value value_of(const Quantity& quantity, const Dimension& /*dimension*/) { return quantity; }
inline Value value_of(Value value, const Dimension& /*dimension*/) { return value; }
inline Value value_of(const Vec3& vector, const Dimension& dimension) { return Value::vector(vector, dimension); }
inline Value value_of(Vec2 pair, const Dimension& dimension) {
  return Value::List{Quantity{pair.x, dimension}, Quantity{pair.y, dimension}};
}
template <class Item>
Value value_of(const std::vector<Item>& items, const Dimension& dimension) {
  Value::List list;
  list.reserve(items.size());
  for (const Item& item : items) list.push_back(value_of(item, dimension));
  return list;
}

// Of a factor of safety, which is infinite where nothing limits it.
inline Value factor_value(double factor) {
  return factor == kInfinity ? Value::unbounded() : Value(Quantity{factor, kNumber});
}

template <class Result>
class ResultFields {
 public:
  // The title of the report's table for those that are added next; none keeps them out of such tables.
  ResultFields& group(std::string_view title) {
    group_ = title;
    return *this;
  }

  // `get` is a pointer to a member or a function of the struct. An empty optional or shared_ptr leaves the result out.
  template <class Get>
  ResultFields& add(ResultSpec spec, Get get) {
    setters_.push_back([name = spec.name, dimension = spec.dimension, get](const Result& result, Value& into) {
      if (const auto& held = std::invoke(get, result); const auto* given = if_given(held)) {
        into[name] = value_of(*given, dimension);
      }
    });
    return declare(std::move(spec));
  }

  // A table of its own, or a list of them if `get` gives a std::vector. `inner` must outlive this.
  template <class Inner, class Get>
  ResultFields& add(ResultSpec spec, const ResultFields<Inner>& inner, Get get) {
    setters_.push_back([name = spec.name, &inner, get](const Result& result, Value& into) {
      if (const auto& held = std::invoke(get, result); const auto* given = if_given(held)) into[name] = inner(*given);
    });
    spec.fields = inner.specs();
    return declare(std::move(spec));
  }

  // As add(), but what would be left out is null.
  template <class... Arguments>
  ResultFields& add_or_null(ResultSpec spec, const Arguments&... arguments) {
    setters_.push_back([name = spec.name](const Result& /*result*/, Value& into) { into[name] = Value(); });
    return add(std::move(spec), arguments...);
  }

  // A table under the `name` of each item that `get` gives. Without items it is left out.
  template <class Inner, class Get>
  ResultFields& add_named(ResultSpec spec, const ResultFields<Inner>& inner, Get get) {
    setters_.push_back([name = spec.name, &inner, get](const Result& result, Value& into) {
      // Items are mostly alike, and there may be 100,000 of them, so each gets just the room that the last one took.
      std::size_t count = 0;
      for (const auto& item : std::invoke(get, result)) {
        Value& value = into[name][item.name] = Value();
        value.reserve(count);
        inner.set(item, value);
        count = fields_at(value).size();
      }
    });
    spec.fields = inner.specs();
    spec.is_named = true;
    return declare(std::move(spec));
  }

  // The same for pairs of a name and a value.
  template <class Get>
  ResultFields& add_named(ResultSpec spec, Get get) {
    setters_.push_back([name = spec.name, dimension = spec.dimension, get](const Result& result, Value& into) {
      for (const auto& [key, item] : std::invoke(get, result)) into[name][key] = value_of(item, dimension);
    });
    spec.is_named = true;
    return declare(std::move(spec));
  }

  // The fields of another struct, among these. `inner` must outlive this.
  template <class Inner, class Get>
  ResultFields& include(const ResultFields<Inner>& inner, Get get) {
    setters_.push_back([&inner, get](const Result& result, Value& into) {
      if (const auto& held = std::invoke(get, result); const auto* given = if_given(held)) inner.set(*given, into);
    });
    specs_.insert(specs_.end(), inner.specs().begin(), inner.specs().end());
    return *this;
  }

  // As include(), for fields that the manual explains under another result.
  template <class Inner, class Get>
  ResultFields& include_again(const ResultFields<Inner>& inner, Get get) {
    const std::size_t first = specs_.size();
    include(inner, get);
    for (std::size_t i = first; i < specs_.size(); ++i) specs_[i].repeats_fields = true;
    return *this;
  }

  void set(const Result& result, Value& into) const {
    for (const auto& setter : setters_) setter(result, into);
  }

  Value operator()(const Result& result) const {
    Value value;
    set(result, value);
    return value;
  }

  Value operator()(const std::vector<Result>& results) const {
    Value::List list;
    list.reserve(results.size());
    for (const Result& result : results) list.push_back((*this)(result));
    return list;
  }

  [[nodiscard]] const std::vector<ResultSpec>& specs() const { return specs_; }
  // For a page that titles a column with a result's symbol. Throws std::logic_error if it is not declared.
  const ResultSpec& operator[](std::string_view name) const { return spec_named(specs_, name); }

 private:
  template <class T>
  static const T* if_given(const T& held) {
    return &held;
  }
  template <class T>
  static const T* if_given(const std::optional<T>& held) {
    return held ? &*held : nullptr;
  }
  template <class T>
  static const T* if_given(const std::shared_ptr<T>& held) {
    return held.get();
  }

  ResultFields& declare(ResultSpec spec) {
    spec.group = group_;
    specs_.push_back(std::move(spec));
    return *this;
  }

  std::vector<ResultSpec> specs_;
  std::vector<std::function<void(const Result&, Value&)>> setters_;
  std::string_view group_;
};

}  // namespace guldin
