foreach(check SerialKokkosIsRefused MissingProgramsAreNamed)
  add_test(NAME setup.${check}
    COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/check" ${check} "${CMAKE_COMMAND}")
endforeach()
add_test(NAME setup.EngineKeepsItsHabits COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/habits")
