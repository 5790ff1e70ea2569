// The files of modelled parts, which a test writes and changes.
#pragma once

#include <BRepTools.hxx>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <TopoDS_Shape.hxx>
#include <sstream>

#include "tests/ui/statics_user.hpp"

namespace guldin::test {

using NamedParts = std::vector<std::pair<QString, TopoDS_Shape>>;

// As a modeller does, with a product for each part. It replaces the file atomically.
inline QString write_step(const std::string& file, const NamedParts& parts) {
  QJsonArray listed;
  for (const auto& [name, shape] : parts) {
    std::ostringstream text;
    BRepTools::Write(shape, text);
    listed << QJsonObject{{"name", name}, {"brep", QString::fromStdString(text.str())}};
  }
  const QJsonObject params{
      {"model", QJsonObject{{"name", "model"}, {"parts", listed}}}, {"output", file.c_str()}, {"force", true}};
  const QJsonObject request{{"jsonrpc", "2.0"}, {"id", 1}, {"method", "write_step"}, {"params", params}};
  QProcess engine;
  engine.start(QCoreApplication::applicationDirPath() + "/guldin", {"serve"});
  engine.write(QJsonDocument(request).toJson(QJsonDocument::Compact) + '\n');
  engine.closeWriteChannel();
  REQUIRE(engine.waitForFinished());
  REQUIRE(engine.readAllStandardOutput().contains("\"result\""));
  return QString::fromStdString(file);
}

// The model is saved anew. The old figures must go stale before the new ones come.
inline void change_model(StaticsUser& user, const std::string& file, const NamedParts& parts) {
  write_step(file, parts);
  REQUIRE(wait_until([&] { return user.verdict() == "Solving…"; }));
  CHECK(user.window.view().contours().stale);
  user.wait();
  CHECK_FALSE(user.window.view().contours().stale);
}

inline doctest::Approx within(double share, double value) { return doctest::Approx(value).epsilon(share).scale(0); }

}  // namespace guldin::test
