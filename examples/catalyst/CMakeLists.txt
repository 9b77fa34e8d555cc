# A project of its own, which needs LatticeGas installed.
cmake_minimum_required(VERSION 3.21)
project(LatticeGasCatalyst C CXX)

if(NOT TARGET LatticeGas::kokkos_core)
  find_package(LatticeGas REQUIRED)
  include("${LatticeGas_DIR}/ParaViewOnDebian13.cmake")
  find_package(ParaView REQUIRED)
endif()

add_executable(catalyst_example Catalyst.cpp)
target_link_libraries(catalyst_example PRIVATE
  LatticeGas::kokkos_core ParaView::PythonCatalyst VTK::CommonDataModel)
