// engine/guldin and engine/guldin-mesher in the addon archive. It is linked statically, and starts the program of its
// own name in lib/ through the loader and with the libraries there, so that nothing of the system's is used but the
// kernel. The loader is then the running program, so it lies beside the launchers, where the engine seeks the mesher.
#include <sys/auxv.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

int main(int argc, char** argv) {
  constexpr int kFaultStatus = 3;
  std::array<char, PATH_MAX> path{};
  if (realpath(reinterpret_cast<const char*>(getauxval(AT_EXECFN)), path.data()) == nullptr) {
    std::perror("guldin: the engine cannot find its own folder");
    return kFaultStatus;
  }
  const std::string self = path.data();
  const std::string folder = self.substr(0, self.rfind('/'));
  const std::string loader = folder + "/ld.so";
  const std::string engine = folder + "/lib" + self.substr(folder.size());

  for (const char* name : {"LD_PRELOAD", "LD_AUDIT", "FONTCONFIG_SYSROOT"}) unsetenv(name);
  setenv("GCONV_PATH", (folder + "/lib/gconv").c_str(), 1);
  setenv("FONTCONFIG_FILE", (folder + "/fonts.conf").c_str(), 1);
  setenv("FONTCONFIG_PATH", folder.c_str(), 1);
  setenv("GULDIN_LAUNCHER", self.c_str(), 1);
  // Unzipping may have dropped the permission.
  for (const std::string& program : {loader, folder + "/guldin-mesher"}) {
    if (access(program.c_str(), X_OK) != 0) chmod(program.c_str(), 0755);
  }

  // The loader would split the folder's own name at a colon.
  std::vector<const char*> words{loader.c_str(), "--inhibit-cache", "--library-path", "$ORIGIN", engine.c_str()};
  words.insert(words.end(), argv + 1, argv + argc);
  words.push_back(nullptr);
  execv(loader.c_str(), const_cast<char* const*>(words.data()));
  std::perror(("guldin: " + loader + " cannot be started").c_str());
  return kFaultStatus;
}
