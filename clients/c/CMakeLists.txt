cmake_minimum_required(VERSION 3.16)
project(simoom VERSION 0.1.0 LANGUAGES C CXX)

option(SIMOOM_FORTRAN "Build the Fortran module" ON)
if(NOT CMAKE_BUILD_TYPE)
  # The library only copies arrays, and gRPC's headers take far longer to compile at higher levels.
  add_compile_options(-O1)
endif()

include(GNUInstallDirs)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(GRPC REQUIRED IMPORTED_TARGET grpc++ protobuf)
find_program(PROTOC protoc)
find_program(GRPC_PLUGIN grpc_cpp_plugin)
if(NOT PROTOC OR NOT GRPC_PLUGIN)
  message(FATAL_ERROR "protoc and grpc_cpp_plugin are needed. On Debian: apt install protobuf-compiler-grpc")
endif()

get_filename_component(proto_root ../../proto/src/main/protobuf ABSOLUTE)
set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
file(GLOB protos CONFIGURE_DEPENDS RELATIVE ${proto_root} ${proto_root}/simoom/v1/*.proto)
list(FILTER protos EXCLUDE REGEX "monitor")
list(TRANSFORM protos REPLACE "(.*)\\.proto" "${generated}/\\1.pb.cc" OUTPUT_VARIABLE stubs)
list(TRANSFORM protos PREPEND ${proto_root}/)
list(APPEND stubs ${generated}/simoom/v1/coupler.grpc.pb.cc)
add_custom_command(
  OUTPUT ${stubs}
  COMMAND ${CMAKE_COMMAND} -E make_directory ${generated}
  COMMAND ${PROTOC} -I${proto_root} --cpp_out=lite:${generated} ${protos}
  COMMAND ${PROTOC} -I${proto_root} --plugin=protoc-gen-grpc=${GRPC_PLUGIN} --grpc_out=${generated}
          ${proto_root}/simoom/v1/coupler.proto
  DEPENDS ${protos})

add_library(simoom SHARED src/abi.cpp src/dial.cpp src/link.cpp src/participant.cpp src/polyhedra.cpp ${stubs})
target_compile_features(simoom PRIVATE cxx_std_17)
target_compile_options(simoom PRIVATE -Wall -Wextra)
target_include_directories(simoom PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_include_directories(simoom SYSTEM PRIVATE ${generated})
target_link_libraries(simoom PRIVATE PkgConfig::GRPC Threads::Threads)
# One translation unit, so that gRPC's headers are compiled once.
set_target_properties(simoom PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0 CXX_VISIBILITY_PRESET hidden
                      VERSION ${PROJECT_VERSION} SOVERSION 1)
install(TARGETS simoom EXPORT simoom)
install(FILES include/simoom.h TYPE INCLUDE)

add_executable(dummy_solver_c examples/dummy_solver.c)
target_link_libraries(dummy_solver_c simoom)
add_executable(scripted_solver EXCLUDE_FROM_ALL tests/scripted_solver.c tests/released_abi.c)
target_link_libraries(scripted_solver simoom m)
add_executable(polyhedral_solver_c EXCLUDE_FROM_ALL tests/polyhedral_solver.c)
target_link_libraries(polyhedral_solver_c simoom)
add_custom_target(test_solvers DEPENDS scripted_solver polyhedral_solver_c)

if(SIMOOM_FORTRAN)
  enable_language(Fortran)
  set(CMAKE_Fortran_MODULE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/modules)
  add_library(simoom_fortran STATIC fortran/simoom.f90)
  set_target_properties(simoom_fortran PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_link_libraries(simoom_fortran PUBLIC simoom)
  target_include_directories(simoom_fortran PUBLIC $<BUILD_INTERFACE:${CMAKE_Fortran_MODULE_DIRECTORY}>)
  install(TARGETS simoom_fortran EXPORT simoom)
  install(FILES ${CMAKE_Fortran_MODULE_DIRECTORY}/simoom.mod fortran/simoom.f90 TYPE INCLUDE)

  add_executable(dummy_solver_fortran examples/dummy_solver.f90)
  target_link_libraries(dummy_solver_fortran simoom_fortran)
  add_executable(polyhedral_solver_fortran EXCLUDE_FROM_ALL tests/polyhedral_solver.f90)
  target_link_libraries(polyhedral_solver_fortran simoom_fortran)
  add_dependencies(test_solvers polyhedral_solver_fortran)
endif()

install(EXPORT simoom NAMESPACE simoom:: FILE simoom-config.cmake DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/simoom)
