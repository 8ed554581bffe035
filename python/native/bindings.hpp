#pragma once

#include <nanobind/nanobind.h>

namespace sudokugen::python {

void bind_settings(nanobind::module_& module);
void bind_making(nanobind::module_& module);
void bind_operations(nanobind::module_& module);
void bind_steps(nanobind::module_& module);
void bind_texts(nanobind::module_& module);
void bind_paper(nanobind::module_& module);
void bind_files(nanobind::module_& module);
void bind_jobs(nanobind::module_& module);

}  // namespace sudokugen::python
