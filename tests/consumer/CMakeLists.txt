# A project of someone else's. tests/package_test gives it the README's example as main.cpp.
cmake_minimum_required(VERSION 3.22)
project(consumer CXX)

if(REPOSITORY)
  include(FetchContent)
  # Laid out as the project's own build is, so that a compiler cache can serve it.
  FetchContent_Declare(sudokugen GIT_REPOSITORY ${REPOSITORY} GIT_TAG ${COMMIT}
    SOURCE_DIR ${CMAKE_BINARY_DIR}/sudokugen BINARY_DIR ${CMAKE_BINARY_DIR}/sudokugen/build
    PATCH_COMMAND ${CMAKE_COMMAND} -E make_directory build)
  FetchContent_MakeAvailable(sudokugen)
else()
  find_package(sudokugen 1.0 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE sudokugen::sudokugen)
include(GNUInstallDirs)
set_target_properties(consumer PROPERTIES INSTALL_RPATH "$ORIGIN/../${CMAKE_INSTALL_LIBDIR}")
install(TARGETS consumer)
