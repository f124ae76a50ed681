cmake_minimum_required(VERSION 3.25)
project(deadline_first LANGUAGES CXX)

if(NOT TARGET drsc::drsc)
  find_package(drsc REQUIRED)
endif()
add_executable(deadline_first deadline_first.cpp)
target_link_libraries(deadline_first PRIVATE drsc::drsc)
