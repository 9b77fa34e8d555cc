find_package(benchmark REQUIRED)
find_package(Threads REQUIRED)

add_executable(engine_benchmarks EngineBenchmarks.cpp)
target_link_libraries(engine_benchmarks PRIVATE reference benchmark::benchmark Threads::Threads)
