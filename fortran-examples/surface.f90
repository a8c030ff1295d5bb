! Interpolates and fits a grid, and fits a fault on curved knot lines. A grid is z(ny, nx).
program surface
  use shinai_c
  implicit none
  integer(c_size_t), parameter :: nx = 21, ny = 15, one = 1
  real(c_double) :: x(nx), y(ny), z(ny, nx), fitted(ny, nx), f(2), lines_at(4, 3)
  type(shinai_surface_interpolate_options) :: ends
  type(shinai_report) :: report
  type(c_ptr) :: s, lines
  integer(c_size_t) :: i

  x = [(real(i, c_double) / (nx - 1), i = 0, nx - 1)]
  y = [(real(i, c_double) / (ny - 1), i = 0, ny - 1)]
  do i = 1, nx
    z(:, i) = sin(4 * x(i)) * (1 + y)
  end do

  ends%y_start_type = SHINAI_END_NATURAL
  ends%y_end_type = SHINAI_END_NATURAL
  call check(shinai_surface_interpolate(nx, x, ny, y, z, 3, ends, s))
  call check(shinai_surface_integral(s, 0d0, 1d0, 0d0, 1d0, f))
  if (abs(f(1) - 1.5d0 * (1 - cos(4d0)) / 4) > 1d-5) error stop 'the integral is wrong'
  call shinai_surface_free(s)

  call check(shinai_surface_fit(nx, x, ny, y, z, 1d-3, 3, out=s))
  call check(shinai_surface_eval_grid(s, nx, x, ny, y, 0, 0, fitted))
  call check(shinai_surface_report(s, report))
  print *, report%coefficients, 'coefficients, residual sum', report%residual_sum
  if (sum(((fitted - z) / 1d-3)**2) > size(z)) error stop 'the fit is not within sigma'
  call shinai_surface_free(s)

  ! Four lines along x = 0.31 + 0.4 y**2 let a bicubic jump there.
  do i = 1, nx
    z(:, i) = y + merge(1d0, 0d0, x(i) > 0.31d0 + 0.4d0 * y**2)
  end do
  lines_at = spread([0.31d0, 0.41d0, 0.71d0], 1, 4)
  call check(shinai_interpolate(3 * one, 4 * one, [0d0, 0.5d0, 1d0], lines_at, 2, out=lines))
  call check(shinai_surface_fit_with_lines(nx, x, ny, y, z, 1d0, 3, lines, c_null_ptr, out=s))
  call check(shinai_surface_eval(s, 2 * one, [0.4099d0, 0.4101d0], [0.5d0, 0.5d0], 0, 0, f))
  print *, 'beside the fault:', f
  if (any(abs(f - [0.5d0, 1.5d0]) > 1d-6)) error stop 'the jump is missed'
  call shinai_surface_free(s)
  call shinai_curve_free(lines)

contains

  subroutine check(status)
    integer(c_int32_t), intent(in) :: status
    if (status /= SHINAI_OK) error stop shinai_message()
  end subroutine check
end program surface
