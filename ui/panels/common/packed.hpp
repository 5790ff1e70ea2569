// The lists of numbers that the engine packs as Base64.
#pragma once

#include <QByteArray>
#include <QtEndian>
#include <vector>

#include "plugin/protocol/model.hpp"

namespace guldin {

template <class Number>
std::vector<Number> unpacked(const protocol::Base64& base64) {
  const QByteArray bytes = QByteArray::fromBase64(QByteArray::fromStdString(base64));
  std::vector<Number> numbers(bytes.size() / sizeof(Number));
  if (!numbers.empty()) qFromLittleEndian<Number>(bytes.data(), static_cast<qsizetype>(numbers.size()), numbers.data());
  return numbers;
}

inline void append_triples(std::vector<Vec3>& list, const protocol::Base64& base64) {
  const std::vector<float> numbers = unpacked<float>(base64);
  for (std::size_t i = 0; i + 2 < numbers.size(); i += 3) list.push_back({numbers[i], numbers[i + 1], numbers[i + 2]});
}

}  // namespace guldin
