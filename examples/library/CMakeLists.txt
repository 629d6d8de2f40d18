cmake_minimum_required(VERSION 3.25)
project(catalog_to_turtle CXX)

find_package(lodpress REQUIRED)

add_executable(catalog_to_turtle main.cpp)
target_link_libraries(catalog_to_turtle PRIVATE lodpress::publisher)
