// Reading the params of a call. Those of the wrong form throw RpcError.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "plugin/methods/service.hpp"

namespace guldin {

struct Model;

void require(bool condition, const std::string& message);
std::string text_of(const Json& value, const std::string& name);
// An option's values as they would be typed.
std::vector<std::string> typed_values(const Json& value, const std::string& name);

// Whether `force` is true.
bool is_forced(const Json& params);

// The shapes that a host sends as `model`.
std::shared_ptr<const Model> hosted_model(const Json& json, InputStore& store);

// In kg/m³, as hosts give and get it.
double host_density(double density);

}  // namespace guldin
