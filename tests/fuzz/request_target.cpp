// Messages to `serve`, answered in this process.
#include <algorithm>
#include <nlohmann/json.hpp>

#include "platform/files.hpp"
#include "plugin/server/connection.hpp"
#include "study/inputs/input_store.hpp"
#include "tests/fuzz/targets.hpp"

namespace guldin::fuzz {
namespace {

// Whether it could write a file, read one outside the scratch folder, or feed Open CASCADE's BREP reader.
bool is_out_of_bounds(std::string_view message) {
  bool found = false;
  const auto look = [&found](int, Json::parse_event_t event, const Json& value) {
    if (!value.is_string()) return true;
    const auto& text = value.get_ref<const std::string&>();
    if (event == Json::parse_event_t::key && (text == "output" || text == "brep")) found = true;
    if (leads_outside(text) || study_leads_outside(text)) found = true;
    return true;
  };
  const Json parsed = Json::parse(message, look, false);
  return found && !parsed.is_discarded();
}

void check_reply(const std::string& line) {
  const Json reply = Json::parse(line);
  for (const Json& response : reply.is_array() ? reply : Json::array({reply})) {
    if (response.contains("error") && response["error"]["code"] == static_cast<int>(RpcCode::internal_error)) {
      throw std::logic_error(response["error"]["message"].get<std::string>());
    }
  }
}

}  // namespace

// A form feed ends a message, and a line's end is a space, so that mutations of lines move params about.
void request(std::string_view bytes) {
  static const std::string kBox = read_file(GULDIN_SOURCE "/tests/plugin/box.brep");
  InputStore store;
  store.shapes().keep("box", kBox);
  std::string input(bytes);
  std::ranges::replace(input, '\n', ' ');
  std::ranges::replace(input, '\f', '\n');

  const Progress progress = impatient();
  Connection connection(check_reply);
  connection.receive(input);
  connection.close();
  while (const Connection::Call* call = connection.current()) {
    if (is_out_of_bounds(call->request)) return;
    connection.start_current();
    connection.finish_current(respond(call->request, store, progress, check_reply));
  }
}

}  // namespace guldin::fuzz
