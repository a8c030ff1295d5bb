! A tour of the module `shinai`. Build it with: gfortran shinai.f90 tour.f90 -lshinai
program tour
  use shinai
  implicit none
  integer, parameter :: dp = kind(1d0), n = 60
  real(dp), parameter :: pi = acos(-1d0)
  real(dp) :: x(n), noisy(n), square(2, 4), heights(n, 20)
  type(shinai_curve) :: wave, slope, loop
  type(shinai_surface) :: terrain
  type(shinai_report) :: report
  character(len=200) :: message
  integer :: i, stat

  x = [(6d0 * i / (n - 1), i=0, n - 1)]
  noisy = sin(x) + 0.01d0 * cos(1d3 * x**2)

  ! Options are optional arguments, and lists come back allocated.
  wave = shinai_interpolate(x, sin(x), degree=5, extrapolation=SHINAI_EXTRAPOLATE_ERROR)
  slope = wave%derivative()
  print *, 'the slope is zero at', slope%roots()
  if (any(abs(slope%roots() - [pi / 2, 3 * pi / 2]) > 1d-6)) error stop 'wrong roots'

  ! Without stat, this error would stop the program.
  slope = wave%trim(5d0, 7d0, stat=stat, errmsg=message)
  print *, trim(message)
  if (stat >= 0 .or. .not. slope%is_empty()) error stop '7 is outside the domain'

  ! Assignment frees the old curve.
  wave = shinai_fit(x, noisy, sigma=spread(0.01d0, 1, n))
  report = wave%report()
  print *, report%coefficients, 'coefficients, within', report%largest_deviation
  if (maxval(abs(wave%eval(x) - sin(x))) > 0.03d0) error stop 'the fit strays'

  ! Points are y(dim, n). Without x the curve is parametric.
  square = reshape([1, 0, 0, 1, -1, 0, 0, -1], shape(square))
  loop = shinai_interpolate_periodic(y=square, degree=7)
  print *, 'a loop of length', loop%length(), 'through', loop%point(0.25d0)
  if (abs(loop%length() - 2 * pi) > 0.01d0) error stop 'the loop is not round'

  ! A grid is z(nx, ny).
  do i = 1, size(heights, 2)
    heights(:, i) = sin(x) * x(i)
  end do
  terrain = shinai_surface_interpolate(x, x(:20), heights)
  if (abs(terrain%eval(2d0, 0.5d0) - sin(2d0) / 2) > 1d-5) error stop 'wrong height'
end program tour
