# Writes OUTPUT, the source that defines workbench_files() to hold the files NAMES of FOLDER.

set(entries "")
foreach(name IN LISTS NAMES)
  file(READ "${FOLDER}/${name}" bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  string(APPEND entries "      {\"${name}\", \"${bytes}\"},\n")
endforeach()

file(WRITE "${OUTPUT}" "#include \"plugin/installer/workbench_files.hpp\"

std::span<const guldin::WorkbenchFile> guldin::workbench_files() {
  static const WorkbenchFile kFiles[] = {
${entries}  };
  return kFiles;
}
")
