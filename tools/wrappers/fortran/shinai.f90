! include subscripts.f90

! include outcomes.f90

! include storage.f90

! include arguments.f90

! generate reports

! include kernel.f90

! include curve.f90

! include surface.f90

! include table.f90

! include parts.f90

! include loading.f90

! generate methods

! The module to use. `shinai_name` here is `shinai_name` in shinai.h, which documents it. Sizes come
! from the arrays, options are optional arguments, and indices count from 1. Points are y(dim, n),
! and a grid is z(nx, ny). Without `stat`, an error stops the program with its message.
module shinai
  ! generate constants
  use shinai_arguments, only: shinai_function, shinai_progress
  use shinai_curves, only: shinai_curve
  use shinai_kernels, only: shinai_kernel_axis
  use shinai_loading
  use shinai_methods
  use shinai_parts
  use shinai_reports, only: shinai_report
  use shinai_surfaces, only: shinai_surface
  use shinai_tables, only: shinai_table, shinai_table_interpolate
  implicit none
end module shinai
