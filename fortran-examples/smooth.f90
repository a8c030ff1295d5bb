! Smooths noisy samples of a sine: to a known noise level, with given end slopes, and automatically.
program smooth
  use shinai
  implicit none
  integer, parameter :: n = 100
  double precision, parameter :: two_pi = 8 * atan(1d0)
  double precision :: x(n), y(n), sigma(n), noise(n), smoothed(1, n)
  type(shinai_curve) :: curve
  type(shinai_report) :: report
  integer :: i

  x = [(dble(i) / (n - 1), i=0, n - 1)]
  noise = [(mod(7919 * i * i + 104729 * i, 1009) / 1009d0 - 0.5d0, i=0, n - 1)]
  y = sin(two_pi * x) + 0.4d0 * noise
  sigma = 0.125d0

  ! With true standard errors, a residual sum of about n is right.
  curve = shinai_smooth(x, y, dble(n), sigma)
  if (curve%status() /= SHINAI_OK) error stop 's is not reached'
  report = curve%report()
  print *, 'S, lambda =', report%residual_sum, report%lambda
  if (abs(report%residual_sum - n) > 1d-6) error stop 'S misses s'

  curve = shinai_smooth_to_tolerance(x, y, 0.25d0, sigma, start_slope=two_pi, end_slope=two_pi)
  if (curve%status() /= SHINAI_OK) error stop 'the tolerance is not reached'
  if (any(abs(curve%eval([0d0, 1d0], derivative=1) - two_pi) > 1d-11)) error stop 'wrong end slopes'
  smoothed = curve%smoothed_values()
  if (abs(maxval(abs(smoothed(1, :) - y)) - 0.25d0) > 1d-6) error stop 'wrong largest deviation'

  ! Without sigma, cross-validation chooses lambda and estimates the noise.
  curve = shinai_smooth_auto(x, y)
  if (curve%status() /= SHINAI_OK) error stop 'no lambda is found'
  report = curve%report()
  print *, 'degrees of freedom, noise =', report%degrees_of_freedom, report%noise
  if (abs(report%degrees_of_freedom - 8.654d0) > 5d-4) error stop 'wrong degrees of freedom'
  if (any(abs(curve%eval(x) - sin(two_pi * x)) > 3 * curve%standard_errors())) then
    error stop 'the sine is not within three standard errors'
  end if
end program smooth
