! Smooths noisy samples of a sine: to a known noise level, with given end slopes, and automatically.
program smooth
  use shinai_c
  implicit none
  integer(c_size_t), parameter :: n = 100, one = 1
  real(c_double), parameter :: two_pi = 8 * atan(1d0)
  real(c_double), target :: slope(1) = two_pi
  real(c_double) :: x(n), y(n), sigma(n), f(2), smoothed(n), errors(n)
  type(c_ptr) :: curve
  type(shinai_smooth_options) :: options
  type(shinai_report) :: report
  integer :: i

  do i = 0, int(n) - 1
    x(i + 1) = i / 99d0
    y(i + 1) = sin(two_pi * x(i + 1)) + 0.4d0 * (mod(7919 * i * i + 104729 * i, 1009) / 1009d0 - 0.5d0)
  end do
  sigma = 0.125d0

  ! With true standard errors, a residual sum of about n is right.
  call check(shinai_smooth(n, one, x, y, sigma, 100d0, out=curve))
  call check(shinai_curve_report(curve, report))
  print *, 'S, lambda =', report%residual_sum, report%lambda
  if (abs(report%residual_sum - 100) > 1d-6) error stop 'S misses s'
  call shinai_curve_free(curve)

  options%start_slope = c_loc(slope)
  options%end_slope = c_loc(slope)
  call check(shinai_smooth_to_tolerance(n, one, x, y, sigma, 0.25d0, options, curve))
  call check(shinai_curve_eval(curve, 2_c_size_t, [0d0, 1d0], 1, f))
  if (any(abs(f - two_pi) > 1d-11)) error stop 'wrong end slopes'
  call check(shinai_curve_smoothed_values(curve, n, smoothed))
  if (abs(maxval(abs(smoothed - y)) - 0.25d0) > 1d-6) error stop 'wrong largest deviation'
  call shinai_curve_free(curve)

  ! Without sigma, cross-validation chooses lambda and estimates the noise.
  call check(shinai_smooth_auto(n, one, x, y, out=curve))
  call check(shinai_curve_report(curve, report))
  print *, 'degrees of freedom, noise =', report%degrees_of_freedom, report%noise
  if (abs(report%degrees_of_freedom - 8.654d0) > 5d-4) error stop 'wrong degrees of freedom'
  call check(shinai_curve_smoothed_values(curve, n, smoothed))
  call check(shinai_curve_standard_errors(curve, n, errors))
  if (any(abs(smoothed - sin(two_pi * x)) > 3 * errors)) error stop 'the sine is not within three standard errors'
  call shinai_curve_free(curve)

contains

  subroutine check(status)
    integer(c_int32_t), intent(in) :: status
    if (status /= SHINAI_OK) error stop shinai_message()
  end subroutine check

end program smooth
