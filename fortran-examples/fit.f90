! Fits a noisy peak by inserting knots, with its start pinned.
program fit
  use shinai
  implicit none
  integer, parameter :: n = 200
  double precision, parameter :: start = 1 / 17d0
  double precision :: x(n), y(n), sigma(n), noise(n)
  type(shinai_curve) :: curve
  type(shinai_report) :: report
  integer :: i

  x = [(dble(i) / (n - 1), i=0, n - 1)]
  noise = [(mod(7919 * i * i + 104729 * i, 1009) / 1009d0 - 0.5d0, i=0, n - 1)]
  y = 1 / (1 + 100 * (x - 0.4d0)**2) + 0.02d0 * noise
  sigma = 0.008d0

  curve = shinai_fit_by_insertion(x, y, sigma, start_value=start)
  if (curve%status() /= SHINAI_OK) error stop 'the fit falls short'
  report = curve%report()
  print *, report%iterations, 'knots, variance', report%variance
  if (abs(curve%eval(0d0) - start) > 1d-15) error stop 'the start is not pinned'
  if (abs(curve%eval(0.4d0) - 1) > 0.02d0) error stop 'the peak is missed'
end program fit
