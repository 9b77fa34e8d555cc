# A script that writes OUTPUT, which defines digestOfSources from the files that LIST names.
file(STRINGS "${LIST}" sources)
set(hashes)
foreach(source IN LISTS sources)
  file(SHA256 "${source}" hash)
  string(APPEND hashes "${hash}")
endforeach()
string(SHA256 digest "${hashes}")
string(SUBSTRING "${digest}" 0 12 digest)
file(WRITE "${OUTPUT}" "#include \"datasets/Build.hpp\"
const char* latticegas::digestOfSources() { return \"${digest}\"; }\n")
