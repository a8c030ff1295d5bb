! Interpolates and fits a grid, and fits a fault on curved knot lines. z(i, j) is the value at x(i), y(j).
program surface
  use shinai
  implicit none
  integer, parameter :: nx = 21, ny = 15
  double precision :: x(nx), y(ny), z(nx, ny), f(2)
  type(shinai_surface) :: s
  type(shinai_curve) :: lines
  type(shinai_report) :: report
  integer :: i, j

  x = [(dble(i) / (nx - 1), i=0, nx - 1)]
  y = [(dble(j) / (ny - 1), j=0, ny - 1)]
  do j = 1, ny
    z(:, j) = sin(4 * x) * (1 + y(j))
  end do

  s = shinai_surface_interpolate(x, y, z, y_start_type=SHINAI_END_NATURAL, y_end_type=SHINAI_END_NATURAL)
  if (abs(s%eval(x(3), y(7)) - z(3, 7)) > 1d-14) error stop 'the surface misses its data'
  if (abs(s%integral(0d0, 1d0, 0d0, 1d0) - 1.5d0 * (1 - cos(4d0)) / 4) > 1d-5) error stop 'the integral is wrong'

  s = shinai_surface_fit(x, y, z, sigma=1d-3)
  if (s%status() /= SHINAI_OK) error stop 'the fit falls short'
  report = s%report()
  print *, report%coefficients, 'coefficients, residual sum', report%residual_sum
  if (sum(((s%eval_grid(x, y) - z) / 1d-3)**2) > size(z)) error stop 'the fit is not within sigma'

  ! Four lines along x = 0.31 + 0.4 y**2 let a bicubic jump there. Each is a coordinate of one curve in y.
  do j = 1, ny
    z(:, j) = y(j) + merge(1d0, 0d0, x > 0.31d0 + 0.4d0 * y(j)**2)
  end do
  lines = shinai_interpolate([0d0, 0.5d0, 1d0], spread([0.31d0, 0.41d0, 0.71d0], 1, 4), degree=2)
  s = shinai_surface_fit_with_lines(x, y, z, sigma=1d0, x_lines=lines)
  if (s%status() /= SHINAI_OK) error stop 'the data leave the fit open'
  f = s%eval([0.4099d0, 0.4101d0], [0.5d0, 0.5d0])
  print *, 'beside the fault:', f
  if (any(abs(f - [0.5d0, 1.5d0]) > 1d-6)) error stop 'the jump is missed'
end program surface
